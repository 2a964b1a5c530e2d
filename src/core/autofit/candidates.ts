import { families, modelTypes } from "../models/families";
import type { ModelType } from "../models/model";
import type { StructureType } from "./parameters";

export interface CandidateModel {
  structureTypes: StructureType[];
  /** `fit=auto` adds this to its −2 log L, so it must beat the first candidate by this much. */
  penalty: number;
}

/** The types that are tried when none is given, the least penalty first. */
const COMMON: CandidateModel[] = modelTypes
  .flatMap((type) => {
    const { autofitPenalty, shape } = families[type];
    if (autofitPenalty === undefined) return [];
    return [{ structureTypes: [shape ? { type, shape: shape.initial } : { type }], penalty: autofitPenalty }];
  })
  .sort((a, b) => a.penalty - b.penalty);

/** Two scales of variation. Small datasets seldom show them, so it is tried only with enough samples. */
export const NESTED: CandidateModel = { structureTypes: [{ type: "spherical" }, { type: "exponential" }], penalty: 8 };
export const MIN_SAMPLES_FOR_NESTED = 200;

export function candidatesFor(types?: ModelType[]): CandidateModel[] {
  if (!types) return COMMON;
  const structures = types.filter((type) => type !== "nugget");
  const listedShapes = (type: ModelType) => families[type].shape?.autofitValues;
  const shapes = structures.map(listedShapes).find(Boolean) ?? [0];
  return shapes.map((shape) => ({
    structureTypes: structures.map((type) => (listedShapes(type) ? { type, shape } : { type })),
    penalty: 0,
  }));
}
