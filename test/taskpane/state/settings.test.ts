import fc from "fast-check";
import { defaultSettings, openSettings, storedSettings } from "../../../src/analysis/settings";
import { useMessages } from "../../../src/taskpane/state/messages";
import { keepSettings } from "../../../src/taskpane/state/persistence";
import { change } from "../../../src/taskpane/state/store";
import stored from "../../compatibility/pane-settings-1.json";

const fields = openSettings(stored);

test("settings come back from JSON as they were saved", () => {
  const settings = openSettings(stored);
  expect(openSettings(JSON.parse(JSON.stringify(storedSettings(settings))))).toEqual(settings);
});

test("a damaged field falls back to its default and costs no other", () => {
  const opened = openSettings({ ...stored, model: [{ type: "banana" }], map: { ...stored.map, cells: -3 }, fit: 7 });
  expect(opened).toMatchObject({ ...fields, model: null, map: { ...stored.map, cells: 50 }, fit: defaultSettings.fit });
});

test("whatever is stored opens as valid settings", () => {
  const damaged = fc
    .dictionary(fc.constantFrom(...Object.keys(fields)), fc.jsonValue())
    .map((junk) => ({ ...stored, ...junk }));
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), damaged), (junk) => {
      const opened = openSettings(junk);
      expect(Object.keys(opened)).toEqual(Object.keys(defaultSettings));
      expect(openSettings(storedSettings(opened))).toEqual(opened);
    }),
    { seed: 1 },
  );
});

test("settings from a later release are never overwritten, and those of this one are kept up to date", async () => {
  jest.useFakeTimers();
  const holding = (settings) => ({ loadSettings: async () => settings, saveSettings: jest.fn(async () => {}) });
  const [later, current] = [holding({ version: 2 }), holding(stored)];
  await keepSettings(later);
  expect(useMessages.getState().notice.text).toMatch(/newer Krigsheet/);
  await keepSettings(current);
  change("map", { cells: 64 });
  await jest.runAllTimersAsync();
  jest.useRealTimers();
  expect(later.saveSettings).not.toHaveBeenCalled();
  expect(current.saveSettings.mock.calls).toMatchObject([[{ ...stored, map: { ...stored.map, cells: 64 } }]]);
});
