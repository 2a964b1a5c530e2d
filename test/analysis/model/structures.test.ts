import { rangeAlong, roundModel, withStructure } from "../../../src/analysis/model/structures";

const model = [
  { type: "nugget", sill: 1, range: 0 },
  { type: "spherical", sill: 4, range: 300 },
];
const ellipse = [model[0], { ...model[1], minor: 100, azimuth: 30 }];
const sills = (of) => of.map(({ sill }) => sill);

test("the range halfway between an ellipse's axes is ab √(2 / (a² + b²))", () => {
  expect(rangeAlong(ellipse[1], { azimuth: 75, dip: 0 })).toBeCloseTo(300 * 100 * Math.sqrt(2 / (300 ** 2 + 100 ** 2)));
});

test("rounding a fit keeps the ranges along the axes, however thin its ellipse", () => {
  const thin = { type: "gaussian", sill: 1, range: 1e7, minor: 1, azimuth: 90.00001234 };
  const east = { azimuth: 90, dip: 0 };
  expect(rangeAlong(roundModel([thin], [])[0], east) / rangeAlong(thin, east)).toBeCloseTo(1, 1);
});

test("adding a structure leaves the total sill as it was", () => {
  const nested = sills(withStructure(model, 500));
  expect(nested).toHaveLength(3);
  expect(nested[0] + nested[1] + nested[2]).toBeCloseTo(5);
});
