import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { shiftFor } from "../autofit/choose-transform";
import { likelihoodData } from "../autofit/likelihood-data";
import { measuredValues, mergeCensored, type CensoredSamples } from "../data/censoring";
import { pickSamples } from "../data/samples";
import { keepsPrecision } from "../data/transform";
import { boundingBox, diagonal } from "../geometry/coordinates";
import { TrendSurface } from "../interpolation/trend-surface";
import type { PolynomialForm } from "../math/polynomial";
import { randomStreams } from "../math/random";
import { mean } from "../math/statistics";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { drawCensored } from "../simulation/censored-draws";
import { explore, modelGrid, type GridPlace } from "./model-grid";
import { inModelSpace } from "./sequential-field";
import type { FieldModel } from "./site";
import { siteSamples, type KrigedSamples } from "./site-samples";
import { toGaussian, type Warp } from "./warp";
import { WarpLikelihood, type Candidate } from "./warp-likelihood";

export interface ModelDrawPlan extends KrigedSamples {
  /** The fitted model, whose types and anisotropy every draw keeps. */
  model: Model;
  drift?: PolynomialForm;
  /** For each model to draw, how many warps go with it. */
  sizes: number[];
  seed: number;
}

/** A model that the samples allow, with its most probable warp, and some that were drawn. */
export interface ModelDraw extends FieldModel {
  warps: Warp[];
}

/** The powers that a warp starts from under `transform=auto`. Its bends reach those in between. */
const POWERS = [
  { lambda: 1, prior: 0.3 },
  { lambda: 0.5, prior: 0.2 },
  { lambda: 0, prior: 0.5 },
];
/** The shares of the measurements that lie below the knots. */
const KNOT_SHARES = [0.1, 0.25, 0.4, 0.52, 0.63, 0.73, 0.82, 0.9, 0.96];
/** With censored samples, their values and the model are drawn in turn. The first rounds only let that settle. */
const CENSORED_ROUNDS = { settling: 2, kept: 2 };

function candidatesFor({ values }: CensoredSamples, { floor }: Warp): Candidate[] {
  const sorted = values
    .map((value) => (value <= floor.below && floor.value < floor.below ? floor.value : value))
    .sort();
  const [shift, isPositive] = [shiftFor(sorted), values.every((value) => value > 0)];
  return POWERS.flatMap(({ lambda, prior }) => {
    if (lambda === 1) return [{ prior }];
    const transform = { lambda, shift: lambda > 0 && isPositive && floor.value >= 0 ? 0 : shift };
    return keepsPrecision(transform, sorted[sorted.length - 1]) ? [{ transform, prior }] : [];
  });
}

/** Each knot lies halfway between two distinct measurements, so that ties stay on one piece. */
function bendsFor(samples: CensoredSamples): number[] {
  const sorted = measuredValues(samples).sort();
  const bends = KNOT_SHARES.flatMap((share) => {
    const below = sorted[Math.floor(share * (sorted.length - 1))];
    const above = sorted.find((value) => value > below);
    return above === undefined ? [] : [(below + above) / 2];
  });
  return [...new Set(bends)];
}

/** The samples that the likelihood is worked out on, grouped by the model's own measure of distance. */
function likelihoodSamples(samples: CensoredSamples, { model, drift }: ModelDrawPlan) {
  const merged = mergeCensored(samples);
  const locations = inModelSpace(merged.locations, model);
  const numbered = { locations, values: merged.values.map((_, i) => i) };
  const grouped = likelihoodData({ samples: numbered, extent: 1, variance: 1, hasNearCoincident: false });
  const rows = grouped.samples.values;
  const kept = { ...pickSamples(merged, rows), sides: Int8Array.from(rows, (row) => merged.sides[row]) };
  const distances = { spacing: grouped.coarseSpacing, extent: diagonal(boundingBox(locations)) };
  return { data: { ...grouped, drift, samples: kept }, distances };
}

/** Draws how far the Gaussian field lies beyond each censored sample's limit, given the last such `depths`. */
function drawDepths(
  { samples, drift }: { samples: CensoredSamples; drift?: PolynomialForm },
  { model, warp }: FieldModel,
  depths: Float64Array | undefined,
  generator: RandomGenerator,
): Float64Array {
  const { locations, regressors, sides } = samples;
  const limits = samples.values.map((value) => toGaussian(warp, value));
  const values = limits.map((limit, i) => limit + (depths?.[i] ?? 0));
  const trend =
    drift && regressors
      ? new TrendSurface({ form: drift, regressors, values }).at(regressors)
      : values.slice().fill(mean(values));
  const residuals = limits.map((limit, i) => limit - trend[i]);
  return drawCensored({ locations, values: residuals, sides }, model, [generator]).map(
    (draw, i) => draw - residuals[i],
  );
}

function logSum(items: { logWeight: number }[]): number {
  const largest = Math.max(...items.map(({ logWeight }) => logWeight));
  return largest + Math.log(items.reduce((sum, { logWeight }) => sum + Math.exp(logWeight - largest), 0));
}

const mostProbable = <Item extends { logWeight: number }>(items: Item[]): Item =>
  items.reduce((a, b) => (b.logWeight > a.logWeight ? b : a));

/** Picks `count` items by their weights, at evenly spaced quantiles, so that a few cover the distribution. */
function pickEvenly<Item extends { logWeight: number }>(items: Item[], count: number, generator: RandomGenerator) {
  const [total, offset] = [logSum(items), uniformFloat64(generator)];
  let cumulative = 0;
  const ends = items.map(({ logWeight }) => (cumulative += Math.exp(logWeight - total)));
  return Array.from(
    { length: count },
    (_, k) => items[ends.findIndex((end) => end >= ((k + offset) / count) * cumulative)],
  );
}

/** Draws models and warps from their posterior distribution. docs/site.md gives the method. */
export function drawModels(plan: ModelDrawPlan): ModelDraw[] {
  const { samples, warp } = siteSamples(plan);
  const { data, distances } = likelihoodSamples(samples, plan);
  const { sides } = data.samples;
  const likelihood = plan.limits
    ? new WarpLikelihood(data, sides, candidatesFor(samples, warp), bendsFor(data.samples), warp.floor)
    : new WarpLikelihood(data, sides, [{ transform: warp.transform, prior: 1 }], [], warp.floor);
  const modelAt = modelGrid(plan.model, distances);
  // The realisations take the streams of the seed itself.
  const [generator] = randomStreams(~plan.seed, 1);
  const isCensored = sides.some(Boolean);
  const { settling, kept } = isCensored ? CENSORED_ROUNDS : { settling: 0, kept: 1 };
  const draws: ModelDraw[] = [];
  let current: FieldModel = { model: plan.model, warp };
  let depths: Float64Array | undefined;
  let start: GridPlace = [0, 0];
  try {
    for (let round = -settling; round < kept; round++) {
      if (isCensored) depths = drawDepths(data, current, depths, generator);
      const cells = explore(start, (place) => {
        const trial = modelAt(place);
        const fits = trial ? likelihood.fit(trial.model, depths) : [];
        if (!trial || fits.length === 0) return undefined;
        return { model: trial.model, fits, logWeight: trial.logPrior + logSum(fits) };
      });
      if (cells.length === 0) {
        throw new Refusal(
          "values: they are too few, or too much alike, to tell how far the fitted model may be wrong. Add samples, or type the model as a text.",
        );
      }
      const sizes = plan.sizes.slice(draws.length, Math.max(0, Math.ceil(((round + 1) / kept) * plan.sizes.length)));
      pickEvenly(cells, sizes.length, generator).forEach(({ model, fits }, k) => {
        const best = mostProbable(fits);
        const warps = pickEvenly(fits, sizes[k], generator).map((fit) => fit.warpOf(fit.posterior.draw(generator)));
        draws.push({ model, warp: best.warpOf(best.posterior.mode), warps });
      });
      const { model, fits, place } = mostProbable(cells);
      const { posterior, warpOf } = mostProbable(fits);
      [current, start] = [{ model, warp: warpOf(posterior.mode) }, place];
      depths = depths?.map((depth) => depth * posterior.mode[posterior.mode.length - 1]);
    }
  } finally {
    likelihood.release();
  }
  return draws;
}
