import { rangeAlong, withStructure } from "../../../src/analysis/model/structures";

const model = [
  { type: "nugget", sill: 1, range: 0 },
  { type: "spherical", sill: 4, range: 300 },
];
const ellipse = [model[0], { ...model[1], minor: 100, azimuth: 30 }];
const sills = (of) => of.map(({ sill }) => sill);

test("the range halfway between an ellipse's axes is ab √(2 / (a² + b²))", () => {
  expect(rangeAlong(ellipse[1], { azimuth: 75, dip: 0 })).toBeCloseTo(300 * 100 * Math.sqrt(2 / (300 ** 2 + 100 ** 2)));
});

test("adding a structure leaves the total sill as it was", () => {
  const nested = sills(withStructure(model, 500));
  expect(nested).toHaveLength(3);
  expect(nested[0] + nested[1] + nested[2]).toBeCloseTo(5);
});
