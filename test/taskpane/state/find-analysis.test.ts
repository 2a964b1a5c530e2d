import { defaultSettings, storedSettings } from "../../../src/analysis/settings";
import { findAnalysis } from "../../../src/taskpane/state/find-analysis";
import { useMessages } from "../../../src/taskpane/state/messages";
import { keepSettings } from "../../../src/taskpane/state/persistence";
import { currentSettings, goTo, setSettings, usePane } from "../../../src/taskpane/state/store";
import { SETTINGS_SHEET, settingsRows } from "../../../src/workbook/settings-sheet";
import { withResultsSheet } from "../../support/analyses";
import { areaFrom } from "../../support/workbook";

beforeEach(() => {
  usePane.setState({ settings: defaultSettings });
  useMessages.setState({ notice: null });
});

test("a search gives way to samples that the user chooses meanwhile, and keeps the page that they open", async () => {
  const { workbook, settings } = await withResultsSheet();
  const source = { ...settings.source, roles: { ...settings.source.roles, value: 5 } };
  const overtaken = findAnalysis(workbook, { fromSheet: null });
  setSettings({ source });
  await overtaken;
  expect([currentSettings(), useMessages.getState().notice]).toEqual([{ ...defaultSettings, source }, null]);

  usePane.setState({ settings: defaultSettings });
  const search = findAnalysis(workbook, { fromSheet: { ...settings, page: "map" } });
  goTo("learn");
  await search;
  expect(currentSettings()).toEqual({ ...settings, page: "learn" });
});

test("the cells are searched only if no settings name samples, and none are from a later release", async () => {
  const { workbook, settings } = await withResultsSheet();
  const opened = async (own) => {
    workbook.file.settings = own;
    return keepSettings(Object.assign(workbook, { savingKeepsUndo: false }));
  };
  expect(await opened(null)).toEqual({ fromSheet: null });
  expect(await opened(storedSettings({ ...defaultSettings, page: "learn" }))).toEqual({ fromSheet: null });
  expect(await opened(storedSettings(settings))).toBeNull();
  expect(await opened({ version: 1000 })).toBeNull();

  const rows = settingsRows({ version: 1000 });
  await workbook.write({ ...areaFrom("A1", rows), sheet: await workbook.addSheet(SETTINGS_SHEET) }, rows);
  useMessages.setState({ notice: null });
  expect(await opened(null)).toBeNull();
  expect(useMessages.getState().notice.text).toMatch(/newer Krigsheet/);
});

test("sheets that were renamed in another program are followed, but not to a table of another model", async () => {
  const { workbook, settings } = await withResultsSheet();
  const [samples, results] = [settings.source.areas[0].sheet, settings.link.area.sheet];
  workbook.sheet(samples).name = "Lab 1";
  workbook.sheet(results).name = "Map";
  const opened = async (own) => {
    workbook.file.settings = storedSettings(own);
    await keepSettings(Object.assign(workbook, { savingKeepsUndo: false }));
    const { source, link } = currentSettings();
    return [source.areas[0].sheet, link.area.sheet];
  };
  expect(await opened(settings)).toEqual(["Lab 1", "Map"]);
  expect(useMessages.getState().notice.text).toContain(`“${samples}” is gone, so the pane follows “Lab 1”`);
  expect(await opened({ ...settings, model: [...settings.model, ...settings.model] })).toEqual(["Lab 1", results]);
});
