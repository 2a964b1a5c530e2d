import { calculate } from "../../io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import { columnOf } from "../../workbook/address";
import { cellStyles, writeNewSheet } from "../../workbook/draft";
import type { Control } from "../../workers/control";
import { fileCheck, FILE_INSTRUCTION } from "./file-check";

/** A small xlsx file with a live call that spills, and its results, as every file of ours has them. */
export async function testWorkbook(functionPrefix: string, control: Control): Promise<Uint8Array> {
  const workbook = new FileWorkbook();
  await writeNewSheet(workbook, "Krigsheet check", (draft) => {
    draft.cell(0, 0, "Do saved formulas work here?", cellStyles.title);
    draft.cell(1, 0, FILE_INSTRUCTION, cellStyles.note);
    draft.put(3, 0, [["x", "Sample", null, "x", "Estimate"]], { ...cellStyles.header, align: "right" });
    const samples = draft.put(4, 0, [
      [10, fileCheck.first],
      [30, fileCheck.second],
    ]);
    draft.format(draft.area(5, 1), cellStyles.input);
    const targets = draft.put(4, 3, [[10], [20], [30]]);
    draft.cell(4, 4, draft.call("OKRIGE", columnOf(samples, 0), columnOf(samples, 1), targets, "1 spherical(100)"));
    draft.format(draft.area(5, 4), { bold: true });
  });
  await calculate(workbook, control);
  return writeXlsx(workbook.file, { functionPrefix });
}
