import type { ParsedSamples } from "../../cells/input/samples";
import type { AutofitPlan } from "../../core/autofit/plan";
import { roughVariance, type CensoredSamples } from "../../core/data/censoring";
import { forward } from "../../core/data/transform";
import type { CensoredSetup, PseudoObservations } from "../../core/kriging/censored";
import type { KrigingSetup } from "../../core/kriging/setup";
import { mean } from "../../core/math/statistics";
import { Refusal } from "../../core/refusal";
import { usesAllSamples } from "../../core/search/search";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { sharedResult } from "../../workers/shared-results";
import type { Trend } from "./drift";

// What `nondetect=censored` adds to each kind of call. Until then, the samples' values hold half of each limit.

/** The samples with their limits, transformed as the values are. Undefined unless some are to be treated as censored. */
export function censoredSamples(samples: ParsedSamples, trend?: Trend): CensoredSamples | undefined {
  const { locations, errors, nonDetects, transform } = samples;
  if (!nonDetects?.isCensored) return undefined;
  const { sides, limits, place } = nonDetects;
  if (!sides.includes(0)) {
    throw new Refusal(
      `${place.argument}: none was measured, so nothing tells how far beyond their limits they lie. Use nondetect=half, or nondetect=limit.`,
    );
  }
  const values = samples.values.map((value, i) => {
    if (sides[i] === 0) return value;
    return transform ? forward(transform, limits[i]) : limits[i];
  });
  return { locations, values, errors, regressors: trend?.regressors, sides };
}

/** The same samples with one number each, and no longer censored. */
const uncensored = (samples: ParsedSamples, values: Float64Array): ParsedSamples => ({
  ...samples,
  values,
  nonDetects: samples.nonDetects && { ...samples.nonDetects, isCensored: false },
});

export function censoredModel(control: Control, plan: AutofitPlan, samples: CensoredSamples, argument = "values") {
  if (!(roughVariance(samples) > 0)) {
    throw new Refusal(
      `${argument}: too few were measured to tell how much they vary, which nondetect=censored needs for a model. Use nondetect=half.`,
    );
  }
  const input = { ...plan, samples };
  return sharedResult(["autofitCensored", input], control, (shared) => run("autofitCensored", input, shared));
}

const pseudoObservations = (control: Control, setup: CensoredSetup): Promise<PseudoObservations> =>
  sharedResult(["pseudoObservations", setup], control, (shared) => run("pseudoObservations", setup, shared));

/** Replaces each censored sample with its expected value under an automatic, isotropic model. */
export async function withExpectedValues(control: Control, samples: ParsedSamples, trend?: Trend) {
  const censored = censoredSamples(samples, trend);
  if (!censored) return samples;
  const drift = trend?.form;
  const plan: AutofitPlan = { samples: censored, drift, method: "auto", types: ["exponential"], anisotropy: "no" };
  const { model } = await censoredModel(control, plan, censored, samples.nonDetects?.place.argument);
  return uncensored(samples, (await pseudoObservations(control, { samples: censored, model, drift })).expected);
}

/** Turns samples that were read without a transform into indicators. */
export async function withIndicators(control: Control, samples: ParsedSamples, threshold: number) {
  const { values, sides = new Int8Array(values.length) } = censoredSamples(samples) ?? { values: samples.values };
  return uncensored(samples, await run("censoredIndicators", { values, sides, threshold }, control));
}

/**
 * Replaces a setup's censored samples with pseudo-observations. If its `mean` is only the average of the values, that
 * becomes the average of their expected values.
 */
export async function withPseudoObservations(
  control: Control,
  setup: KrigingSetup,
  samples: CensoredSamples,
  isMeanGiven: boolean,
): Promise<{ setup: KrigingSetup; pseudoObservations: PseudoObservations }> {
  const { model, drift, search } = setup;
  const given = { samples, model, drift, isForSearch: !usesAllSamples(search, samples.locations.count) };
  const level =
    setup.mean === undefined || isMeanGiven ? setup.mean : mean((await pseudoObservations(control, given)).expected);
  const found = await pseudoObservations(control, { ...given, mean: level });
  const { values, errors } = found;
  return { setup: { ...setup, mean: level, samples: { ...setup.samples, values, errors } }, pseudoObservations: found };
}
