import {
  dragModel,
  endDrag,
  forgetModel,
  redoModel,
  setModel,
  undoModel,
} from "../../../src/taskpane/state/model-history";
import { currentSettings, usePane } from "../../../src/taskpane/state/store";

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
