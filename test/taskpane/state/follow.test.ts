import { defaultSettings } from "../../../src/analysis/settings";
import { followModelCells } from "../../../src/taskpane/state/follow-model-cells";
import { setModel } from "../../../src/taskpane/state/model-history";
import { sameInputs } from "../../../src/taskpane/state/same-inputs";
import { currentSettings, usePane } from "../../../src/taskpane/state/store";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area } from "../../support/workbook";

test("a model cell that is typed just after the pane's own write is kept, and taken up", async () => {
  jest.useFakeTimers();
  const cells = memoryWorkbook();
  const headers = ["Type", "Partial sill", "Range"];
  await cells.write(area("A1:C2"), [headers, ["spherical", 2, 100]]);
  let changed;
  const workbook = {
    ...cells,
    onChange: (listener) => (changed = listener),
    write: jest.fn(cells.write).mockImplementationOnce(async (at, entries) => {
      await cells.write(at, entries);
      await cells.write(area("B2"), [[7]]);
      changed("Sheet1");
    }),
  };
  usePane.setState({ settings: { ...defaultSettings, link: { area: area("A1:C2"), headers } } });
  followModelCells(workbook);
  await jest.runAllTimersAsync();
  setModel([{ type: "spherical", sill: 2, range: 250 }]);
  await jest.runAllTimersAsync();
  jest.useRealTimers();
  expect(await cells.read(area("A2:C2"))).toEqual([["spherical", 7, 250]]);
  expect(currentSettings().model).toMatchObject([{ sill: 7, range: 250 }]);
});

test("an edit elsewhere on the sheet causes no write, though the host kept only 15 figures of the model", async () => {
  jest.useFakeTimers();
  const cells = memoryWorkbook();
  const headers = ["Type", "Partial sill", "Range"];
  await cells.write(area("A1:C2"), [headers, ["spherical", 2, 100]]);
  const kept = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(15)) : cell);
  let changed;
  const workbook = {
    ...cells,
    onChange: (listener) => (changed = listener),
    write: jest.fn((at, entries) =>
      cells.write(
        at,
        entries.map((line) => line.map(kept)),
      ),
    ),
  };
  usePane.setState({ settings: { ...defaultSettings, link: { area: area("A1:C2"), headers } } });
  followModelCells(workbook);
  await jest.runAllTimersAsync();
  setModel([{ type: "spherical", sill: 2, range: 1000 / 3 }]);
  await jest.runAllTimersAsync();
  changed("Sheet1");
  await jest.runAllTimersAsync();
  jest.useRealTimers();
  expect(workbook.write).toHaveBeenCalledTimes(1);
});

test("inputs are compared without looking into their samples", () => {
  const unread = new Proxy([], {
    get: () => {
      throw new Error("The samples were read.");
    },
  });
  const [samples, others] = [0, 1].map(() => ({ coords: { cells: unread }, points: { x: unread } }));
  expect(sameInputs([{ samples, args: [1, 2] }], [{ samples, args: [1, 2] }])).toBe(true);
  expect(sameInputs([{ samples, args: [1, 2] }], [{ samples, args: [1, 3] }])).toBe(false);
  expect(sameInputs([{ samples }], [{ samples: others }])).toBe(false);
});
