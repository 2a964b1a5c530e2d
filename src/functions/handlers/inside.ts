import type { Argument, Rows } from "../../cells/cell";
import { zonesIn } from "../../cells/input/boundary";
import { showsDegrees } from "../../cells/input/boundary-rings";
import { coordinateLocations, coordinatesOfRecords } from "../../cells/input/locations";
import { rowsWhere } from "../../cells/input/numbers";
import { rangeOf, sizeOf, transposed, type CellRange } from "../../cells/input/range";
import { alignedRows, requireAlignedResultFits } from "../../cells/layout";
import { Refusal } from "../../core/refusal";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import type { Call } from "./run-handler";

function pointRange(argument: Argument): CellRange {
  const given = rangeOf("points", argument);
  const fits = ({ fields }: CellRange): boolean => fields === 2 || fields === 3;
  const range = [given, transposed(given)].find(fits);
  if (range) return range;
  throw new Refusal(`points is ${sizeOf(given)}, and needs 2 columns: x and y. Select the coordinates only.`);
}

export async function insideRows(call: Call, pointCells: Argument, boundaryCells: Argument): Promise<Rows> {
  const range = pointRange(pointCells);
  const inDegrees = range.fields === 2 && [range, rangeOf("boundary", boundaryCells)].some(showsDegrees);
  const rules = { geometry: inDegrees ? "lonlat" : "planar", withoutOption: call.name, noun: "point" } as const;
  const boundary = await paced(zonesIn(boundaryCells, rules), call);
  const read = await paced(coordinateLocations(range, rules), call);
  const rows = rowsWhere(range.records, read.isKnown);
  const layout = { records: range.records, across: range.across, header: -1, rows };
  requireAlignedResultFits(layout, 1, call, "Test fewer points.");
  const { coordinates: points } = await paced(coordinatesOfRecords(read, rows, "planar"), call);
  const inside = await run("withinBoundary", { boundary, points }, call);
  // FILTER refuses text among its conditions, so a header or an empty row gets FALSE too.
  const cells = alignedRows(layout, ["Inside"], (point) => inside[point] === 1, false);
  return paced(cells, call);
}
