import { cellAt } from "../../workbook/areas";
import type { Area, FailedFormula } from "../../workbook/workbook";
import type { ErrorCell, Failures } from "../shared/failures";
import { BOUNDS, rangeOf, readInChunks, toArea } from "./ranges";

/** Only this many separate blocks of errors are read from a sheet. */
const MAX_BLOCKS = 200;

function errorsIn({ formulas, values, valueTypes }: Excel.Range, area: Area): ErrorCell[] {
  return formulas.flatMap((row, i) =>
    row.flatMap((formula, j) => {
      if (valueTypes[i][j] !== Excel.RangeValueType.error) return [];
      const cell = cellAt(area.sheet, area.row + i, area.column + j);
      return { cell, formula: String(formula), error: String(values[i][j]) };
    }),
  );
}

/** Ranges that together contain the sheet's failing formulas. */
async function rangesWithErrors(sheet: Excel.Worksheet): Promise<Excel.Range[]> {
  // Searching a whole sheet, instead of its used part, can stall desktop Excel.
  const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
  const protection = sheet.protection.load("protected");
  await sheet.context.sync();
  if (used.isNullObject) return [];
  // Protection turns off Excel's Go To Special, so don't count on the API behind it.
  if (protection.protected) return [used];
  const found = used.getSpecialCellsOrNullObject("Formulas", "Errors");
  await sheet.context.sync();
  if (found.isNullObject) return [];
  const blocks = found.areas.load({ select: BOUNDS, top: MAX_BLOCKS });
  await sheet.context.sync();
  return blocks.items;
}

async function errorCells(sheet: Excel.Worksheet): Promise<ErrorCell[]> {
  const cells: ErrorCell[][] = [];
  for (const block of await rangesWithErrors(sheet)) {
    cells.push(await readInChunks(sheet, toArea(sheet.name, block), "formulas,values,valueTypes", errorsIn));
  }
  return cells.flat();
}

async function sheetProblems(sheet: Excel.Worksheet, failures: Failures): Promise<FailedFormula[]> {
  const failing = (await errorCells(sheet)).flatMap((cell) => failures.explain(cell));
  const spilled = failures.insideSpills().filter(({ cell }) => cell.sheet === sheet.name);
  const ranges = spilled.map(({ cell }) => rangeOf(sheet, cell).load("valueTypes"));
  await sheet.context.sync();
  return [...failing, ...spilled.filter((_, i) => ranges[i].valueTypes[0][0] === Excel.RangeValueType.error)];
}

/** Searches the sheets for failing formulas, so that the list is correct even after edits that called no function. */
export async function problems(context: Excel.RequestContext, failures: Failures): Promise<FailedFormula[]> {
  const sheets = context.workbook.worksheets.load("name");
  await context.sync();
  const found: FailedFormula[][] = [];
  for (const sheet of sheets.items) found.push(await sheetProblems(sheet, failures));
  return found.flat();
}
