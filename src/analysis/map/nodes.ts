import { range } from "d3-array";
import { gridFor } from "../../cells/options/grid";
import { pluralise } from "../../cells/wording";
import { coordinatesFrom, type Box, type Coordinates } from "../../core/geometry/coordinates";
import { hullMask } from "../../core/geometry/hull";
import { extentOf, roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { atOnce } from "../../workers/pacing";
import type { UsableSamples } from "../samples";
import type { Settings } from "../settings";

/** More nodes would freeze the pane, and add no visible detail. */
const MAX_NODES = 1_000_000;

export type GridLayout = Pick<Settings["map"], "cells" | "step" | "xmin" | "xmax" | "ymin" | "ymax" | "z" | "hull">;

export interface NodeLayout extends GridLayout {
  /** Whether x and y are longitude and latitude. */
  inDegrees: boolean;
  /** What the map covers, if not the samples: a boundary's box. */
  covers?: Box;
}

/** A grid's nodes as a list of targets, for the methods that KRIGGRID lacks. */
export interface Nodes {
  x: number[];
  y: number[];
  /** North row first. A node outside the mask is a blank row, which the functions skip. */
  targets: (number | null)[][];
}

/** The level of the slice through 3-D samples: the user's, or else halfway up. */
export function sliceLevel(samples: UsableSamples, z: number | null): number | null {
  if (samples.dimensions < 3) return null;
  const [low, high] = extentOf(samples.points.z);
  return z ?? roundTo((low + high) / 2, 6);
}

function requireFewNodes(count: number): void {
  if (count <= MAX_NODES) return;
  throw new Refusal(
    `The map would have ${pluralise(count, "node")}; the most is ${MAX_NODES.toLocaleString("en")}. Use a larger step.`,
  );
}

function planeAxes({ points, dimensions }: UsableSamples, layout: NodeLayout): { xs: number[]; ys: number[] } {
  const { covers } = layout;
  const [across, up] = [points.x, points.y].map((axis, k) =>
    covers ? [covers.min[k], covers.max[k]] : extentOf(axis),
  );
  const [west, east] = [layout.xmin ?? across[0], layout.xmax ?? across[1]];
  const [south, north] = dimensions === 1 ? [0, 0] : [layout.ymin ?? up[0], layout.ymax ?? up[1]];
  if (east <= west || north < south)
    throw new Refusal("The map's limits are the wrong way round. Each minimum must be below its maximum.");
  const lengths = [east - west, north - south];
  const square = layout.step ?? Math.max(...lengths) / (layout.cells - 1);
  // Across axes in different units, square cells would give a single row or column among the samples.
  const isSliver = layout.step === null && lengths.some((length) => length > 0 && length < square);
  const [xStep, yStep] = lengths.map((length) => (isSliver ? length / (layout.cells - 1) : square));
  const [columns, rows] = [lengths[0] / xStep, lengths[1] / yStep].map((steps) => Math.ceil(steps - 1e-9) + 1);
  requireFewNodes(columns * rows);
  const position = (first: number, steps: number, step: number) => {
    const exact = first + steps * step;
    return steps > 0 && Math.abs(exact) < 1e-9 * step ? 0 : roundTo(exact, 15);
  };
  return {
    xs: range(columns).map((column) => position(west, column, xStep)),
    ys: range(rows).map((row) => position(south, rows - 1 - row, yStep)),
  };
}

/** In degrees the nodes are KRIGGRID's own, which stop at the poles and cross the date line. */
function degreeAxes(coordinates: Coordinates, { cells, step, xmin, xmax, ymin, ymax, covers }: NodeLayout) {
  const limits = { xmin: xmin ?? undefined, xmax: xmax ?? undefined, ymin: ymin ?? undefined, ymax: ymax ?? undefined };
  const grid = atOnce(
    gridFor({ geometry: "lonlat", coordinates, covers }, { ...limits, ...(step === null ? { cells } : { step }) }, {}),
  );
  requireFewNodes(grid.nodes.count);
  return grid;
}

export function nodesOf(samples: UsableSamples, layout: NodeLayout): Nodes {
  const { points, dimensions } = samples;
  const inDegrees = layout.inDegrees && dimensions === 2;
  const coordinates = coordinatesFrom(points.x, points.y);
  const grid = inDegrees ? degreeAxes(coordinates, layout) : { ...planeAxes(samples, layout), samples: coordinates };
  const { xs, ys } = grid;
  const eastings = ys.flatMap(() => xs);
  const northings = ys.flatMap((northing) => xs.map(() => northing));
  const mask =
    layout.hull && dimensions > 1
      ? hullMask({ samples: grid.samples, targets: coordinatesFrom(eastings, northings), inDegrees })
      : undefined;
  // The functions take no longitude beyond ±360.
  const readable = (x: number) => (inDegrees && Math.abs(x) > 360 ? roundTo(x % 360, 13) : x);
  const targets = eastings.map((x, node) =>
    (mask?.[node] === 0 ? [null, null, null] : [readable(x), northings[node], layout.z]).slice(0, dimensions),
  );
  return { x: xs, y: ys, targets };
}

/** The nodes, with a blank row for each that has 0 in the mask. */
export function maskedNodes(nodes: Nodes, mask: Uint8Array): Nodes {
  return { ...nodes, targets: nodes.targets.map((target, node) => (mask[node] ? target : target.map(() => null))) };
}
