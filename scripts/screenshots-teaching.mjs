// Takes the screenshots of docs/teaching.md from the browser sheet, into docs/images.
import { buildSync } from "esbuild";
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { withBrowserSheets } from "./lib/drive-sheet.mjs";
import { at } from "./lib/run.mjs";

const FIRST_DISTANCE_ROW = 26;

/** The tests' student, who fills in workbooks, with the xlsx reader and writer. */
function loadStudent() {
  const modules = ["test/support/student", "src/io/xlsx/read-xlsx", "src/io/xlsx/write-xlsx"];
  const contents = modules.map((path) => `export * from "./${path}";`).join("");
  const outfile = at("build/student.cjs");
  buildSync({ stdin: { contents, resolveDir: at(".") }, bundle: true, platform: "node", outfile });
  return createRequire(import.meta.url)(outfile);
}

/** What a class hands in. The last student hands in nothing. */
function returnedFiles(zip) {
  const { exerciseOn, fill, readXlsx, toFigures, work, writeXlsx } = loadStudent();
  const byHand = { carry: toFigures(4) };
  const students = [
    [{}],
    [{ slips: ["partial as total"] }],
    [byHand, (step) => !/Distances|ranges|Semivariances|System/.test(step)],
    [{ slips: ["other form"] }],
    [byHand],
    [{ ...byHand, spoil: { Distances: (table) => (table[0][4] += 10) } }],
    [{ slips: ["no root of variance"] }],
  ];
  const handedOut = unzipSync(zip);
  return students.map(([habits, skips], index) => {
    const name = `Student ${index + 1}.xlsx`;
    const { file } = readXlsx(handedOut[`For students/${name}`]);
    fill(file.sheets[0], work(exerciseOn(file.sheets[0]), habits), skips);
    return { name, mimeType: "", buffer: Buffer.from(writeXlsx(file)) };
  });
}

await withBrowserSheets(async (open) => {
  const { page, pane, press, settled } = await open({
    viewport: { width: 1660, height: 1120 },
    reducedMotion: "reduce",
  });
  const read = (area) => page.evaluate((cells) => window.krigsheet.workbook.read(cells), area);
  async function shoot(name, area, sign) {
    while (!String(await read(area)).includes(sign)) await page.waitForTimeout(200);
    const dismiss = pane.getByRole("button", { name: "Dismiss" });
    if (await dismiss.isVisible()) await dismiss.click();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(2000);
    await page.screenshot({ path: at("docs/images", `${name}.png`), animations: "disabled" });
  }
  const top = (sheet) => ({ sheet, row: 0, column: 0, rowCount: 40, columnCount: 14 });

  await pane.getByRole("tab", { name: "Learn" }).click();
  await press("Weights");
  await pane.getByLabel("Start from").selectOption({ label: "Screening" });
  await settled("Weights of");
  await press("Lessons");
  await press("Insert: Simple kriging of three points");
  await pane.getByText("The lesson is on the new sheet").waitFor();
  await press("Weights");
  await shoot("teaching-lesson", top("Simple kriging"), "21.45");

  await pane.getByLabel("Start from").selectOption({ label: "Redundancy in a cluster" });
  await press("Make an answer sheet of this");
  await press("Write the practice version");
  await pane.getByText("The new sheet “Practice”").waitFor();
  const rows = [
    [0, 49.5, 50, 49.5, 25],
    [49.5, 0, 7.07, 14, 25],
    [50, 7, 0, 7, 25],
  ];
  const filled = { sheet: "Practice", row: FIRST_DISTANCE_ROW, column: 1, rowCount: 3, columnCount: 5 };
  await page.evaluate(([area, entries]) => window.krigsheet.workbook.write(area, entries), [filled, rows]);
  await page.setViewportSize({ width: 1300, height: 920 });
  await shoot("teaching-exercise", top("Practice"), "2 wrong");

  await press("Class");
  await pane.getByRole("textbox", { name: "Model" }).fill("20 nugget + 80 exponential(90)");
  await pane.getByLabel("Names").fill(Array.from({ length: 8 }, (_, index) => `Student ${index + 1}`).join("\n"));
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save the class set")]);
  await press("Mark returned files");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Choose the returned files")]);
  await chooser.setFiles(returnedFiles(readFileSync(await download.path())));
  await pane.getByText("The marks are on the new sheet").waitFor();
  await page.setViewportSize({ width: 1860, height: 700 });
  await shoot("teaching-marks", top("Marks"), "Sill for partial sill");
});
