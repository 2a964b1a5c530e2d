import { xyzCoordinates } from "../../../src/core/geometry/coordinates";
import { SequentialField } from "../../../src/core/site/sequential-field";
import { sum, survey } from "../../support/functions";

const { coords } = survey(1, 500);
const locations = xyzCoordinates(Float64Array.from(coords.flatMap(([x, y]) => [x, y, 0])), 2);

test.each([
  ["exponential", (u) => 1 - Math.exp(-3 * u)],
  ["linear", (u) => u],
])("the error of a mean from a few of its points has the variance that the %s model gives it", (type, gamma) => {
  const coefficients = Float64Array.from(coords, (_, i) => (i < 25 ? 1 / 25 : 0) - 1 / coords.length);
  const pairs = coords.flatMap(([x, y], i) =>
    coords.map(([toX, toY], j) => -coefficients[i] * coefficients[j] * gamma(Math.hypot(x - toX, y - toY) / 300)),
  );
  const model = [{ type, sill: 1, range: 300 }];
  const field = new SequentialField(locations, model);
  field.use(model);
  expect(Math.abs(field.varianceOf(coefficients) / sum(pairs) - 1)).toBeLessThan(0.02);
});
