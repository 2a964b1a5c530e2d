import { range } from "d3-array";
import { polygonContains, polygonHull } from "d3-polygon";
import { pluralise } from "../../cells/wording";
import { extentOf, roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import type { UsableSamples } from "../samples";
import type { Settings } from "../settings";

/** More nodes would freeze the pane, and add no visible detail. */
const MAX_NODES = 1_000_000;

export type GridLayout = Pick<Settings["map"], "cells" | "step" | "xmin" | "xmax" | "ymin" | "ymax" | "z" | "hull">;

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

function hullTest({ points: { x, y } }: UsableSamples): (place: [number, number]) => boolean {
  const hull = polygonHull(Array.from(x, (east, point): [number, number] => [east, y[point]]));
  return (place) => !hull || polygonContains(hull, place);
}

export function nodesOf(samples: UsableSamples, layout: GridLayout): Nodes {
  const { points, dimensions } = samples;
  const [across, up] = [extentOf(points.x), extentOf(points.y)];
  const [west, east] = [layout.xmin ?? across[0], layout.xmax ?? across[1]];
  const [south, north] = dimensions === 1 ? [0, 0] : [layout.ymin ?? up[0], layout.ymax ?? up[1]];
  if (east <= west || north < south)
    throw new Refusal("The map's limits are the wrong way round. Each minimum must be below its maximum.");
  const step = layout.step ?? Math.max(east - west, north - south) / (layout.cells - 1);
  const [columns, rows] = [east - west, north - south].map((length) => Math.ceil(length / step - 1e-9) + 1);
  if (columns * rows > MAX_NODES) {
    throw new Refusal(
      `The map would have ${pluralise(columns * rows, "node")}; the most is ${MAX_NODES.toLocaleString("en")}. Use a larger step.`,
    );
  }
  const x = range(columns).map((column) => roundTo(west + column * step, 12));
  const y = range(rows).map((row) => roundTo(south + (rows - 1 - row) * step, 12));
  const isInside = layout.hull && dimensions > 1 ? hullTest(samples) : () => true;
  const target = (place: [number, number]) =>
    (isInside(place) ? [...place, layout.z] : [null, null, null]).slice(0, dimensions);
  return { x, y, targets: y.flatMap((northing) => x.map((easting) => target([easting, northing]))) };
}
