import { coordinatesFrom } from "../../core/geometry/coordinates";
import { groundMargin } from "../../core/geometry/sampled-ground";
import { extentOf, roundTo } from "../../core/math/numbers";
import type { Settings } from "../settings";
import type { ReadySetup } from "../setup";

/** Enough for contours that look smooth in print. */
const FINE_NODES = 12_000;
/** A thin site gets more cells along it, up to about this many. */
const MOST_CELLS = 600;
/** Beyond this ratio of its sides, a map's axes may be in different units, and each gets its own step. */
const MAX_RATIO = 100;
const UNEQUAL_CELLS = 150;

type GridSettings = Pick<Settings["map"], "cells" | "step" | "xmin" | "xmax" | "ymin" | "ymax">;

/** The largest of 1, 2, 2.5 and 5, times a power of ten, that is no more than `size`. */
export function roundStep(size: number): number {
  const decade = 10 ** Math.floor(Math.log10(size) + 1e-9);
  return roundTo(decade * ([5, 2.5, 2].find((factor) => factor * decade <= size * (1 + 1e-9)) ?? 1), 2);
}

/**
 * A grid whose cells have a round size, and edges at multiples of it. It covers the boundary, or else the samples, and
 * keeps any limits in the settings. With no `step`, it is fine enough for a figure.
 */
export function roundGrid({ samples, boundary, settings }: ReadySetup, step: number | null = null): GridSettings {
  const { xmin, xmax, ymin, ymax, near, hull } = settings.map;
  const inDegrees = settings.data.geometry === "lonlat";
  const given = [
    [xmin, xmax],
    [ymin, ymax],
  ];
  const box = boundary?.zones.box;
  const covered = [samples.points.x, samples.points.y].map((axis, k) =>
    box ? [box.min[k], box.max[k]] : extentOf(axis),
  );
  const spans = covered.map(([low, high], k) => (given[k][1] ?? high) - (given[k][0] ?? low));
  const [long, short] = [Math.max(...spans), Math.min(...spans)];
  if (step === null && !(short > long / MAX_RATIO)) return { cells: UNEQUAL_CELLS, step, xmin, xmax, ymin, ymax };

  const size = step ?? roundStep(Math.max(Math.sqrt((long * short) / FINE_NODES), long / MOST_CELLS));
  const margin =
    near && !hull && !boundary ? groundMargin(coordinatesFrom(samples.points.x, samples.points.y), inDegrees) : 0;
  // The ground's edge is traced on a coarser grid, and must close inside it.
  const margins = [margin * samples.axes.aspect, margin].map((each) => each && each + long / 100);
  // The outer nodes lie beyond what is covered, so that the surface reaches its edge.
  const outward = (edge: number, side: number) =>
    roundTo(side * (Math.ceil((side * edge) / size - 0.5) + 0.5) * size, 15);
  const limits = covered.map((ends, k) =>
    ends.map((edge, end) => {
      const limit = end ? outward(edge + margins[k], 1) : outward(edge - margins[k], -1);
      const isOffGlobe = inDegrees && (k === 1 ? Math.abs(limit) > 90 : spans[0] + 2 * (margins[0] + size) > 360);
      return given[k][end] ?? (isOffGlobe ? null : limit);
    }),
  );
  const [[west, east], [south, north]] = limits;
  return { cells: settings.map.cells, step: size, xmin: west, xmax: east, ymin: south, ymax: north };
}
