import { xyzCoordinates, type Coordinates } from "../geometry/coordinates";
import { onlyZone, thicknessOf, type Boundary } from "../geometry/polygon";
import { coverCells, gridCovering, type CellCover, type CoveredParts } from "../geometry/polygon-cells";
import { wrapLongitude } from "../geometry/sphere";
import { clamp } from "../math/numbers";
import { reciprocalRange, type Vector } from "../models/anisotropy";
import type { Model } from "../models/model";
import type { Span } from "./nodes";

export interface DiscretisePlan {
  boundary: Boundary;
  /** The samples, in the boundary's coordinates. */
  samples: Coordinates;
  model: Model;
  /** The sides of the blocks to lay, if any. */
  block?: number[];
}

export interface Discretisation {
  /** In the boundary's coordinates. */
  centres: Coordinates;
  areas: Float64Array;
  /** Each zone's nodes, and then their union's. A lone zone is its own union. */
  spans: Span[];
}

/** A column of nodes stands on each part, with one in each layer. */
interface Prisms {
  parts: Pick<CoveredParts, "x" | "y" | "areas">;
  layers: { z: number; thickness: number }[];
}

const NODES = { plan: 2500, prism: 6000 };
/** Nodes must outnumber samples, or their own scatter would widen the intervals. Big surveys can afford fewer each. */
const PER_SAMPLE = { most: 12, least: 2, total: 8000 };
/** However small a zone is, it gets so many nodes, or its share of the total. */
const PER_ZONE = { most: 400, least: 4, total: 10_000 };
/** More zones than this share one grid. */
const MAX_OWN_GRIDS = 250;
/** No axis is cut more than this many times as often as another. */
const MAX_CELL_RATIO = 200;
/** A part under this share of the largest is there only through round-off. */
const SLIVER = 1e-7;
const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

function extentsOf(boundary: Boundary): number[] {
  const { box, prism } = boundary;
  return [box.max[0] - box.min[0], box.max[1] - box.min[1], ...(prism ? [thicknessOf(boundary)] : [])];
}

function samplesInBox({ box: { min, max }, inDegrees, prism }: Boundary, { count, data }: Coordinates): number {
  let inside = 0;
  for (let i = 0; i < count; i++) {
    const [x, y, z] = [inDegrees ? wrapLongitude(data[3 * i], min[0]) : data[3 * i], data[3 * i + 1], data[3 * i + 2]];
    if (x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && (!prism || (z >= prism[0] && z <= prism[1])))
      inside++;
  }
  return inside;
}

/** About `count` cells, across which the model varies equally along each axis. */
function cellsOf(boundary: Boundary, count: number, model: Model): { cover: CellCover; layers: Prisms["layers"] } {
  const { prism, area, inDegrees } = boundary;
  const thickness = thicknessOf(boundary);
  const extents = extentsOf(boundary);
  const structures = model.filter(({ type }) => type !== "nugget");
  const changes = extents.map((extent, k) => extent * sum(structures.map((s) => s.sill * reciprocalRange(s, AXES[k]))));
  const [x, y, z] = changes.map((change) => Math.max(change / Math.max(...changes) || 0, 1 / MAX_CELL_RATIO));
  const planShare = area / (extents[0] * extents[1]);
  const wanted = prism ? Math.round(Math.cbrt((count * z * z) / (x * y * planShare))) : 1;
  const length = clamp(wanted, 1, Math.ceil(count / 4));
  const layers = Array.from({ length }, (_, k) => ({
    z: prism ? prism[0] + (thickness * (k + 0.5)) / length : 0,
    thickness: thickness / length,
  }));
  const aspect = inDegrees ? 1 : extents[0] / x / (extents[1] / y);
  return { cover: coverCells(boundary, gridCovering(boundary, Math.ceil(count / length), aspect)), layers };
}

/** The points a side that give these blocks as many in all as the boundary would have nodes. `block` may be one size for all sides. */
export function pointsToFill(boundary: Boundary, block: number[]): number {
  const extents = extentsOf(boundary);
  const blocks = extents.reduce((count, extent, k) => count * Math.ceil(extent / (block[k] ?? block[0])), 1);
  return Math.round(((boundary.prism ? NODES.prism : NODES.plan) / blocks) ** (1 / extents.length));
}

/** Blocks that are laid from the boundary's lowest corner. One on the edge counts with the area that lies inside. */
function laidBlocks(boundary: Boundary, [width, height, depth]: number[]) {
  const { box, prism } = boundary;
  const cover = coverCells(boundary, { x: box.min[0], y: box.min[1], width, height });
  const layers = prism
    ? Array.from({ length: Math.ceil(((1 - 1e-9) * thicknessOf(boundary)) / depth) }, (_, k) => ({
        z: prism[0] + (k + 0.5) * depth,
        thickness: Math.min(depth, thicknessOf(boundary) - k * depth),
      }))
    : [{ z: 0, thickness: 1 }];
  const prismsOf = ({ cells, areas }: CoveredParts): Prisms => {
    const x = Float64Array.from(cells, (cell) => box.min[0] + (cover.columns[cell] + 0.5) * width);
    const y = Float64Array.from(cells, (cell) => box.min[1] + (cover.rows[cell] + 0.5) * height);
    return { parts: { x, y, areas }, layers };
  };
  return { zones: cover.zones.map(prismsOf), union: () => prismsOf(cover.all) };
}

/** The zones' nodes, and a way to get those of the union. */
function layOut({ boundary, samples, model, block }: DiscretisePlan): { zones: Prisms[]; union(): Prisms } {
  const { zoneAreas, prism, box } = boundary;
  const inside = samplesInBox(boundary, samples);
  const forSamples = inside * clamp(PER_SAMPLE.total / (inside || 1), PER_SAMPLE.least, PER_SAMPLE.most);
  const count = Math.max(prism ? NODES.prism : NODES.plan, forSamples);
  const coverage = sum(zoneAreas) / boundary.area;
  if (block) {
    const across = Math.max(...box.min.map((low, k) => (box.max[k] - low) / block[k]));
    const layers = prism ? Math.ceil(thicknessOf(boundary) / block[2]) : 1;
    // Where there are more blocks than that, those that are centred on the nodes stand for them all.
    if (Math.max(boundary.area / (block[0] * block[1]), across) * layers * coverage <= count)
      return laidBlocks(boundary, block);
  }
  const prismsOf = (zone: Boundary, nodes: number): Prisms => {
    const { cover, layers } = cellsOf(zone, nodes, model);
    return { parts: cover.all, layers };
  };
  const union = (): Prisms => prismsOf(boundary, count);
  if (zoneAreas.length === 1) return { zones: [union()], union };
  const perZone = clamp(PER_ZONE.total / zoneAreas.length, PER_ZONE.least, PER_ZONE.most);
  if (zoneAreas.length > MAX_OWN_GRIDS) {
    const { cover, layers } = cellsOf(boundary, Math.max(count, perZone * zoneAreas.length) / coverage, model);
    return { zones: cover.zones.map((parts) => ({ parts, layers })), union };
  }
  const zones = zoneAreas.map((_, zone) => onlyZone(boundary, zone));
  const sampleCounts = zones.map((zone) => samplesInBox(zone, samples));
  const perSample = forSamples / Math.max(1, inside, sum(sampleCounts));
  const nodesIn = (k: number): number =>
    Math.max(perZone, (count * zoneAreas[k]) / sum(zoneAreas), perSample * sampleCounts[k]);
  return { zones: zones.map((zone, k) => prismsOf(zone, nodesIn(k))), union };
}

/** Cuts a boundary into nodes of exact area. Unless zones overlap, their union is made of their nodes, so they add up to it. */
export function discretise(plan: DiscretisePlan): Discretisation {
  const { zoneAreas, area } = plan.boundary;
  const { zones, union } = layOut(plan);
  const [centres, areas]: number[][] = [[], []];
  const add = ({ parts, layers }: Prisms): Span => {
    const from = areas.length;
    const least = SLIVER * parts.areas.reduce((a, b) => Math.max(a, b));
    for (const { z, thickness } of layers) {
      parts.areas.forEach((part, k) => {
        if (part < least) return;
        centres.push(parts.x[k], parts.y[k], z);
        areas.push(part * thickness);
      });
    }
    return [from, areas.length];
  };
  const spans = zones.map(add);
  if (zones.length > 1) spans.push(sum(zoneAreas) > (1 + 1e-9) * area ? add(union()) : [0, areas.length]);
  const { dimensions } = plan.samples;
  return { centres: xyzCoordinates(Float64Array.from(centres), dimensions), areas: Float64Array.from(areas), spans };
}
