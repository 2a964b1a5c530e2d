import { defaultSettings, openSettings, SETTINGS_VERSION } from "../../src/analysis/settings";
import first from "./pane-settings-1.json";
import stored from "./pane-settings-2.json";

// The file is what users' workbooks hold. Its fields are never changed: a new format gets a new file beside it.
const { version, ...fields } = stored;

const leaves = (value, path = ""): [string, unknown][] =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}/${key}`))
    : [[path, value]];

test.each([first, stored])("pane settings stored in format $version open whole", (settings) => {
  expect({ version: settings.version, ...openSettings(settings) }).toMatchObject(settings);
});

test("the stored settings set every field to other than its default, so none can be lost unnoticed", () => {
  const untouched = leaves(defaultSettings).filter(([path, usual]) => {
    const value = path
      .split("/")
      .slice(1)
      .reduce((group, key) => group?.[key], fields);
    return value === undefined || JSON.stringify(value) === JSON.stringify(usual);
  });
  expect(untouched).toEqual([]);
  expect(version).toBe(SETTINGS_VERSION);
});
