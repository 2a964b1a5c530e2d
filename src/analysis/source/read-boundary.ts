import { zonesIn } from "../../cells/input/boundary";
import { ringsIn } from "../../cells/input/boundary-rings";
import { BadCell } from "../../cells/input/range";
import { coordinatesFrom } from "../../core/geometry/coordinates";
import { unwrapRings } from "../../core/geometry/polygon-degrees";
import type { Refusal } from "../../core/refusal";
import { within } from "../../workbook/address";
import type { Area, CellValue } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { paced } from "../../workers/pacing";
import type { BoundaryError, SiteBoundary } from "../boundary";
import { missingList } from "../missing";
import type { ReadySetup } from "../setup";

/** Reads cells as the worksheet functions read their `boundary`, and refuses what they would. */
export async function parseBoundary(
  area: Area,
  cells: CellValue[][],
  { settings, samples }: ReadySetup,
  control: Control,
): Promise<SiteBoundary> {
  const { geometry, missing } = settings.data;
  const rules = { geometry, missing: missingList(missing) };
  const { x, y } = samples.points;
  const coordinates = samples.dimensions > 1 ? coordinatesFrom(x, y) : coordinatesFrom(x);
  const zones = await paced(zonesIn(cells, rules, { geometry, coordinates }), control);
  const { rings } = await paced(ringsIn(cells, rules), control);
  if (!zones.inDegrees) return { area, cells, spareRows: 0, rings, zones };
  const outlines = unwrapRings(
    rings.map(({ vertices }) => vertices),
    (zones.box.min[0] + zones.box.max[0]) / 2,
  );
  return {
    area,
    cells,
    spareRows: 0,
    zones,
    rings: rings.map((ring, index) => ({ ...ring, vertices: outlines[index] })),
  };
}

/** A function's refusal of its `boundary` argument, as a sentence about these cells. */
export function faultOf(error: Refusal, area: Area): BoundaryError {
  const message = error.message.replace(/^boundary, /, "In the boundary's ").replace(/^boundary/, "The boundary");
  return { message, at: error instanceof BadCell ? within(area, error.place.row, error.place.column) : area };
}
