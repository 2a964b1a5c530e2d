import { originLatitude, type Boundary } from "./polygon";
import { momentsWithin, TRAPEZOID, visitCells, type Moments } from "./polygon-trapezoids";

/** A regular grid, in the boundary's coordinates. Cell (0, 0) has its south-west corner at (x, y). */
export interface CellGrid {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The part of each cell that a zone covers, for the cells that it covers at all. */
export interface CoveredParts {
  /** Indices of the cover's cells, in ascending order. */
  cells: Int32Array;
  /** Exact areas, which add up to the zone's. */
  areas: Float64Array;
  /** Each part's centroid. That of a bent or broken part may lie outside the zone. */
  x: Float64Array;
  y: Float64Array;
}

/** The cells of a grid that a boundary covers, row by row from the south-west. Plain data, for a worker. */
export interface CellCover {
  grid: CellGrid;
  columns: Int32Array;
  rows: Int32Array;
  /** The union has a part in every cell, so its `cells` are 0, 1, 2 and so on. */
  all: CoveredParts;
  zones: CoveredParts[];
  /** For each cell, a point that is sure to lie inside the union: the centroid of its largest convex piece. */
  inner: Pick<CoveredParts, "x" | "y">;
}

/** A cell that an edge enters by less than this fraction of its side is entered only through round-off. */
const GRAZE = 1e-11;

/** Visits the cells under each trapezoid, with a key that orders them by row and then by column. */
function visitCover(
  { box, origin, trapezoids }: Boundary,
  grid: CellGrid,
  visit: (key: number, at: number, column: number, row: number) => void,
): void {
  const local = { ...grid, x: grid.x - origin[0], y: grid.y - origin[1] };
  const across = Math.ceil((box.max[0] - box.min[0]) / grid.width) + 3;
  const margins = [-GRAZE * grid.width, -GRAZE * grid.height];
  for (let at = 0; at < trapezoids.length; at += TRAPEZOID) {
    visitCells(trapezoids, at, local, margins, (column, row) => visit(row * across + column, at, column, row));
  }
}

/** Each cell's exact area and centroid, in each zone and in their union. The work grows with the covered cells alone. */
export function coverCells(boundary: Boundary, grid: CellGrid): CellCover {
  const { origin, trapezoids, zoneSetOf, zoneSets, zoneAreas } = boundary;
  const latitude = originLatitude(boundary);
  const [x, y] = [grid.x - origin[0], grid.y - origin[1]];
  const places = new Map<number, { column: number; row: number; largest: Moments }>();
  const all = new Map<number, Moments>();
  const zones = zoneAreas.map(() => new Map<number, Moments>());
  const add = (sums: Map<number, Moments>, key: number, part: Moments): void => {
    const sum = sums.get(key);
    if (!sum) return void sums.set(key, { ...part });
    sum.area += part.area;
    sum.x += part.x;
    sum.y += part.y;
  };
  visitCover(boundary, grid, (key, at, column, row) => {
    const [west, south] = [x + column * grid.width, y + row * grid.height];
    const part = momentsWithin(trapezoids, at, [west, west + grid.width, south, south + grid.height], latitude);
    if (!(part.area > 0)) return;
    // Round-off must not choose between two equal pieces.
    if (part.area > 1.001 * (places.get(key)?.largest.area ?? 0)) places.set(key, { column, row, largest: part });
    add(all, key, part);
    if (zones.length > 1) for (const zone of zoneSets[zoneSetOf[at / TRAPEZOID]]) add(zones[zone], key, part);
  });

  const inOrder = <Value>(map: Map<number, Value>) => [...map].sort(([a], [b]) => a - b);
  const cells = inOrder(places);
  const cellOf = new Map(cells.map(([key], cell) => [key, cell]));
  const partsOf = (sums: Map<number, Moments>): CoveredParts => {
    const parts = inOrder(sums);
    return {
      cells: Int32Array.from(parts, ([key]) => cellOf.get(key) as number),
      areas: Float64Array.from(parts, ([, part]) => part.area),
      x: Float64Array.from(parts, ([, part]) => origin[0] + part.x / part.area),
      y: Float64Array.from(parts, ([, part]) => origin[1] + part.y / part.area),
    };
  };
  const union = partsOf(all);
  return {
    grid,
    columns: Int32Array.from(cells, ([, { column }]) => column),
    rows: Int32Array.from(cells, ([, { row }]) => row),
    all: union,
    inner: {
      x: Float64Array.from(cells, ([, { largest }]) => origin[0] + largest.x / largest.area),
      y: Float64Array.from(cells, ([, { largest }]) => origin[1] + largest.y / largest.area),
    },
    zones: zones.length > 1 ? zones.map(partsOf) : [union],
  };
}

/** Rows and columns stay below this, so that a cell's key is exact. */
const MAX_CELLS_ACROSS = 2 ** 26;
const MAX_TRIALS = 24;

/**
 * A grid of which the boundary covers about `count` cells, whatever its shape. `aspect` is a cell's width over its
 * height on the ground. The cells are adjusted a little, to fit the boundary's box a whole number of times.
 */
export function gridCovering(boundary: Boundary, count: number, aspect = 1): CellGrid {
  const { min, max } = boundary.box;
  const stretch = boundary.inDegrees ? aspect / Math.cos(((min[1] + max[1]) / 2) * (Math.PI / 180)) : aspect;
  const [spanX, spanY] = [max[0] - min[0], max[1] - min[1]];
  const fitted = (span: number, side: number): number =>
    span / Math.min(MAX_CELLS_ACROSS, Math.max(1, Math.round(span / side)));
  let side = Math.max(Math.sqrt((spanX * spanY) / (stretch * count)), Math.max(spanX / stretch, spanY) / count);
  let best: { grid: CellGrid; miss: number } | undefined;
  for (let trial = 0; ; trial++) {
    const grid = { x: min[0], y: min[1], width: fitted(spanX, side * stretch), height: fitted(spanY, side) };
    const covered = new Set<number>();
    visitCover(boundary, grid, (key) => covered.add(key));
    const miss = Math.abs(Math.log(covered.size / count));
    if (!best || miss < best.miss) best = { grid, miss };
    if (miss < 0.05 + 1 / Math.sqrt(count) || trial === MAX_TRIALS) return best.grid;
    // Right for a broad shape, and too short a step for a thin one, so the count never runs far over.
    side *= Math.sqrt(Math.max(1, covered.size) / count);
  }
}
