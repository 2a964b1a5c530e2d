import { MAX_DIMENSIONS } from "../math/minimise";
import { dot, isInfinite, isZonal, shortestRange, unitVector, withRange, type Vector } from "../models/anisotropy";
import { families } from "../models/families";
import type { Curve, Model, Structure } from "../models/model";
import type { DirectedLag } from "./directed-lags";

/** The parameters of one structure that a fit leaves as they are. */
export interface Locks {
  sill?: boolean;
  range?: boolean;
  shape?: boolean;
}

/** The longest range tried, in multiples of the last class's distance. Longer ones hardly change the curve's form. */
const MAX_RANGE_FACTOR = 20;

/** The greatest ratio tried between a range and its minor range. A thinner ellipse keeps its shape. */
const MAX_AXIS_RATIO = 30;

/** One number that the search varies, in the structure of index `k`. */
interface Parameter {
  k: number;
  limits: number[];
  set(structure: Structure, value: number): Structure;
}

/** Whether variograms in these directions can tell a curve's minor range from its range. */
export function showsMinorRange({ range, minor, azimuth = 0 }: Curve, directions: Vector[]): boolean {
  if (minor === undefined || !(Math.max(range / minor, minor / range) <= MAX_AXIS_RATIO * 1.001)) return false;
  if (isInfinite(range)) return false;
  // They must differ in their angle to the axes. Two that mirror each other about an axis have the same curve.
  const shares = directions.map((direction) => dot(direction, unitVector(azimuth - 90)) ** 2);
  return Math.max(...shares) - Math.min(...shares) >= 0.2;
}

/** A zonal structure with its finite ranges scaled, so that the shortest has this length. */
function withShortestRange(structure: Structure, length: number): Structure {
  const scaled = { ...structure };
  for (const name of ["range", "minor", "vertical"] as const) {
    const range = structure[name];
    if (range !== undefined && !isInfinite(range)) scaled[name] = (range * length) / shortestRange(structure);
  }
  return scaled;
}

function rangeParameter(structure: Structure, k: number, distances: number[]): Parameter {
  const [low, high] = [Math.min(...distances) / 2, Math.max(...distances)];
  if (isZonal(structure)) return { k, limits: [low, MAX_RANGE_FACTOR * high], set: withShortestRange };
  const anisotropyRatio = structure.range / shortestRange(structure);
  return { k, limits: [low, MAX_RANGE_FACTOR * anisotropyRatio * high], set: withRange };
}

const withShape: Parameter["set"] = (structure, shape) => ({ ...structure, shape });
const withMinorShare: Parameter["set"] = (structure, share) => ({ ...structure, minor: share * structure.range });

/**
 * Maps the unit cube to the ranges and shapes that are not locked, one axis each, on logarithmic scales. A minor range
 * has an axis too if the classes' directions show it, and otherwise stays in proportion to its range.
 */
export function freeParameters(
  model: Model,
  locks: Locks[],
  lags: DirectedLag[],
): { dimensions: number; modelAt(point: number[]): Model } {
  const distances = lags.map(({ distance }) => distance);
  const directions = [...new Set(lags.map(({ direction }) => direction))].filter((each) => each !== undefined);
  const axes = model.flatMap((structure, k): Parameter[] => {
    const { bounded, shape } = families[structure.type];
    // A type with no sill has no range to fit: it only scales the slope.
    const hasRange = bounded && structure.type !== "nugget" && !locks[k]?.range;
    return [
      ...(hasRange ? [rangeParameter(structure, k, distances)] : []),
      ...(shape && !locks[k]?.shape ? [{ k, limits: shape.fitBounds, set: withShape }] : []),
    ];
  });
  for (const [k, structure] of model.entries()) {
    if (axes.length < MAX_DIMENSIONS && !locks[k]?.range && showsMinorRange(structure, directions))
      axes.push({ k, limits: [1 / MAX_AXIS_RATIO, MAX_AXIS_RATIO], set: withMinorShare });
  }
  return {
    dimensions: axes.length,
    modelAt: (point) => {
      const moved = [...model];
      axes.forEach(({ k, set, limits: [low, high] }, axis) => {
        moved[k] = set(moved[k], low * (high / low) ** point[axis]);
      });
      return moved;
    },
  };
}
