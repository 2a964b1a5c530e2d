import { rangeAlong, stretchedBy, stretchedTo, withStructure } from "../../src/analysis/model/structures";
import { defaultSettings, openSettings, storedSettings } from "../../src/analysis/settings";
import { readModel } from "../../src/cells/models/model-reader";
import { modelTable, modelText } from "../../src/cells/models/model-writer";
import { handlesOf } from "../../src/taskpane/pages/model/handles";
import { expectRefusal, expectRows, f, survey } from "../support/functions";

const ZONAL = "0.2 nug + 1 sph(400) + 2 exp(inf; minor=300; azimuth=90)";
const OUTPUTS = "output=estimate variance";

/** Samples and targets that share lines along every axis, where a zonal structure's lag is 0. */
function onLattice(dimensions) {
  const { coords, values, targets } = survey(4, 25, dimensions);
  const rounded = (points) => points.map((point) => point.map((x) => 200 * Math.round(x / 200)));
  return [rounded(coords), values, rounded(targets)];
}

test.each([
  [2, "2 sph(inf; minor=300)", ""],
  [2, "2 exp(300; minor=inf; azimuth=90)", "block=50"],
  [2, "2 matern(inf; minor=300; shape=1.2)", "nearest=8"],
  [2, "2 lin(inf; minor=300)", ""],
  [2, "2 gau(900) * sph(inf; minor=300)", ""],
  [3, "2 sph(inf; vertical=300)", ""],
  [3, "2 gau(300; vertical=inf)", ""],
  [3, "2 exp(500; minor=inf; vertical=200; azimuth=30; dip=20; roll=10)", ""],
])(
  "in %d-D, %s is the limit of a long range, and adds no nugget along it; %s",
  async (dimensions, structure, options) => {
    const krige = (text) =>
      f.OKRIGE(...onLattice(dimensions), `0.2 nug + 1 sph(400) + ${text}`, `${OUTPUTS}; ${options}`);
    expectRows(await krige(structure), await krige(structure.replace("inf", "1e13")), 1e-7);
  },
);

test("the sill is lower along the infinite range", async () => {
  expect(await f.MODELGAMMA(1e9, ZONAL)).toEqual([[1.2]]);
  expect(await f.MODELGAMMA(1e9, ZONAL, "azimuth=270")).toEqual([[1.2]]);
  expect(await f.MODELGAMMA(1e9, ZONAL, "azimuth=0")).toEqual([[3.2]]);
});

test("the search ellipse is that of the other structures", async () => {
  const { coords, targets } = survey(5, 60);
  const used = async (model) =>
    (await f.OKWEIGHTS(coords, targets, model, "nearest=6; search=ellipse")).map((row) => row.map((w) => w !== 0));
  const rest = "0.2 nug + 1 sph(400; minor=100; azimuth=20)";
  expect(await used(`${rest} + 2 exp(inf; minor=300; azimuth=90)`)).toEqual(await used(rest));
});

test("tables, texts and the pane's settings keep an infinite range", async () => {
  const model = readModel(ZONAL);
  expect(modelTable(model)[3]).toEqual(["exponential", 2, "inf", 300, 90]);
  expect((await f.VMODEL("exp", 2, "Infinity", null, "minor=300; azimuth=90"))[1]).toEqual(modelTable(model)[3]);
  expect((await f.VMODEL("exp", 2, 300, null, "vertical=∞"))[1]).toEqual(["exponential", 2, 300, "inf"]);
  expect(readModel(modelTable(model))).toEqual(model);
  expect(readModel(modelText(model))).toEqual(model);
  const stored = JSON.stringify(storedSettings({ ...defaultSettings, model }));
  expect(openSettings(JSON.parse(stored)).model).toEqual(model);
});

test("the pane's edits change the finite ranges only", () => {
  const model = readModel(ZONAL);
  const textOf = (changes, curve = model[2]) => modelText([{ ...curve, ...changes }]);
  expect(textOf(stretchedBy(model[2], 2))).toBe("2 exponential(inf; minor=600; azimuth=90)");
  expect(textOf(stretchedTo(model[2], 900))).toBe("2 exponential(900; minor=300; azimuth=90)");
  const [across] = readModel("1 sph(100; minor=inf)");
  expect(textOf(stretchedTo(across, 50), across)).toBe("1 spherical(50; minor=inf)");
  expect(withStructure(model, 1000)[3].range).toBe(100);
  expect(rangeAlong(model[2], { azimuth: 30, dip: 0 })).toBeCloseTo(300 / Math.cos(Math.PI / 6));
  const handles = (azimuth) => handlesOf(model, [], { direction: { azimuth, dip: 0 }, maxDistance: 1000 });
  expect(handles(90).map(({ label }) => label)).toEqual(["Nugget", "Range 1", "Sill 1"]);
  const dragged = handles(0)
    .find(({ label }) => label === "Range 2")
    .moved({ x: 150, y: 0 });
  expect(modelText([dragged[2]])).toBe("2 exponential(inf; minor=150; azimuth=90)");
});

test.each([
  ["1 nug + 1 sph(inf)", /every range is inf/],
  ["1 sph(-inf; minor=3)", /range must be a number above 0, or inf/],
  ["1 sph(inf; minor=300)", /in line along a range of inf.*nugget/],
])("%s is refused", (model, pattern) => expectRefusal(f.OKRIGE(...onLattice(2), model), pattern));
