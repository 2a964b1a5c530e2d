import type { ParsedBoundary } from "../cells/input/boundary";
import type { ParsedRing } from "../cells/input/boundary-rings";
import type { Area, CellValue } from "../workbook/workbook";

/** A boundary that was read from cells without error. */
export interface SiteBoundary {
  /** Its cells, with their header if they have one. */
  area: Area;
  cells: CellValue[][];
  /** The outlines, each vertex with its row among the cells. Longitudes are shifted by 360° to match the samples'. */
  rings: ParsedRing[];
  /** The zones' names, areas and union. */
  zones: ParsedBoundary;
}
