// Opens large files in the pane, in Chromium, and times each until its notice: a table in a new sheet, or a refusal.
// node bench/files.mjs [part of a name]
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { withBrowserSheets } from "../scripts/lib/drive-sheet.mjs";
import { watchMainThread } from "./speed/long-tasks.mjs";

/** With `asExcel`, the browser sheet's own limit is lifted, which leaves Excel's. */
const TRIALS = [
  { kind: "short-rows.csv", asExcel: true, isRefused: true },
  { kind: "one-line.csv", asExcel: true, isRefused: true },
  { kind: "csv", rows: 1_000_000, columns: 5, asExcel: true, isRefused: true },
  { kind: "xlsx", rows: 1_000_000, columns: 5, asExcel: true, isRefused: true },
  { kind: "csv", rows: 250_000, columns: 4, isRefused: true },
  { kind: "xlsx", rows: 250_000, columns: 4, isRefused: true },
  { kind: "csv", rows: 50_000, columns: 4 },
  { kind: "xlsx", rows: 50_000, columns: 4 },
];

const numbers = (columns) => Array.from({ length: columns }, () => 1000 * Math.random());
const lines = (count, line) => Buffer.concat(Array.from({ length: count }, (_, row) => Buffer.from(line(row))));

/** The first two are 100 MB, the limit. The others have a header, and numbers at full precision. */
const makers = {
  "short-rows.csv": () => Buffer.alloc(100e6, "1;2\r\n"),
  "one-line.csv": () => Buffer.alloc(100e6, "1,"),
  csv: ({ rows, columns }) =>
    lines(rows + 1, (row) => `${row > 0 ? numbers(columns) : [..."xyabc"].slice(0, columns)}\r\n`),
  xlsx({ rows, columns }) {
    const cell = (row, value, letter) =>
      `<c r="${letter}${row}"${row > 1 ? `><v>${value}</v>` : ` t="str"><v>${letter}</v>`}</c>`;
    const cells = (row) => numbers(columns).map((value, k) => cell(row, value, "ABCDE"[k]));
    const body = lines(rows + 1, (row) => `<row r="${row + 1}">${cells(row + 1).join("")}</row>`);
    const link = '<Relationships><Relationship Id="s" Type="/worksheet" Target="sheet.xml"/></Relationships>';
    return zipSync({
      "xl/workbook.xml": Buffer.from('<workbook><sheets><sheet name="A" id="s"/></sheets></workbook>'),
      "xl/_rels/workbook.xml.rels": Buffer.from(link),
      "xl/sheet.xml": Buffer.concat(
        [
          `<worksheet><dimension ref="A1:${"ABCDE"[columns - 1]}${rows + 1}"/><sheetData>`,
          body,
          "</sheetData></worksheet>",
        ].map((x) => Buffer.from(x)),
      ),
    });
  },
};

/** In the page: times the next choice of a file, until the pane has a notice. */
function timeNextFile(asExcel) {
  if (asExcel) window.krigsheet.workbook.tableCellLimit = undefined;
  const pane = document.getElementById("pane");
  window.timing = new Promise((resolve) => {
    let start;
    addEventListener("change", () => (start = performance.now()), { once: true, capture: true });
    new MutationObserver(() => {
      const notice = pane.querySelector('[aria-label="Notice"]')?.textContent;
      if (notice) resolve({ notice, milliseconds: performance.now() - start });
    }).observe(pane, { subtree: true, childList: true });
  });
}

async function measure(open, path, trial) {
  writeFileSync(path, makers[trial.kind](trial));
  const { page, pane } = await open({ viewport: { width: 1200, height: 800 } });
  await page.waitForTimeout(2000);
  await page.evaluate(watchMainThread);
  await page.evaluate(timeNextFile, trial.asExcel);
  await pane.locator("input[type=file]").setInputFiles(path);
  const { notice, milliseconds } = await page.evaluate("window.timing");
  if (!(trial.isRefused ? /more than the|longer than the limit/ : /The new sheet/).test(notice))
    throw new Error(notice);
  if (!trial.isRefused) await page.getByText("Saved in this browser", { exact: true }).waitFor();
  const longest = await page.evaluate("window.longest");
  await page.close();
  return {
    MB: Math.round(statSync(path).size / 1e6),
    outcome: trial.isRefused ? `refused${trial.asExcel ? ", as in Excel" : ""}` : "opened",
    ms: Math.round(milliseconds),
    "longest task": Math.round(longest) || "under 50",
  };
}

await withBrowserSheets(async (open) => {
  const folder = mkdtempSync(join(tmpdir(), "krigsheet-bench-"));
  const results = {};
  try {
    for (const trial of TRIALS) {
      const name = trial.rows ? `${trial.rows} × ${trial.columns}.${trial.kind}` : trial.kind;
      if (name.includes(process.argv[2] ?? "")) results[name] = await measure(open, join(folder, name), trial);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.table(results);
});
