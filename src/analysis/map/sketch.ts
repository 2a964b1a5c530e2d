import { maxIndex, minIndex } from "d3-array";
import { pick } from "../../core/math/row-matrix";
import type { SourceColumns, UsableSamples } from "../samples";
import type { ModelledSetup } from "../setup";
import { powerTransform } from "../transform";

// A sketch is a map that is quick enough to follow the hand, however many samples there are. It is only ever drawn.

/** Along the longer side. */
export const SKETCH_CELLS = 40;
const MAX_SAMPLES = 2000;
/** With more samples, a sketch has a small neighbourhood in place of the user's. A back-transform needs variances. */
const MAX_GLOBAL_SAMPLES = { plain: 1000, transformed: 400 };
const NEAREST = 24;

const thinnings = new WeakMap<UsableSamples, UsableSamples>();

/** The outermost points, one from each of a sketch's cells, and then some of the rest, evenly through the table. */
function spreadPoints({ x, y, z }: UsableSamples["points"]): number[] {
  const chosen = new Set<number>();
  const [columns, rows] = [x, y, z].map((axis) => {
    const [first, last] = [minIndex(axis), maxIndex(axis)];
    const [low, high] = [axis[first], axis[last]];
    chosen.add(first).add(last);
    return axis.map((value) => Math.round(((SKETCH_CELLS - 1) * (value - low)) / (high - low || 1)));
  });
  const isFilled = new Uint8Array(SKETCH_CELLS ** 2);
  columns.forEach((column, point) => {
    const cell = rows[point] * SKETCH_CELLS + column;
    if (!isFilled[cell]) chosen.add(point);
    isFilled[cell] = 1;
  });
  const more = MAX_SAMPLES - chosen.size;
  for (let k = 0; k < more; k++) chosen.add(Math.floor((k * x.length) / more));
  return [...chosen].sort((a, b) => a - b);
}

/** The cells and points of some of the samples. The summary stays that of all, so a default threshold does too. */
function thinned(samples: UsableSamples): UsableSamples {
  const { points } = samples;
  const chosen = spreadPoints(points);
  const kept = (columns: SourceColumns): SourceColumns => ({
    ...columns,
    cells: chosen.map((point) => columns.cells[points.rows[point]]),
  });
  const { coords, values, second, valuesAndErrors } = samples;
  return {
    ...samples,
    coords: kept(coords),
    values: kept(values),
    second: second && kept(second),
    valuesAndErrors: valuesAndErrors && kept(valuesAndErrors),
    covariates: null,
    cleaned: null,
    points: {
      x: pick(points.x, chosen),
      y: pick(points.y, chosen),
      z: pick(points.z, chosen),
      values: pick(points.values, chosen),
      rows: Int32Array.from(chosen.keys()),
      summary: points.summary,
    },
  };
}

/** The setup of a sketch: points in place of blocks, an uncalibrated back-transform, and few samples and neighbours. */
export function sketchSetup(setup: ModelledSetup): ModelledSetup {
  const { samples, settings } = setup;
  const count = samples.points.x.length;
  if (count > MAX_SAMPLES && !thinnings.has(samples)) thinnings.set(samples, thinned(samples));
  const { nearest, radius } = settings.kriging;
  const isTransformed = powerTransform(settings) !== null;
  const search = count > MAX_GLOBAL_SAMPLES[isTransformed ? "transformed" : "plain"] && {
    nearest: typeof nearest === "number" ? Math.min(nearest, NEAREST) : NEAREST,
    // Thinned samples are further apart than the radius was chosen for.
    radius: count > MAX_SAMPLES ? null : radius,
    min: null,
    sectors: null,
  };
  const kriging = { ...settings.kriging, ...search, blockX: null };
  const isCalibrated = settings.data.transform === "auto" && isTransformed;
  const data = isCalibrated ? { ...settings.data, transform: "boxcox" as const } : settings.data;
  return { ...setup, samples: thinnings.get(samples) ?? samples, settings: { ...settings, data, kriging } };
}
