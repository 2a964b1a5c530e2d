import {
  dragModel,
  endDrag,
  forgetModel,
  redoModel,
  setModel,
  undoModel,
} from "../../../src/taskpane/state/model-history";
import { change, currentSettings, usePane } from "../../../src/taskpane/state/store";

const model = [
  { type: "nugget", sill: 1, range: 0 },
  { type: "spherical", sill: 4, range: 300 },
];

test("a whole drag is one step to undo and to redo", () => {
  forgetModel();
  setModel(model);
  for (const range of [310, 320, 330]) dragModel([model[0], { ...model[1], range }]);
  endDrag();
  undoModel();
  expect([currentSettings().model, usePane.getState().undo]).toEqual([model, []]);
  redoModel();
  expect(currentSettings().model[1].range).toBe(330);
});

test("variograms along a model's axes turn with it, and Undo and Redo turn them too; others stay", () => {
  const turned = (azimuth: number) => [model[0], { ...model[1], minor: 100, azimuth }];
  const after = (step: () => void) => (step(), currentSettings().variogram.directions);
  forgetModel();
  setModel(model);
  expect(after(() => setModel(turned(30), [], [30, 120]))).toEqual([30, 120]);
  expect(after(() => dragModel(turned(100.2)))).toEqual([30, 120]);
  expect(after(endDrag)).toEqual([100, 10]);
  expect(after(() => setModel(model))).toEqual([]);
  expect([undoModel, undoModel, undoModel, redoModel].map(after)).toEqual([[100, 10], [30, 120], [], [30, 120]]);
  change("variogram", { directions: [0, 90] });
  expect([() => setModel(turned(50)), undoModel].map(after)).toEqual([
    [0, 90],
    [0, 90],
  ]);
});
