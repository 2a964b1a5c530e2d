import { forward, inverse, type Transform, type ValueLimits } from "../data/transform";
import { normalGrid, weightedMoments, type Moments } from "../math/normal-moments";
import { bisect, clamp } from "../math/numbers";
import { errorAtScore, NORMAL_SHAPE, scoreAtError, type ErrorShape } from "./error-shape";

/** How kriged values come back to the samples' own units. All but `transform` are for `transform=auto`. */
export interface BackTransformPlan {
  transform?: Transform;
  limits?: ValueLimits;
  shape?: ErrorShape;
  /** Multiplies the distance from the median to the mean. */
  meanFactor?: number;
}

/** A normal variable is beyond this many standard deviations once in 10¹¹ times. */
const MAX_SCORE = 6.8;
const NODES = 40;
const CAPPED_GRID = normalGrid(-4, 4, 41);

/** The moments of a Box–Cox variable whose transform is normal. */
function boxCoxMoments(transform: Transform, centre: number, sd: number): Moments {
  const { lambda, shift } = transform;
  if (lambda === 0) {
    const mean = Math.exp(centre + sd ** 2 / 2);
    return { mean: mean - shift, variance: mean ** 2 * Math.expm1(sd ** 2) };
  }
  const valueAt = (score: number): number => inverse(transform, centre + sd * score);
  // Up to this score the value is −shift.
  const corner = (-1 / lambda - centre) / sd;
  // The squared value times the normal density peaks at the root of s (s − corner) = 2 / λ.
  const last = corner / 2 + Math.sqrt(corner ** 2 / 4 + 2 / lambda) + MAX_SCORE;
  if (corner <= -MAX_SCORE) {
    const { scores, weights } = normalGrid(-MAX_SCORE, last, NODES);
    return weightedMoments(weights, (k) => valueAt(scores[k]), valueAt(0));
  }
  // The midpoint rule in t, for scores of corner + span t², which crowd towards the corner.
  const span = last - corner;
  const scoreAt = (k: number): number => corner + span * ((k + 0.5) / NODES) ** 2;
  const weights = new Float64Array(NODES).map(
    (_, k) => (((2 * k + 1) * span) / NODES ** 2) * (Math.exp(-(scoreAt(k) ** 2) / 2) / Math.sqrt(2 * Math.PI)),
  );
  return weightedMoments(weights, (k) => valueAt(scoreAt(k)), 0 - shift);
}

/** A target's value is `valueAt(centre, sd, Z)` for a standard normal Z, where `centre` and `sd` come from kriging. */
export class BackTransform {
  /** No value is less. */
  readonly least: number;
  private readonly transformedLeast: number;
  private readonly shape: ErrorShape;
  private readonly gridErrors: Float64Array;

  constructor(private readonly plan: BackTransformPlan) {
    this.least = plan.limits?.least ?? 0 - (plan.transform?.shift ?? Infinity);
    this.transformedLeast = this.forward(this.least);
    this.shape = plan.shape ?? NORMAL_SHAPE;
    this.gridErrors = CAPPED_GRID.scores.map((score) => errorAtScore(this.shape, score));
  }

  inverse(transformed: number): number {
    const { transform } = this.plan;
    if (transformed <= this.transformedLeast) return this.least;
    return transform ? Math.max(this.least, inverse(transform, transformed)) : transformed;
  }

  /** The same, but no more than the cap, unless even the median is. A mean would otherwise rest on the unsampled tail. */
  cappedInverse(transformed: number, median = this.least): number {
    return Math.min(this.inverse(transformed), Math.max(this.plan.limits?.cap ?? Infinity, median));
  }

  valueAt(centre: number, sd: number, score: number): number {
    return this.inverse(centre + sd * errorAtScore(this.shape, score));
  }

  /** The score above which the value exceeds a threshold. It may be infinite. */
  scoreOf(centre: number, sd: number, threshold: number): number {
    if (threshold < this.least) return -Infinity;
    const excess = this.forward(threshold) - centre;
    if (sd > 0) return scoreAtError(this.shape, excess / sd);
    return excess < 0 ? -Infinity : Infinity;
  }

  moments(centre: number, sd: number): Moments {
    const { transform, limits, meanFactor = 1 } = this.plan;
    const median = this.inverse(centre);
    if (!transform || sd === 0) return { mean: median, variance: sd ** 2 };
    if (!limits) return boxCoxMoments(transform, centre, sd);
    const valueAt = (k: number): number => this.cappedInverse(centre + sd * this.gridErrors[k], median);
    const { mean, variance } = weightedMoments(CAPPED_GRID.weights, valueAt, median);
    return { mean: clamp(median + meanFactor * (mean - median), this.least, Math.max(limits.cap, median)), variance };
  }

  /**
   * A target varies more than its estimate does, by σ² + 2μ. Adding that much noise to the estimate removes the bias of
   * the back-transform: under logarithms, the mean is exp(estimate + σ² / 2 + μ).
   */
  unbiasedMean(estimate: number, variance: number, lagrange: number): number {
    const { least } = this;
    const missing = variance + 2 * lagrange;
    const { mean } = this.moments(estimate, Math.sqrt(Math.abs(missing)));
    if (missing >= 0 || mean === least || !this.plan.transform) return mean;
    // An extrapolation can vary more than its target. The correction then goes the other way, by the same factor.
    return least + (this.inverse(estimate) - least) ** 2 / (mean - least);
  }

  /** The variance of the back-transformed distribution, once that is scaled to the unbiased mean. */
  scaledVariance(estimate: number, variance: number, lagrange: number): number {
    if (!this.plan.transform) return variance;
    const { least } = this;
    const moments = this.moments(estimate, Math.sqrt(variance));
    if (moments.mean === least) return 0;
    return moments.variance * ((this.unbiasedMean(estimate, variance, lagrange) - least) / (moments.mean - least)) ** 2;
  }

  /** The centre at which a variable with this standard deviation has a given mean, which must be above `least`. */
  centreFor(mean: number, sd: number): number {
    const start = this.forward(mean);
    if (!this.plan.transform) return start;
    const [low, high] = [start - 10 * sd - sd ** 2, start + 10 * sd];
    return bisect((centre) => this.moments(centre, sd).mean > mean, low, high, 60);
  }

  private forward(value: number): number {
    return this.plan.transform ? forward(this.plan.transform, value) : value;
  }
}
