import { randomStreams } from "../../../src/core/math/random";
import { intervalOfDraws, intervalOfNormals } from "../../../src/core/site/intervals";
import { SlopePosterior } from "../../../src/core/site/warp-posterior";
import { average, randomNumbers } from "../../support/functions";

test("a 90% interval of 39 draws holds 90% of new ones", () => {
  const random = randomNumbers(1);
  const widths = Array.from({ length: 2000 }, () => {
    const { lower, upper } = intervalOfDraws(new Float64Array(39).map(random), 0.9);
    return upper - lower;
  });
  expect(average(widths)).toBeCloseTo(0.9, 2);
});

test("a sill that is fitted with 5 degrees of freedom gives Student's interval", () => {
  const posterior = new SlopePosterior({ products: [[5]], counts: [5], pieces: 1, bendSd: 1 });
  const [generator] = randomStreams(1, 1);
  const normals = Array.from({ length: 8000 }, () => ({ estimate: 0, variance: posterior.draw(generator)[0] ** -2 }));
  expect(intervalOfNormals(normals, 0.95).upper).toBeCloseTo(2.5706, 1);
});
