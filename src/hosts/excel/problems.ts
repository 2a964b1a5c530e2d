import { cellAt } from "../../workbook/areas";
import type { Area, FailedFormula } from "../../workbook/workbook";
import type { ErrorCell, Failures } from "../shared/failures";
import { BOUNDS, rangeOf, readAreas, toArea } from "./ranges";

/** Only this many separate blocks of errors are read from a sheet. */
const MAX_BLOCKS = 200;
const CONTENTS = "formulas,values,valueTypes";

function errorsIn({ formulas, values, valueTypes }: Excel.Range, area: Area): ErrorCell[] {
  return formulas.flatMap((row, i) =>
    row.flatMap((formula, j) => {
      if (valueTypes[i][j] !== Excel.RangeValueType.error) return [];
      const cell = cellAt(area.sheet, area.row + i, area.column + j);
      return { cell, formula: String(formula), error: String(values[i][j]) };
    }),
  );
}

/** Areas that together contain the failing formulas of these sheets. */
async function areasWithErrors(context: Excel.RequestContext, names: string[]): Promise<Area[]> {
  const sheets = names.map((name) => {
    const sheet = context.workbook.worksheets.getItem(name);
    // Searching a whole sheet, instead of its used part, can stall desktop Excel.
    const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
    return { name, used, protection: sheet.protection.load("protected") };
  });
  await context.sync();
  const searches = sheets
    .filter(({ used }) => !used.isNullObject)
    .map(({ name, used, protection }) => {
      // Protection turns off Excel's Go To Special, so don't count on the API behind it.
      const found = protection.protected ? null : used.getSpecialCellsOrNullObject("Formulas", "Errors");
      return { name, used, found };
    });
  await context.sync();
  const failing = searches
    .filter(({ found }) => !found?.isNullObject)
    .map(({ name, used, found }) => ({ name, used, blocks: found?.areas.load({ select: BOUNDS, top: MAX_BLOCKS }) }));
  await context.sync();
  return failing.flatMap(({ name, used, blocks }) => (blocks?.items ?? [used]).map((range) => toArea(name, range)));
}

async function errorsInSpills(context: Excel.RequestContext, candidates: FailedFormula[]): Promise<FailedFormula[]> {
  const { worksheets } = context.workbook;
  const ranges = candidates.map(({ cell }) => rangeOf(worksheets.getItem(cell.sheet), cell).load("valueTypes"));
  await context.sync();
  return candidates.filter((_, i) => ranges[i].valueTypes[0][0] === Excel.RangeValueType.error);
}

/**
 * Searches these sheets for failing formulas, so that the list is correct even after edits that called no function.
 * Each step covers all the sheets in one round trip.
 */
export async function problems(
  context: Excel.RequestContext,
  sheets: string[],
  failures: Failures,
): Promise<FailedFormula[]> {
  const cells = await readAreas(context, await areasWithErrors(context, sheets), CONTENTS, errorsIn);
  const spilled = failures.insideSpills().filter(({ cell }) => sheets.includes(cell.sheet));
  const found = [...cells.flatMap((cell) => failures.explain(cell)), ...(await errorsInSpills(context, spilled))];
  return found.sort((one, other) => sheets.indexOf(one.cell.sheet) - sheets.indexOf(other.cell.sheet));
}
