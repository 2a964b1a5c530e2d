// Import this with import(): it brings in the xlsx writer.
import { zipSync, type Zippable } from "fflate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import type { WorkbookFile } from "../../io/xlsx/workbook-file";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import { cellStyles, writeNewSheet, type SheetDraft } from "../../workbook/draft";
import { stepOf, type Control } from "../../workers/control";
import type { Exercise } from "../answer-sheet/exercise";
import { columnHeader } from "../answer-sheet/inputs";
import { drawSet } from "./draw-set";
import { handoutSheet } from "./handout";
import { layOutKey, workingRows, type Key } from "./key";
import { pause } from "./progress";

/** A key with more numbers than this in its working would be slow to open, and is given the results alone. */
const MAX_WORKING_CELLS = 200_000;

function layOutWorking(draft: SheetDraft, key: Key): void {
  const rows = workingRows(key);
  const all = draft.put(
    0,
    0,
    rows.map(({ cells }) => cells),
  );
  draft.format({ ...all, rowCount: 1 }, { columnWidth: 96 });
  draft.widths(0, [220]);
  rows.forEach(({ cells, style }, row) => {
    if (style === "header") draft.format(draft.area(row, 0, 1, cells.length), columnHeader);
    if (style) draft.format(draft.area(row, 0), { ...cellStyles[style], align: "left" });
  });
}

export async function keyFile(key: Key): Promise<WorkbookFile> {
  const workbook = new FileWorkbook();
  const { sheet } = await writeNewSheet(workbook, "Key", (draft) => layOutKey(draft, key));
  const cellsEach = workingRows({ ...key, students: key.students.slice(0, 1) }).flatMap(({ cells }) => cells).length;
  if (cellsEach * key.students.length <= MAX_WORKING_CELLS)
    await writeNewSheet(workbook, "Working", (draft) => layOutWorking(draft, key));
  return { ...workbook.file, activeSheet: sheet };
}

export const keyFileName = ({ set }: Key): string => `Key ${set}.xlsx`;

/** A zip file with the students' workbooks in one folder, and the key in another. */
export async function makeClassSet(exercise: Exercise, names: string[], seed: number, control: Control = {}) {
  const key = await drawSet(exercise, names, seed, stepOf(control, 0, 2));
  const bytesOf = (file: WorkbookFile) => writeXlsx(file, { functionPrefix: "" });
  const files: Zippable = { [`Teacher only/${keyFileName(key)}`]: bytesOf(await keyFile(key)) };
  for (const [index, student] of key.students.entries()) {
    const sheets = [await handoutSheet(key.set, student)];
    files[`For students/${student.file}`] = bytesOf({ sheets, names: [], settings: null });
    await pause(stepOf(control, 1, 2), index / names.length);
  }
  // A workbook is compressed already.
  return { key, zip: zipSync(files, { level: 0 }) };
}
