import { families, shapeOf } from "../models/families";
import type { Curve, Model } from "../models/model";
import type { Evidence } from "./likelihood-data";

export type Kind = Pick<Curve, "type" | "shape">;

/**
 * The numbers that a search moves, by name. Each is 0 when left out.
 *
 * - `nugget`: an angle, whose squared sine is the nugget's part of γ at the usual distance between samples;
 * - `range0`, `range1`, …: the logarithm of each structure's range, as a mean over directions;
 * - `share1`, …: the logarithm of a structure's part of that γ, over the first structure's;
 * - `shape0`, …: the logit of a power's Shape, between its limits;
 * - `cosine`, `sine`: log(Range / Minor range) times the cosine and sine of twice the azimuth, which is smooth at isotropy;
 * - `vertical`: the logarithm of the mean horizontal range over the vertical one;
 * - `variance`: the logarithm of that γ. Without measurement errors it needs no search.
 */
export type Knobs = Partial<Record<string, number>>;

export interface Trial {
  kinds: Kind[];
  knobs: Knobs;
}

/** The least nugget, as a part of the sill, which keeps the smoothest model solvable at any samples. */
export const MIN_NUGGET = 1e-7;
/** In extents of the survey. Longer ranges differ only in a sill that no pair of samples can see. */
const LONGEST_RANGE = 4;

export function limitsOf(knob: string, { fineSpacing }: Evidence): [number, number] {
  if (knob === "nugget") return [0, Math.PI / 2];
  if (knob.startsWith("range")) return [Math.log(fineSpacing / 2), Math.log(LONGEST_RANGE)];
  if (knob === "cosine" || knob === "sine") return [-5, 5];
  if (knob === "variance") return [-20, 4];
  return [-8, 8];
}

/** The knobs of the structures themselves. Without a sill, a range only sets the unit of the slope. */
export const structureKnobs = (kinds: Kind[]): string[] =>
  kinds.flatMap(({ type }, k) => [
    ...(families[type].bounded ? [`range${k}`] : []),
    ...(type === "power" ? [`shape${k}`] : []),
    ...(k > 0 ? [`share${k}`] : []),
  ]);

/** The directions and proportions that the knobs give to a structure of mean range `range`. */
export function stretched(range: number, { cosine, sine, vertical }: Knobs): Omit<Curve, "type"> {
  const level = range * Math.exp((vertical ?? 0) / 2);
  const upright = { vertical: range * Math.exp(-(vertical ?? 0) / 2) };
  if (cosine === undefined || sine === undefined) return { range: level, ...(vertical !== undefined && upright) };
  const root = Math.exp(Math.hypot(cosine, sine) / 2);
  return {
    range: level * root,
    minor: level / root,
    azimuth: ((Math.atan2(sine, cosine) * 90) / Math.PI + 180) % 180,
    ...(vertical !== undefined && upright),
  };
}

function shaped(kind: Kind, logit = 0): Kind {
  const [low, high] = families.power.shapeLimits ?? [1, 1];
  return kind.type === "power" ? { ...kind, shape: low + (high - low) / (1 + Math.exp(-logit)) } : kind;
}

export function modelOf({ kinds, knobs }: Trial, { coarseSpacing }: Evidence): Model {
  const gamma = Math.exp(knobs.variance ?? 0);
  const nugget = kinds.length ? gamma * Math.sin(knobs.nugget ?? 0) ** 2 : gamma;
  const shares = kinds.map((_, k) => Math.exp(knobs[`share${k}`] ?? 0));
  const perShare = (gamma - nugget) / shares.reduce((sum, share) => sum + share, 0);
  const structures = kinds.map((each, k) => {
    const kind = shaped(each, knobs[`shape${k}`]);
    const range = Math.exp(knobs[`range${k}`] ?? 0);
    const unit = families[kind.type].gamma(coarseSpacing / range, shapeOf(kind));
    return { ...kind, sill: (perShare * shares[k]) / unit, ...stretched(range, knobs) };
  });
  const floor = MIN_NUGGET * structures.reduce((sum, { sill }) => sum + sill, 0);
  return [{ type: "nugget", sill: nugget + floor, range: 0 }, ...structures];
}
