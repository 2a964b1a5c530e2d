import { searchOptions } from "../../../src/analysis/calls/options";
import { defaultSettings } from "../../../src/analysis/settings";
import { readModel } from "../../../src/cells/models/model-reader";

test.each([
  ["1 sph(90; minor=10)", 5000, {}, "ellipse"],
  ["1 sph(90; minor=10)", 100, { nearest: 16 }, "ellipse"],
  ["1 sph(90; minor=10)", 100, {}, null],
  ["1 sph(90; minor=10)", 5000, { search: "circle" }, null],
  ["1 sph(90)", 5000, {}, null],
])("for %s and %d samples with %j, the search's shape is %s", (model, count, kriging, shape) => {
  const settings = { ...defaultSettings, model: readModel(model), kriging: { ...defaultSettings.kriging, ...kriging } };
  expect(searchOptions({ settings, samples: { points: { summary: { count } } } }).search).toBe(shape);
});
