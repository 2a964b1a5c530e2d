import { measuredValues, mergeCensored, type CensoredSamples } from "../data/censoring";
import { pickSamples, type Samples } from "../data/samples";
import { Fault } from "../estimates";
import { TrendSurface } from "../interpolation/trend-surface";
import { pick, sequence } from "../math/row-matrix";
import { mean } from "../math/statistics";
import { momentsBelow } from "../math/truncated-normal";
import { hasSill, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { ALL_SAMPLES } from "../search/search";
import { leaveOneOut } from "./cross-validation";
import { instabilityMessage } from "./instability";
import { Kriger } from "./kriger";
import { Detail, type KrigingSetup } from "./setup";

export interface CensoredSetup extends Pick<KrigingSetup, "model" | "mean" | "drift"> {
  samples: CensoredSamples;
  /** Whether the result will be kriged from a few neighbours at a time. */
  isForSearch?: boolean;
}

/** Ordinary samples that stand in for censored ones, with an entry for each sample. Measured ones stay as they are. */
export interface PseudoObservations {
  values: Float64Array;
  errors: Float64Array;
  /** Each sample's mean and variance, given all the samples. */
  expected: Float64Array;
  variances: Float64Array;
}

/** A normal distribution for each censored location. */
interface Predictions {
  estimate: Float64Array;
  variance: Float64Array;
}

/** Up to this many locations, each is predicted from all the others. Beyond it, from the nearest few. */
const MAX_GLOBAL = 1000;
const NEAREST = 32;
/** The share of each update that is made. Neighbours are updated together, and would overshoot at 1. */
const DAMPING = 0.7;
const MAX_SWEEPS = 200;
/** The largest change in a sample's distribution that counts as none, in standard deviations of its prediction. */
const TOLERANCE = 1e-4;
/** If the sweeps run out, a result that still moves by more than this is refused. */
const USABLE = 0.02;
/**
 * The largest error variance, as a multiple of the prediction's variance, for a limit so far off that it says nothing. A
 * search may find only such samples, and must then still get a mean from them, so their error is kept smaller.
 */
const MAX_ERROR = { global: 1e6, search: 20 };

/**
 * Expectation propagation (EP). Kriging from the other samples predicts a censored one as normal, and its limit truncates
 * that distribution. The sample is replaced by the observation, with an error variance, that turns the prediction into a
 * normal distribution with the truncated one's mean and variance. This is repeated until the replacements agree. With
 * one censored sample, kriging then gives the exact mean and variance everywhere.
 */
export class ExpectationPropagation {
  private readonly merged: ReturnType<typeof mergeCensored>;
  /** The censored locations. */
  private readonly censored: Int32Array;
  /** The state, with an entry for each location. */
  private readonly state: PseudoObservations;
  private hasStarted = false;

  constructor(private readonly setup: Omit<CensoredSetup, "model">) {
    const { values, errors, sides } = (this.merged = mergeCensored(setup.samples));
    this.censored = sequence(values.length).filter((location) => sides[location] !== 0);
    const zeros = () => new Float64Array(values.length);
    this.state = {
      values: values.slice(),
      errors: errors?.slice() ?? zeros(),
      expected: values.slice(),
      variances: zeros(),
    };
  }

  /** A first guess, in which every sample is predicted by the measurements' mean, with this variance. */
  start(variance: number): PseudoObservations {
    const level = this.setup.mean ?? mean(measuredValues(this.merged));
    const filled = (number: number) => new Float64Array(this.censored.length).fill(number);
    this.update({ estimate: filled(level), variance: filled(variance) }, 1);
    this.hasStarted = true;
    return this.bySample();
  }

  /** The pseudo-observations under a model. Another call goes on from these, which saves sweeps if its model is similar. */
  solve(model: Model, tolerance = TOLERANCE): PseudoObservations {
    if (!this.hasStarted) this.start(totalSill(model));
    let change = this.censored.length > 0 ? Infinity : 0;
    for (let sweep = 0; sweep < MAX_SWEEPS && change > tolerance; sweep++) {
      const isGlobal = this.merged.sides.length <= MAX_GLOBAL;
      change = this.update(isGlobal ? this.predictFromAll(model) : this.predictFromNearest(model), DAMPING);
    }
    if (change <= Math.max(USABLE, tolerance)) return this.bySample();
    throw new Refusal(
      "values: too few were measured to tell how far beyond their limits the rest lie. Use a simpler drift, a model with a nugget, or nondetect=half.",
    );
  }

  private get samples(): Samples {
    const { locations, regressors } = this.merged;
    return { locations, regressors, values: this.state.values, errors: this.state.errors };
  }

  private predictFromAll(model: Model): Predictions {
    const { mean, drift } = this.setup;
    const kriger = new Kriger({ samples: this.samples, model, mean, drift, search: ALL_SAMPLES });
    try {
      const { estimate, variance, fault } = leaveOneOut(kriger, { part: 0, parts: 1 });
      if (this.censored.some((location) => fault[location] !== Fault.None)) {
        throw new Refusal(
          `values: a non-detect can't be estimated, as the other samples don't determine the ${drift?.subject ?? "mean"}. Use a simpler drift, or nondetect=half.`,
        );
      }
      const withoutErrors = variance.map((each, location) => each - this.state.errors[location]);
      return { estimate: pick(estimate, this.censored), variance: pick(withoutErrors, this.censored) };
    } finally {
      kriger.release();
    }
  }

  /** The mean at each location: the known one, or else fitted to the expected values. */
  private trend(): Float64Array {
    const { expected } = this.state;
    const [{ drift: form }, { regressors }] = [this.setup, this.merged];
    if (form && regressors) return new TrendSurface({ form, regressors, values: expected }).at(regressors);
    return new Float64Array(expected.length).fill(this.setup.mean ?? mean(expected));
  }

  /** By simple kriging about the trend of all the samples, as neighbours that are all censored have no mean of their own. */
  private predictFromNearest(model: Model): Predictions {
    const { censored, samples } = this;
    const trend = this.trend();
    const setup: KrigingSetup = {
      samples: { ...samples, regressors: undefined, values: samples.values.map((value, i) => value - trend[i]) },
      model,
      mean: hasSill(model) ? 0 : undefined,
      search: { ...ALL_SAMPLES, nearest: NEAREST },
    };
    const kriger = new Kriger(setup);
    try {
      const { locationOf } = kriger.problem.first;
      const { estimate, variance, fault } = kriger.krige(pickSamples(setup.samples, censored), {
        detail: Detail.Variance,
        usable: (sample, target) => sample !== locationOf[censored[target]],
      });
      if (fault.some((each) => each !== Fault.None)) throw new Refusal(instabilityMessage(setup));
      return { estimate: estimate.map((residual, k) => residual + trend[censored[k]]), variance };
    } finally {
      kriger.release();
    }
  }

  /** Moves each pseudo-observation by `step` of the way to where its prediction puts it. Returns the largest change. */
  private update(predictions: Predictions, step: number): number {
    const { values, errors, expected, variances } = this.state;
    const maxError = this.setup.isForSearch ? MAX_ERROR.search : MAX_ERROR.global;
    let change = 0;
    this.censored.forEach((at, k) => {
      const [estimate, limit, side] = [predictions.estimate[k], this.merged.values[at], this.merged.sides[at]];
      const variance = Math.max(predictions.variance[k], (Number.EPSILON * limit) ** 2, 1e-200);
      // It is the measurement that was censored, and that includes its error.
      const measurementError = this.merged.errors?.[at] ?? 0;
      const total = variance + measurementError;
      const deviation = Math.sqrt(total);
      const truncated = momentsBelow((side * (estimate - limit)) / deviation);
      const shift = -side * truncated.mean * deviation;
      const error = measurementError + total * Math.min(maxError, truncated.variance / (1 - truncated.variance));
      const value = estimate + (shift * (variance + error)) / total;

      // How far the old observation and the new one leave the sample's mean and standard deviation apart.
      const [before, after] = [variance / (variance + errors[at]), variance / (variance + error)];
      const meanGap = after * (value - estimate) - before * (values[at] - estimate);
      change = Math.max(change, Math.abs(meanGap) / deviation, Math.abs(Math.sqrt(1 - after) - Math.sqrt(1 - before)));

      // The old and the new observation are averaged by their precisions.
      const [kept, taken] = [step < 1 ? (1 - step) / errors[at] : 0, step / error];
      values[at] = value + ((values[at] - value) * kept) / (kept + taken);
      errors[at] = 1 / (kept + taken);
      expected[at] = estimate + shift;
      variances[at] = total * truncated.variance;
    });
    return change;
  }

  private bySample(): PseudoObservations {
    const { locationOf } = this.merged;
    const { values, errors, sides } = this.merged.reconciled;
    const counts = new Int32Array(this.merged.sides.length);
    for (const location of locationOf) counts[location]++;
    const spread = (byLocation: Float64Array, measured?: Float64Array): Float64Array =>
      values.map((_, i) => (sides[i] === 0 ? (measured?.[i] ?? 0) : byLocation[locationOf[i]]));
    // Coincident samples share one observation, and averaging them divides their error variance by their number.
    const sharedErrors = this.state.errors.map((error, location) => error * counts[location]);
    return {
      values: spread(this.state.values, values),
      errors: spread(sharedErrors, errors),
      expected: spread(this.state.expected, values),
      variances: spread(this.state.variances),
    };
  }
}

export const pseudoObservations = (setup: CensoredSetup): PseudoObservations =>
  new ExpectationPropagation(setup).solve(setup.model);
