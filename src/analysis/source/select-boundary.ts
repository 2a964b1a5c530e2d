import { sort } from "d3-array";
import { pluralise } from "../../cells/wording";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { addressLabel, columnAfter, rowAfter, within } from "../../workbook/address";
import { cellCount } from "../../workbook/areas";
import type { Area, Workbook } from "../../workbook/workbook";
import type { BoundaryPlace } from "../settings";
import { isBetweenRings, isBlankRow, isVertexRow, landmarksOf, withRowsBelow } from "./boundary-rows";

const REMEDY = "Select two columns of x and y, or three with a zone's name first, with a row for each vertex.";

/** The rows of a boundary with the most vertices, each in a ring of three that is closed and has an empty row after it. */
const MAX_ROWS = 2 * limits.boundaryVertices;

/** These cells as a boundary. Only their shape is checked, so that a bad cell can be corrected where it is. */
export async function boundaryIn(workbook: Workbook, selected: Area): Promise<BoundaryPlace> {
  const { columnCount, rowCount } = selected;
  if (columnCount < 2 || columnCount > 3)
    throw new Refusal(`${addressLabel(selected)} has ${pluralise(columnCount, "column")}. ${REMEDY}`);
  if (rowCount > MAX_ROWS) {
    throw new Refusal(
      `${addressLabel(selected)} has ${pluralise(rowCount, "row")}, and a boundary may have ${pluralise(limits.boundaryVertices, "vertex", "vertices")}. Simplify it.`,
    );
  }
  const all = await workbook.read(selected);
  if (!all.some(isVertexRow)) throw new Refusal(`${addressLabel(selected)} has no coordinates. ${REMEDY}`);
  const isFilled = all.map((row) => !isBlankRow(row));
  const [top, end] = [isFilled.indexOf(true), isFilled.lastIndexOf(true) + 1];
  const area = within(selected, top, 0, end - top, columnCount);
  // Vertices that are below the selection were left out on purpose.
  const grows = (await withRowsBelow(workbook, area)).rowCount === area.rowCount;
  return { area, grows, mayEdit: false, ...landmarksOf(all.slice(top, end)) };
}

/** A block of cells, with the rings above it: a block ends at an empty row, and a boundary doesn't. */
async function withRingsAbove(workbook: Workbook, block: Area): Promise<Area> {
  if (block.row === 0 || block.row > MAX_ROWS) return block;
  const rows = await workbook.read({ ...block, row: 0, rowCount: block.row + 1 });
  let top = block.row;
  for (let row = top; row >= 0 && row >= top - 2; row--) {
    if (isBetweenRings(rows[row]) && (isBlankRow(rows[row]) || row === 0)) continue;
    const isHeader = !isVertexRow(rows[row]) && !isBetweenRings(rows[row]);
    if (!isHeader || row >= top - 1) top = row;
    if (isHeader) break;
  }
  return { ...block, row: top, rowCount: rowAfter(block) - top };
}

/** The selected columns; or, from one cell, all the rings in the columns of its block. */
export async function selectedBoundary(workbook: Workbook): Promise<BoundaryPlace> {
  const areas = sort(await workbook.selection(), ({ column }) => column);
  if (areas.every((area) => cellCount(area) === 1)) {
    const block = await workbook.region();
    if (!block) throw new Refusal(`There is no data at the selected cell. ${REMEDY}`);
    const isNarrow = block.columnCount <= 3;
    return boundaryIn(
      workbook,
      isNarrow ? await withRowsBelow(workbook, await withRingsAbove(workbook, block)) : block,
    );
  }
  const [first] = areas;
  const adjoins = (area: Area, index: number) =>
    area.row === first.row && area.rowCount === first.rowCount && area.column === columnAfter(areas[index]);
  if (!areas.slice(1).every(adjoins)) throw new Refusal(`A boundary's columns must stand side by side. ${REMEDY}`);
  return boundaryIn(workbook, { ...first, columnCount: columnAfter(areas[areas.length - 1]) - first.column });
}
