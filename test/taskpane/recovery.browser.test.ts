import { addressLabel, within } from "../../src/workbook/address";
import { SETTINGS_SHEET, settingsRows } from "../../src/workbook/settings-sheet";
import { eventually } from "../support/eventually";
import { hosts, openPane, survey } from "../support/pane";
import { useSite } from "../support/site";
import { areaFrom } from "../support/workbook";

const site = useSite();

/** Writes a results sheet from the pane. Returns the settings that were saved with it. */
async function writeResults(user) {
  await user.take(survey, "Sheet1", "Logarithm");
  await user.typeModel(0.05, 0.3, 300);
  await user.go("Map");
  await user.choose("Show", "Standard deviation");
  await user.go("Sheet");
  await user.press("Write to a new sheet");
  await eventually(async () => expect((await user.workbook.loadSettings()).link).not.toBeNull());
  return user.workbook.loadSettings();
}

async function expectAnalysis(user, range: number) {
  await user.go("Data");
  expect(await user.shown("Samples")).toBe(survey.length - 1);
  expect(await user.pane.getByRole("combobox", { name: "Transform" }).inputValue()).toBe("log");
  await user.go("Map");
  await user.figure("Standard deviation of zinc").waitFor();
  await user.go("Model");
  expect([await user.number("Nugget"), await user.number("Range")]).toEqual([0.05, range]);
}

test("in Excel, an analysis is found in a results sheet or a hidden sheet, and nothing is written", async () => {
  const user = await openPane(site, undefined, { namespace: "KRIG" });
  const stored = await writeResults(user);
  const rangeCell = within(stored.link.area, 2, 2);
  const reopen = async (notice: RegExp) => {
    // A formula that is still running when the page goes would never be answered.
    await user.get(`${(await user.workbook.sheetNames())[0]}!A1`);
    user.book.settings.clear();
    user.book.undoSteps = 1;
    await user.reload();
    await user.pane.getByText(notice).waitFor();
  };

  await reopen(/found this analysis in the formulas of the sheet “Kriging zinc”\.$/);
  await user.settled();
  await expectAnalysis(user, 300);
  await user.set(addressLabel(rangeCell), [[420]]);
  await eventually(async () => expect(await user.number("Range")).toBe(420));
  expect([user.book.undoSteps, user.book.settings.size]).toEqual([2, 0]);

  const rows = settingsRows(stored);
  await user.workbook.write({ ...areaFrom("A1", rows), sheet: await user.workbook.addSheet(SETTINGS_SHEET) }, rows);
  user.book.renameSheet("Sheet1", "Wells");
  user.book.renameSheet("Kriging zinc", "Report");
  await reopen(/settings that came with the file, and its model on the sheet “Report”/);
  await expectAnalysis(user, 420);
  expect([user.book.undoSteps, user.book.settings.size]).toEqual([1, 0]);
  await user.type("Range", 350);
  await eventually(async () => expect(await user.workbook.read({ ...rangeCell, sheet: "Report" })).toEqual([[350]]));
  await user.finish();
});

test("in the browser sheet, an analysis is found in a results sheet", async () => {
  const user = await openPane(site, hosts["the browser sheet"]);
  await writeResults(user);
  await user.workbook.saveSettings(null);
  await user.reload();
  await user.pane.getByText(/found this analysis in the formulas of the sheet “Kriging zinc”\.$/).waitFor();
  await expectAnalysis(user, 300);
  await user.finish();
});
