import { cellCount, trimSelection } from "../../workbook/areas";
import type { Area } from "../../workbook/workbook";
import { hasCode } from "./batches";
import { BOUNDS, toArea } from "./ranges";

/** With a chart or a picture selected there are no cells, and Excel throws an error. */
function ifNoCells<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (hasCode(error, "InvalidSelection", "InvalidOperation", "ItemNotFound")) return fallback;
    throw error;
  };
}

async function readSelection(context: Excel.RequestContext): Promise<Area[]> {
  const { areas } = context.workbook.getSelectedRanges();
  const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
  const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
  areas.load(BOUNDS);
  await context.sync();
  const selected = areas.items.map((range) => toArea(sheet.name, range));
  return trimSelection(selected, used.isNullObject ? null : toArea(sheet.name, used));
}

async function readRegion(context: Excel.RequestContext): Promise<Area | null> {
  const cell = context.workbook.getActiveCell().load("valueTypes");
  const sheet = cell.worksheet.load("name");
  const tables = cell.getTables(false).load("showTotals");
  const block = cell.getSurroundingRegion().load(BOUNDS);
  await context.sync();
  const [table] = tables.items;
  if (!table) {
    const area = toArea(sheet.name, block);
    return cellCount(area) === 1 && cell.valueTypes[0][0] === Excel.RangeValueType.empty ? null : area;
  }
  const whole = table.getRange().load(BOUNDS);
  await context.sync();
  // Leave out the table's total row.
  return { ...toArea(sheet.name, whole), rowCount: whole.rowCount - Number(table.showTotals) };
}

export const selection = (context: Excel.RequestContext): Promise<Area[]> =>
  readSelection(context).catch(ifNoCells([]));

export const region = (context: Excel.RequestContext): Promise<Area | null> =>
  readRegion(context).catch(ifNoCells(null));
