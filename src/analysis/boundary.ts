import type { ParsedBoundary } from "../cells/input/boundary";
import type { ParsedRing } from "../cells/input/boundary-rings";
import type { Ring } from "../core/geometry/polygon-overlay";
import type { Area, CellValue } from "../workbook/workbook";

/** A boundary that was read from cells without error. */
export interface SiteBoundary {
  /** Its cells, with their header if they have one. */
  area: Area;
  cells: CellValue[][];
  /** How many empty rows below them a formula refers to as well, so that it sees vertices that are added there. */
  spareRows: number;
  /** The outlines, each vertex with its row among the cells. Longitudes are shifted by 360° to match the samples'. */
  rings: ParsedRing[];
  /** The zones' names, areas and union. */
  zones: ParsedBoundary;
}

/** Why a boundary can't be read, and the cells at fault if they are known. */
export interface BoundaryError {
  message: string;
  at: Area | null;
}

/** The cells that a formula refers to. */
export const boundaryRange = ({ area, spareRows }: SiteBoundary): Area => ({
  ...area,
  rowCount: area.rowCount + spareRows,
});

/** Each zone's rings. In degrees, they are shifted by 360° to lie near the middle of a map. */
export function ringsByZone({ rings, zones: { zoneAreas, box, inDegrees } }: SiteBoundary, middle: number): Ring[][] {
  const shift = inDegrees ? 360 * Math.round((middle - (box.min[0] + box.max[0]) / 2) / 360) : 0;
  const byZone = zoneAreas.map((): Ring[] => []);
  for (const { zone, vertices } of rings)
    byZone[zone].push(shift ? vertices.map((value, at) => (at % 2 ? value : value + shift)) : vertices);
  return byZone;
}
