import { useMessages } from "../../../src/taskpane/state/messages";
import { keepSettings } from "../../../src/taskpane/state/persistence";
import { change } from "../../../src/taskpane/state/store";
import stored from "../../compatibility/pane-settings-2.json";

test("settings from a later release are never overwritten, and those of this one are kept up to date", async () => {
  jest.useFakeTimers();
  const holding = (settings) => ({
    loadSettings: async () => settings,
    renamedSinceSaving: async () => [],
    sheetNames: async () => [stored.source.areas[0], stored.boundary.area, stored.link.area].map(({ sheet }) => sheet),
    saveSettings: jest.fn(async () => {}),
  });
  const [later, current] = [holding({ version: 1000 }), holding(stored)];
  await keepSettings(later);
  expect(useMessages.getState().notice.text).toMatch(/newer Krigsheet/);
  await keepSettings(current);
  change("map", { cells: 64 });
  await jest.runAllTimersAsync();
  jest.useRealTimers();
  expect(later.saveSettings).not.toHaveBeenCalled();
  expect(current.saveSettings.mock.calls).toMatchObject([[{ ...stored, map: { ...stored.map, cells: 64 } }]]);
});
