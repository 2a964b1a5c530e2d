import type { ModelType } from "../models/model";
import type { Kind, Trial } from "./parameters";

export interface Candidate {
  kinds: Kind[];
  /** By how much its −2 log L must beat the first candidate's before `fit=auto` prefers it. */
  price: number;
}

/**
 * A model that is too rough costs little in kriging, and one that is too smooth can cost much, so the smoother a type,
 * the more evidence it needs. The spherical likelihood is bumpy, and wins small margins by chance.
 */
const COMMON: Candidate[] = [
  { kinds: [{ type: "exponential" }], price: 0 },
  { kinds: [{ type: "spherical" }], price: 6 },
  { kinds: [{ type: "matern", shape: 1.5 }], price: 8 },
  { kinds: [{ type: "gaussian" }], price: 10 },
];

/** Two scales of variation. Fewer samples than `NESTED_FROM` seldom show them, so there it isn't tried. */
export const NESTED: Candidate = { kinds: [{ type: "spherical" }, { type: "exponential" }], price: 8 };
export const NESTED_FROM = 200;

/** The shapes with a closed form, which are many times quicker to fit and to krige with than the rest. */
const MATERN_SHAPES = [0.5, 1.5, 2.5];

export function candidatesFor(types?: ModelType[]): Candidate[] {
  if (!types) return COMMON;
  const structures = types.filter((type) => type !== "nugget");
  return (structures.includes("matern") ? MATERN_SHAPES : [0]).map((shape) => ({
    kinds: structures.map((type) => (type === "matern" ? { type, shape } : { type })),
    price: 0,
  }));
}

/** A range of half the survey, give or take a factor of 7 below, and of 2 above, where the samples say little of it. */
function rangePenalty(logRange = 0): number {
  const excess = logRange - Math.log(0.5);
  return (excess / (excess > 0 ? 0.7 : 2)) ** 2;
}

/** Neither all nugget nor none. */
function nuggetPenalty(angle: number): number {
  const part = Math.sin(angle) ** 2;
  return -0.6 * Math.log(part + 0.01) - 0.5 * Math.log(1.001 - part);
}

/** −2 log of a weak prior, which steadies a fit where the samples leave it free. It puts mild anisotropy before strong. */
export function implausibility({ knobs }: Trial): number {
  const { nugget, cosine = 0, sine = 0 } = knobs;
  const ranges = Object.keys(knobs).filter((name) => name.startsWith("range"));
  return (
    ranges.reduce((sum, name) => sum + rangePenalty(knobs[name]), 0) +
    (nugget === undefined ? 0 : nuggetPenalty(nugget)) +
    3 * Math.log1p(cosine ** 2 + sine ** 2)
  );
}
