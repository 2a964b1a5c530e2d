import type { TrialModel } from "./parameters";

/** Favours a range of half the samples' extent, within a factor of 7 below, and of 2 above, where the data say little. */
function rangePenalty(logRange = 0): number {
  const excess = logRange - Math.log(0.5);
  return (excess / (excess > 0 ? 0.7 : 2)) ** 2;
}

/** Disfavours both a pure nugget and a nugget of zero. */
function nuggetPenalty(angle: number): number {
  const fraction = Math.sin(angle) ** 2;
  return -0.6 * Math.log(fraction + 0.01) - 0.5 * Math.log(1.001 - fraction);
}

/** Favours mild anisotropy over strong. */
const anisotropyPenalty = (cosine = 0, sine = 0): number => 3 * Math.log1p(cosine ** 2 + sine ** 2);

/** −2 log of a weak prior, which stabilises the parameters that the samples determine poorly. */
export function priorPenalty({ parameters }: TrialModel): number {
  const { nugget, cosine, sine } = parameters;
  const ranges = Object.keys(parameters).filter((name) => name.startsWith("range"));
  return (
    ranges.reduce((sum, name) => sum + rangePenalty(parameters[name]), 0) +
    (nugget === undefined ? 0 : nuggetPenalty(nugget)) +
    anisotropyPenalty(cosine, sine)
  );
}
