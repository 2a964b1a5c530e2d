import { range } from "d3-array";
import { contours } from "d3-contour";
import { formatNumber } from "../../cells/number-format";
import { coordinatesFrom } from "../../core/geometry/coordinates";
import { gridEdges, type ValueGrid } from "../../core/geometry/grid";
import { insideTest } from "../../core/geometry/polygon-inside";
import type { Ring } from "../../core/geometry/polygon-overlay";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { sharedResult } from "../../workers/shared-results";
import type { SiteBoundary } from "../boundary";
import type { UsableSamples } from "../samples";

/** Edges are traced on this many cells each way, whatever the map's own grid. */
const CELLS = 140;

/** The part of a map that is far from any sample. */
export interface FarGround {
  /** How far that is, as a text: with its unit, if that is known. */
  distance: string;
  /** The rings round the rest of the map. A ring inside another is a hole. */
  rest: Ring[];
}

interface MappedGround {
  samples: UsableSamples;
  boundary?: SiteBoundary | null;
  inDegrees: boolean;
}

/** A fine grid over a map, and a function that traces the rings within which its values are at most a level. */
function tracing(grid: ValueGrid, { samples: { points }, inDegrees }: MappedGround) {
  const { x, y } = gridEdges(grid);
  const east = (cells: number) => x[0] + ((x[1] - x[0]) * cells) / CELLS;
  const south = (cells: number) => y[1] - ((y[1] - y[0]) * cells) / CELLS;
  const centres = range(0.5, CELLS);
  const query = {
    samples: coordinatesFrom(points.x, points.y),
    inDegrees,
    xs: centres.map(east),
    ys: centres.map(south),
  };
  const ringsUpTo = (level: number, values: Float64Array): Ring[] =>
    contours()
      .size([CELLS, CELLS])
      .contour(
        Array.from(values, (value) => -value),
        -level,
      )
      .coordinates.flat()
      .map((ring) => Float64Array.from(ring.flatMap(([across, down]) => [east(across), south(down)])));
  return { query, ringsUpTo };
}

/** The edge of the ground that KRIGGRID's `mask=near` keeps. It is cached, since it stays the same through a drag. */
export function sampledGroundOf(grid: ValueGrid, ground: MappedGround, control: Control): Promise<Ring[]> {
  const { query, ringsUpTo } = tracing(grid, ground);
  return sharedResult(["sampledGround", query], control, async (shared) =>
    ringsUpTo(1, await run("marginsBeyond", query, shared)),
  );
}

/** Null if none of the map, or none that is inside the boundary, is far from the samples. */
export async function farGroundOf(grid: ValueGrid, ground: MappedGround, control: Control): Promise<FarGround | null> {
  const { query, ringsUpTo } = tracing(grid, ground);
  const { far, distances } = await run("sampleDistances", query, control);
  const isInside = ground.boundary ? insideTest(ground.boundary.zones) : () => true;
  const isFar = (distance: number, cell: number) =>
    distance > far && isInside(query.xs[cell % CELLS], query.ys[Math.floor(cell / CELLS)]);
  if (!distances.some(isFar)) return null;
  return { distance: `${formatNumber(far)}${ground.inDegrees ? " km" : ""}`, rest: ringsUpTo(far, distances) };
}
