import { families, shapeOf } from "../models/families";
import type { Curve, Model, ModelType } from "../models/model";
import type { LikelihoodData } from "./likelihood-data";

export type StructureType = Pick<Curve, "type" | "shape">;

/**
 * The parameters that the optimiser varies, by name. An omitted one is 0. Below, γ₀ is γ at the typical distance
 * between neighbouring samples.
 *
 * - `nugget`: an angle, whose squared sine is the nugget's fraction of γ₀;
 * - `range0`, `range1`, …: the logarithm of each structure's range, as a mean over directions;
 * - `share1`, …: the logarithm of a structure's contribution to γ₀, over the first structure's;
 * - `shape0`, …: the logit of a power model's Shape, between its limits;
 * - `cosine`, `sine`: log(Range / Minor range) times the cosine and sine of twice the azimuth. Unlike a ratio and an
 *   angle, these are smooth at isotropy;
 * - `vertical`: the logarithm of the mean horizontal range over the vertical one;
 * - `variance`: the logarithm of γ₀. It is searched for only with measurement errors; otherwise it has a closed form.
 */
export type ParameterValues = Partial<Record<string, number>>;

/** A model as the optimiser sees it: a nugget plus these structures, with these values. */
export interface TrialModel {
  structureTypes: StructureType[];
  parameters: ParameterValues;
}

/** The minimum nugget, as a fraction of the sill. It keeps even the smoothest model solvable at any locations. */
export const MIN_NUGGET = 1e-7;
/** In multiples of the samples' extent. Longer ranges differ only at distances that no pair of samples spans. */
const LONGEST_RANGE = 4;

export function parameterBounds(name: string, { fineSpacing }: LikelihoodData): [number, number] {
  if (name.startsWith("nugget")) return [0, Math.PI / 2];
  if (name.startsWith("range")) return [Math.log(fineSpacing / 2), Math.log(LONGEST_RANGE)];
  if (name === "cosine" || name === "sine") return [-5, 5];
  if (name === "variance") return [-20, 4];
  return [-8, 8];
}

/** The parameters of the structures themselves. A type with no sill has no range to fit: it only scales the slope. */
export const structureParameterNames = (structureTypes: StructureType[]): string[] =>
  structureTypes.flatMap(({ type }, k) => [
    ...(families[type].bounded ? [`range${k}`] : []),
    ...(searchedShapeBounds(type) ? [`shape${k}`] : []),
    ...(k > 0 ? [`share${k}`] : []),
  ]);

/** The directional ranges and the azimuth that the parameters give a structure whose mean range is `range`. */
export function anisotropicRanges(range: number, { cosine, sine, vertical }: ParameterValues): Omit<Curve, "type"> {
  const horizontal = range * Math.exp((vertical ?? 0) / 2);
  const verticalRange = { vertical: range * Math.exp(-(vertical ?? 0) / 2) };
  if (cosine === undefined || sine === undefined)
    return { range: horizontal, ...(vertical !== undefined && verticalRange) };
  const rootRatio = Math.exp(Math.hypot(cosine, sine) / 2);
  return {
    range: horizontal * rootRatio,
    minor: horizontal / rootRatio,
    azimuth: ((Math.atan2(sine, cosine) * 90) / Math.PI + 180) % 180,
    ...(vertical !== undefined && verticalRange),
  };
}

function withShape(structureType: StructureType, logit = 0): StructureType {
  const bounds = searchedShapeBounds(structureType.type);
  if (!bounds) return structureType;
  const [low, high] = bounds;
  return { ...structureType, shape: low + (high - low) / (1 + Math.exp(-logit)) };
}

export function modelOf(
  { structureTypes, parameters }: TrialModel,
  { coarseSpacing }: Pick<LikelihoodData, "coarseSpacing">,
): Model {
  const gamma = Math.exp(parameters.variance ?? 0);
  const nugget = structureTypes.length ? gamma * Math.sin(parameters.nugget ?? 0) ** 2 : gamma;
  const shares = structureTypes.map((_, k) => Math.exp(parameters[`share${k}`] ?? 0));
  const perShare = (gamma - nugget) / shares.reduce((sum, share) => sum + share, 0);
  const structures = structureTypes.map((each, k) => {
    const structureType = withShape(each, parameters[`shape${k}`]);
    const range = Math.exp(parameters[`range${k}`] ?? 0);
    const unitGamma = families[structureType.type].gamma(coarseSpacing / range, shapeOf(structureType));
    return { ...structureType, sill: (perShare * shares[k]) / unitGamma, ...anisotropicRanges(range, parameters) };
  });
  const minNugget = MIN_NUGGET * structures.reduce((sum, { sill }) => sum + sill, 0);
  return [{ type: "nugget", sill: nugget + minNugget, range: 0 }, ...structures];
}

/** The bounds of a type's Shape, if the optimiser searches for it and it isn't taken from a list. */
function searchedShapeBounds(type: ModelType): [number, number] | undefined {
  const { shape } = families[type];
  return shape?.autofitValues ? undefined : shape?.fitBounds;
}
