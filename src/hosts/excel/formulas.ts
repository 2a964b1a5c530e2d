import { cellAt, cellCount } from "../../workbook/areas";
import type { Area, FormulaCell } from "../../workbook/workbook";
import { BOUNDS, rangeOf, readInChunks, readAreas, toArea } from "./ranges";

/** An area up to this size is simply read. Excel's search would take a single cell for the whole sheet. */
const CELLS_READ_WHOLE = 500;
/** With more separate blocks of formulas than this, reading the area whole takes fewer requests. */
const MAX_BLOCKS = 200;
const CONTENTS = "formulas,values";

/** A text that starts with "=" is its own value, which no formula is. */
function formulasIn({ formulas, values }: Excel.Range, area: Area): FormulaCell[] {
  return formulas.flatMap((row, i) =>
    row.flatMap((formula, j) =>
      typeof formula === "string" && formula.startsWith("=") && formula !== values[i][j]
        ? { cell: cellAt(area.sheet, area.row + i, area.column + j), formula }
        : [],
    ),
  );
}

export async function formulas(sheet: Excel.Worksheet, area: Area): Promise<FormulaCell[]> {
  const { context } = sheet;
  const readWhole = (part: Area) => readInChunks(sheet, part, CONTENTS, formulasIn);
  if (cellCount(area) <= CELLS_READ_WHOLE) return readWhole(area);
  const used = rangeOf(sheet, area).getUsedRangeOrNullObject(true).load(BOUNDS);
  const protection = sheet.protection.load("protected");
  await context.sync();
  if (used.isNullObject) return [];
  const filled = toArea(area.sheet, used);
  // Protection turns off Excel's Go To Special, so don't count on the API behind it.
  if (protection.protected || cellCount(filled) <= CELLS_READ_WHOLE) return readWhole(filled);
  const found = used.getSpecialCellsOrNullObject("Formulas");
  await context.sync();
  if (found.isNullObject) return [];
  const blocks = found.areas.load({ select: BOUNDS, top: MAX_BLOCKS + 1 });
  await context.sync();
  if (blocks.items.length > MAX_BLOCKS) return readWhole(filled);
  const areas = blocks.items.map((block) => toArea(area.sheet, block));
  const cells = await readAreas(context, areas, CONTENTS, formulasIn);
  return cells.sort((one, other) => one.cell.row - other.cell.row || one.cell.column - other.cell.column);
}
