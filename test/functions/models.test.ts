import { readModel } from "../../src/cells/models/model-reader";
import { gstatNotation, modelTable, modelText } from "../../src/cells/models/model-writer";
import { expectRefusal, expectRows, f } from "../support/functions";

test.each([
  ["spherical(10)", 0.6875],
  ["exponential(10)", 1 - Math.exp(-1.5)],
  ["exp(scale=10)", 1 - Math.exp(-0.5)],
  ["gaussian(10)", 1 - Math.exp(-0.75)],
  ["gau(scale=10)", 1 - Math.exp(-0.25)],
  ["matern(10; shape=0.5)", 1 - Math.exp(-1.5)],
  ["matern(scale=10; shape=1.5)", 1 - 1.5 * Math.exp(-0.5)],
  ["matern(5; shape=3.7)", 1 - Math.exp(-3)],
  ["cubic(10)", 7 / 4 - 35 / 32 + 7 / 64 - 3 / 512],
  ["circular(10)", Math.sqrt(3) / (2 * Math.PI) + 1 / 3],
  ["pentaspherical(10)", 15 / 16 - 5 / 32 + 3 / 256],
  ["wave(10)", 1 - 2 / Math.PI],
  ["linear(2)", 2.5],
  ["power(20; shape=0.5)", 0.5],
  ["bounded-linear(4)", 1],
  ["nugget", 1],
  ["exp(15) * wave(10)", 1 - Math.exp(-1) * (2 / Math.PI)],
])("%s is 0 at 0, and has its closed form at 5", async (curve, gamma) => {
  expectRows(await f.MODELGAMMA([[0, 5]], `2 ${curve}`), [[0, 2 * gamma]]);
});

test("covariance and correlation follow from the sill", async () => {
  expectRows(await f.MODELCOV([[0], [5], [20]], "1 nug + 4 sph(10)"), [[5], [1.25], [0]]);
  expectRows(await f.MODELCORR([[0], [5], [20]], "1 nug + 4 sph(10)"), [[1], [0.25], [0]]);
  await expectRefusal(f.MODELCOV(1, "1 linear(1)"), /needs a sill/);
});

test("an anisotropic model is read along its major axis, or along the azimuth asked for", async () => {
  const model = "1 sph(10; minor=5; azimuth=70)";
  expectRows(await f.MODELGAMMA(5, model), [[0.6875]]);
  expectRows(await f.MODELGAMMA(2.5, model, "azimuth=160"), [[0.6875]]);
});

test("distances keep their header, blanks and shape", async () => {
  expect(await f.MODELGAMMA([["Distance"], [20], [null], ["NA"]], "2 sph(10)")).toEqual([
    ["Semivariance"],
    [2],
    [""],
    [""],
  ]);
  await expectRefusal(f.MODELGAMMA([[1], [-2]], "2 sph(10)"), /distances, row 2/, /negative/);
  await expectRefusal(f.MODELGAMMA("2 sph(10)", "2 sph(10)"), /distances/);
});

test("VMODEL writes only the columns that it needs", async () => {
  expect(await f.VMODEL("sph", 0.59, 897, 0.05)).toEqual([
    ["Type", "Partial sill", "Range"],
    ["nugget", 0.05, ""],
    ["spherical", 0.59, 897],
  ]);
  expect(await f.VMODEL("Matern", 1, 300, null, "azimuth=30; minor=100; shape=1,5")).toEqual([
    ["Type", "Partial sill", "Range", "Minor range", "Azimuth", "Shape"],
    ["matern", 1, 300, 100, 30, 1.5],
  ]);
});

test("stacked tables nest, though one is narrower and padded with #N/A", async () => {
  const wide = await f.VMODEL("exp", 2, 500, null, "minor=100");
  const narrow = (await f.VMODEL("sph", 1, 90, 0.2)).map((row) => [...row, { type: "Error", basicValue: "#N/A" }]);
  expect(readModel([...narrow, [null, null, null, null], ...wide])).toEqual(
    readModel("0.2 nug + 1 sph(90) + 2 exp(500; minor=100)"),
  );
});

test("a table may have a title, a Scale column, a product, and blanks sent as zeros", () => {
  const table = [
    ["My model", 0, 0, 0],
    ["Type", "Partial sill", "Scale", "Shape"],
    ["nugget", 0.5, 0, 0],
    ["exponential", 10, 100, 0],
    ["times wave", 0, 60, 0],
    [0, 0, 0, 0],
  ];
  expect(readModel(table)).toEqual(readModel("0.5 nugget + 10 exp(300) * wave(60)"));
});

test("a model survives its table and its text", () => {
  const model = readModel(
    "0.1 nug(sill2=1; cross=-0.2) + 2e-3 mat(300; minor=20; vertical=5; azimuth=-30; dip=5; roll=7; shape=2.25; sill2=4; cross=0.01) * cub(1e3)",
  );
  expect(readModel(modelTable(model, "A note"))).toEqual(model);
  expect(readModel(modelText(model))).toEqual(model);
});

test.each([
  ["0.05 nug + 0.59 sph(897)", 'vgm(0.59, "Sph", 897, add.to = vgm(0.05, "Nug", 0))'],
  ["2 exp(450; minor=180; azimuth=60)", 'vgm(2, "Exp", 150, anis = c(60, 0.4))'],
  ["2 sph(400; minor=200; vertical=80; azimuth=110; dip=-15)", 'vgm(2, "Sph", 400, anis = c(110, 345, 0, 0.5, 0.2))'],
  ["2 mat(scale=70; shape=2.5)", 'vgm(2, "Mat", 70, kappa = 2.5)'],
  ["1 power(100; shape=1.5)", 'vgm(0.001, "Pow", 1.5)'],
  ["1 cubic(3)", "gstat has no cubic type"],
])("%s in gstat's notation", (text, notation) => expect(gstatNotation(readModel(text))).toBe(notation));

test.each([
  ["1 sph", /needs a range/],
  ["sph(100)", /needs a partial sill/],
  ["1 matern(100)", /needs a shape/],
  ["1 power(100; shape=2)", /below 2/],
  ["1 sph(100; shape=1)", /no shape/],
  ["1 sph(100; minr=5)", /Did you mean minor/],
  ["1 sph(100, 50)", /range must be/],
  ["1 sph(100) +", /missing at the end/],
  ["1 sph(100) - 2 exp(5)", /can't read/],
  ["1,250 sph(100)", /1250 or 1.25/],
  ["1 exp(scale=5; minor=2)", /scale can't go with/],
  ["1 lin(5) * exp(3)", /product/],
  ["1 exp(5) * 2 wave(3)", /one partial sill/],
  [
    [
      ["Type", "Sill", "Range"],
      ["sph", 1, 2],
    ],
    /"Sill" is not a column.*Partial sill/,
  ],
  [
    [
      ["Type", "Partial sill", "Range", "Version"],
      ["sph", 1, 2, 3],
    ],
    /later Krigsheet/,
  ],
  [[["sph", 1, { type: "Error", basicValue: "#REF!" }]], /#REF!/],
  [7, /type is 7/],
  ["nearest=3", /looks like options/],
  [
    [
      ["Distance", "Semivariance"],
      [1, 2],
    ],
    /FITSPHERICAL/,
  ],
  [{ type: "Error", basicValue: "#VALUE!" }, /holds #VALUE!/],
])("the model %j is refused", (model, message) => expectRefusal(f.MODELGAMMA(1, model), /^model/, message));
