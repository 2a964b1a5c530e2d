import type { ModelType } from "../models/model";
import type { StructureType } from "./parameters";

export interface CandidateModel {
  structureTypes: StructureType[];
  /** `fit=auto` adds this to its −2 log L, so it must beat the first candidate by this much. */
  penalty: number;
}

/**
 * A model that is too rough loses little accuracy in kriging, and one that is too smooth can lose much, so smoother
 * types have larger penalties. The spherical likelihood has many local maxima, and wins small margins by chance.
 */
const COMMON: CandidateModel[] = [
  { structureTypes: [{ type: "exponential" }], penalty: 0 },
  { structureTypes: [{ type: "spherical" }], penalty: 6 },
  { structureTypes: [{ type: "matern", shape: 1.5 }], penalty: 8 },
  { structureTypes: [{ type: "gaussian" }], penalty: 10 },
];

/** Two scales of variation. Small datasets seldom show them, so it is tried only with enough samples. */
export const NESTED: CandidateModel = { structureTypes: [{ type: "spherical" }, { type: "exponential" }], penalty: 8 };
export const MIN_SAMPLES_FOR_NESTED = 200;

/** The shapes with a closed form, which are many times quicker to fit and to krige with than the rest. */
const MATERN_SHAPES = [0.5, 1.5, 2.5];

export function candidatesFor(types?: ModelType[]): CandidateModel[] {
  if (!types) return COMMON;
  const structures = types.filter((type) => type !== "nugget");
  return (structures.includes("matern") ? MATERN_SHAPES : [0]).map((shape) => ({
    structureTypes: structures.map((type) => (type === "matern" ? { type, shape } : { type })),
    penalty: 0,
  }));
}
