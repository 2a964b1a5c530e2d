import { defaultSettings } from "../../../src/analysis/settings";
import { followModelCells } from "../../../src/taskpane/state/follow-model-cells";
import { currentSettings, usePane } from "../../../src/taskpane/state/store";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area } from "../../support/workbook";

test("a shift that the host rounded is the same transform, so the model's history stays", async () => {
  jest.useFakeTimers();
  const cells = memoryWorkbook();
  const headers = ["Type", "Partial sill", "Range", "Lambda", "Shift"];
  await cells.write(area("A1:E2"), [headers, ["spherical", 2, 100, 0, 0.3]]);
  const data = {
    ...defaultSettings.data,
    transform: "auto" as const,
    chosenTransform: { lambda: 0, shift: 0.1 + 0.2 },
  };
  const undo = [{ model: [{ type: "spherical" as const, sill: 1, range: 50 }], locks: [] }];
  usePane.setState({ settings: { ...defaultSettings, data, link: { area: area("A1:E2"), headers } }, undo });
  followModelCells({ ...cells, onChange: () => () => {} });
  await jest.runAllTimersAsync();
  jest.useRealTimers();
  expect(currentSettings().model).toMatchObject([{ sill: 2, range: 100 }]);
  expect(usePane.getState().undo).toEqual(undo);
});
