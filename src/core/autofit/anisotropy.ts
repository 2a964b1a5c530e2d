import type { Coordinates } from "../geometry/coordinates";
import { mean, variance } from "../math/statistics";
import { COARSE_TOLERANCE, lowestCost, type Optimiser, type ScoredModel } from "./optimiser";
import type { ParameterValues } from "./parameters";

export type AnisotropyKind = "vertical" | "horizontal";

/** The kinds of anisotropy that samples at these locations could show. */
export function possibleAnisotropies({ data, count, dimensions }: Coordinates): AnisotropyKind[] {
  if (dimensions < 2) return [];
  const [x, y, z] = [0, 1, 2].map((k) => Float64Array.from({ length: count }, (_, i) => data[3 * i + k]));
  const [xx, yy, zz] = [x, y, z].map(variance);
  const [meanX, meanY] = [x, y].map(mean);
  const xy = mean(x.map((value, i) => (value - meanX) * (y[i] - meanY)));
  const spansPlane = xx * yy - xy * xy > 1e-6 * xx * yy;
  const kinds: AnisotropyKind[] = [];
  if (zz > 0 && xx + yy > 0) kinds.push("vertical");
  if (spansPlane) kinds.push("horizontal");
  return kinds;
}

export const ANISOTROPY_PARAMETERS: Record<AnisotropyKind, string[]> = {
  vertical: ["vertical"],
  horizontal: ["cosine", "sine"],
};

const isAnisotropyParameter = (name: string): boolean => Object.values(ANISOTROPY_PARAMETERS).flat().includes(name);

export const anisotropyParameters = (parameters: ParameterValues): ParameterValues =>
  Object.fromEntries(Object.entries(parameters).filter(([name]) => isAnisotropyParameter(name)));

export const withoutAnisotropy = (parameters: ParameterValues): ParameterValues =>
  Object.fromEntries(Object.entries(parameters).filter(([name]) => !isAnisotropyParameter(name)));

/** Horizontal anisotropies with one ratio of ranges, at evenly spaced azimuths. */
function aroundCompass(ratio: number, directions: number): ParameterValues[] {
  return Array.from({ length: directions }, (_, k) => ({
    cosine: Math.log(ratio) * Math.cos((2 * Math.PI * k) / directions),
    sine: Math.log(ratio) * Math.sin((2 * Math.PI * k) / directions),
  }));
}

/** Starting values for the search, each with an amount to add to every log range. */
const STARTS: Record<AnisotropyKind, { parameters: ParameterValues; logRangeShift: number }[]> = {
  vertical: [-4, -2, 0, 2, 4, 6].flatMap((vertical) =>
    [-0.5, 0.5].map((fraction) => ({ parameters: { vertical }, logRangeShift: fraction * vertical })),
  ),
  horizontal: [...aroundCompass(1, 1), ...aroundCompass(2, 6), ...aroundCompass(6, 12)].map((parameters) => ({
    parameters,
    logRangeShift: 0,
  })),
};

/** Strong anisotropy looks like a nugget to an isotropic model, so each start is also tried with this small nugget. */
const SMALL_NUGGET = 0.4;

/** Refits `base` with one more kind of anisotropy. */
export function fitAnisotropy(optimiser: Optimiser, base: ScoredModel, kind: AnisotropyKind): ScoredModel {
  const ranges = Object.entries(base.parameters).filter(([name]) => name.startsWith("range"));
  const { nugget = 0 } = base.parameters;
  const nuggets = nugget > 2 * SMALL_NUGGET ? [nugget, SMALL_NUGGET] : [nugget];
  const starts = STARTS[kind].flatMap(({ parameters, logRangeShift }) => {
    const shiftedRanges = Object.fromEntries(ranges.map(([name, range = 0]) => [name, range + logRangeShift]));
    return nuggets.map((startNugget) =>
      optimiser.evaluate(base, { ...parameters, ...shiftedRanges, nugget: startNugget }),
    );
  });
  return optimiser.refine(lowestCost(starts), {}, COARSE_TOLERANCE / 2);
}
