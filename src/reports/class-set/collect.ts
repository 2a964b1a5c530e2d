import { Cancelled, messageOf, Refusal } from "../../core/refusal";
import { calculate } from "../../io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import { isFilled } from "../../io/xlsx/sheet-cells";
import { emptySheet, type FileSheet, type WorkbookFile } from "../../io/xlsx/workbook-file";
import { cellCount } from "../../workbook/areas";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { codeOn, type Code } from "./codes";
import { SAMPLES_TITLE } from "./givens";
import { readKey, type Key } from "./key";
import { plainLabel } from "./labelled-sheet";
import { pause } from "./progress";
import { returnedFiles, type ChosenFile } from "./returned-files";

/** An exercise of 30 samples, with a model of six structures, has about 10,000. */
const MAX_SHEET_CELLS = 100_000;

/** A sheet that is, or may be, a student's exercise. */
export interface Paper {
  file: string;
  sheet: FileSheet;
  code: Code | null;
  /** Whether its file has other such sheets. */
  hasTwin: boolean;
}

export interface UnmarkedFile {
  file: string;
  reason: string;
}

/** The chosen files, sorted by what they hold. */
export interface Collection {
  papers: Paper[];
  keys: { file: string; key: Key }[];
  unmarked: UnmarkedFile[];
}

const looksLikeExercise = ({ cells }: FileSheet) =>
  cells.some(({ value }) => typeof value === "string" && plainLabel(value) === plainLabel(SAMPLES_TITLE));

/** A program other than a spreadsheet saves formulas without their results. Those that stay so are reported by cell. */
async function calculateMissing(workbook: WorkbookFile, { signal }: Control): Promise<void> {
  try {
    await calculate(new FileWorkbook(workbook), { signal });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Only the cells' contents, since a class's sheets are all held at once. */
function contentsOf({ name, cells }: FileSheet): FileSheet {
  const filled = cells.filter(isFilled);
  if (filled.length > MAX_SHEET_CELLS)
    throw new Refusal(`Its sheet “${name}” has over ${MAX_SHEET_CELLS.toLocaleString("en")} filled cells.`);
  const kept = filled.map(({ row, column, value, formula }) => ({
    row,
    column,
    value,
    ...(value === null && { formula }),
  }));
  return { ...emptySheet(name), cells: kept };
}

async function add(collection: Collection, file: string, workbook: WorkbookFile, control: Control): Promise<void> {
  const coded = workbook.sheets.map((sheet) => ({ sheet, code: codeOn(sheet) }));
  const sheets = coded.filter(({ sheet, code }) => (code ? code.student !== null : looksLikeExercise(sheet)));
  if (sheets.some(({ sheet }) => sheet.cells.some(({ formula, value }) => formula && value === null)))
    await calculateMissing(workbook, control);
  const hasTwin = sheets.length > 1;
  collection.papers.push(...sheets.map(({ sheet, code }) => ({ file, sheet: contentsOf(sheet), code, hasTwin })));
  const keys = workbook.sheets.flatMap((sheet) => readKey(sheet) ?? []);
  collection.keys.push(...keys.map((key) => ({ file, key })));
  if (sheets.length + keys.length === 0)
    throw new Refusal("It is not a workbook of a class set: no sheet has the code.");
}

/** With `untilKey`, it stops at the first key. */
export async function collect(
  files: ChosenFile[],
  control: Control = {},
  { untilKey = false } = {},
): Promise<Collection> {
  const collection: Collection = { papers: [], keys: [], unmarked: [] };
  for await (const file of returnedFiles(files)) {
    try {
      if ("fault" in file) throw new Refusal(file.fault);
      await add(collection, file.name, file.workbook, control);
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      collection.unmarked.push({ file: file.name, reason: messageOf(error) });
    }
    if (untilKey && collection.keys.length > 0) break;
    await pause(control, file.fraction);
  }
  return collection;
}

/** A key's code stands within this many rows and columns of its sheet's corner. */
const CORNER = 10;

/** The keys on the sheets of the open workbook. */
export async function keysIn(workbook: Workbook): Promise<Key[]> {
  const keys: Key[] = [];
  for (const name of await workbook.sheetNames()) {
    const used = await workbook.usedArea(name);
    if (!used || cellCount(used) > 2 * MAX_SHEET_CELLS) continue;
    const read = async (rowCount: number, columnCount: number): Promise<FileSheet> => {
      const rows = await workbook.read({ ...used, rowCount, columnCount });
      const cells = rows.flatMap((line, i) =>
        line.map((value, j) => ({ row: used.row + i, column: used.column + j, value })),
      );
      return { ...emptySheet(name), cells };
    };
    const corner = await read(Math.min(CORNER, used.rowCount), Math.min(CORNER, used.columnCount));
    const key = codeOn(corner)?.student === null && readKey(await read(used.rowCount, used.columnCount));
    if (key) keys.push(key);
  }
  return keys;
}
