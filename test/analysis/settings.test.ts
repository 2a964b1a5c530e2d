import fc from "fast-check";
import { defaultSettings, openSettings, storedSettings } from "../../src/analysis/settings";
import stored from "../compatibility/pane-settings-1.json";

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
