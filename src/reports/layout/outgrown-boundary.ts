import { boundaryRange, type SiteBoundary } from "../../analysis/boundary";
import { rowsBelow } from "../../analysis/source/boundary-rows";
import { columnOf, reference } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import { textLiteral } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";

/** How many rows past the formulas' range are watched: enough for a gap and a new ring's first vertices. */
const WATCHED_ROWS = 5;
/** The empty row under a sheet's title and its note. */
const WARNING_ROW = 2;
const WARNING =
  "The boundary has outgrown this sheet’s formulas, which miss its last rows. Write a new sheet from the pane.";

/**
 * Returns what puts a warning on a live sheet: a cell that is empty until coordinates are added just below the range that
 * its formulas take. Being a formula, it works while the pane is closed, and it follows inserted rows as they do.
 */
export async function outgrownWarning(
  workbook: Workbook,
  boundary: SiteBoundary,
): Promise<(draft: SheetDraft) => void> {
  const taken = columnOf(boundaryRange(boundary), boundary.area.columnCount - 1);
  const below = (await rowsBelow(workbook, taken, WATCHED_ROWS)).flat();
  const watched = { ...taken, rowCount: taken.rowCount + below.length };
  // Coordinates such as 51°30′N are text, which COUNT passes over.
  const isText = typeof boundary.cells.at(-1)?.at(-1) === "string";
  const count = isText ? "COUNTA" : "COUNT";
  const already = below.filter((cell) => (isText ? cell !== null : typeof cell === "number")).length;
  return (draft) => {
    const [all, inside] = [watched, taken].map((area) => `${count}(${reference(area, draft.sheet)})`);
    const formula = `=IF(${all}-${inside}>${already},${textLiteral(WARNING)},"")`;
    draft.cell(WARNING_ROW, 0, { formula }, cellStyles.warning);
  };
}
