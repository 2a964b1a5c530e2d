import { FileWorkbook } from "../../io/xlsx/file-workbook";
import type { FileSheet } from "../../io/xlsx/workbook-file";
import { writeNewSheet } from "../../workbook/draft";
import { layOutHandout } from "../answer-sheet/layout";
import { workbookCode } from "./codes";
import type { Student } from "./key";

export const NAME_LABEL = "Name";

/** The one sheet of a student's workbook. */
export async function handoutSheet(set: string, { name, code, exercise }: Student): Promise<FileSheet> {
  const workbook = new FileWorkbook();
  const { sheet } = await writeNewSheet(workbook, "Exercise", (draft) =>
    layOutHandout(draft, exercise, [
      [NAME_LABEL, name],
      ["Code", workbookCode(set, code)],
    ]),
  );
  return workbook.sheet(sheet);
}
