import type { Estimates } from "../estimates";
import { BackTransform, type BackTransformPlan } from "../kriging/back-transform";
import { outputsOf } from "../kriging/outputs";
import { normalTail } from "../math/normal";
import { areaOf, spanMeans, type SiteNodes } from "./nodes";
import { distanceOn, type ExpectedShares } from "./shares";

export interface KrigedNodes extends Omit<SiteNodes, "points"> {
  /** The kriging of each node. */
  estimates: Estimates;
  backTransform?: BackTransformPlan;
}

/** Each zone's mean of the estimates that a map would show. */
export function expectedMeans(query: KrigedNodes & { isIndicator: boolean }): number[] {
  const { estimate } = outputsOf(query.estimates, { ...query, confidence: 0.95 });
  return [
    ...spanMeans(
      query,
      query.areas.map((_, node) => estimate(node)),
    ),
  ];
}

export interface ShareQuery extends KrigedNodes {
  thresholds: number[];
  /** 1 for the ground above each threshold, and −1 for the rest. */
  side: number;
}

/** A node's value is tabulated at these normal scores, and taken as linear between them. No ground lies beyond them. */
const [MAX_SCORE, STEP] = [8, 0.25];
const SCORES = new Float64Array((2 * MAX_SCORE) / STEP + 1).map((_, k) => k * STEP - MAX_SCORE);

/** The mean excess of a standard normal variable over a score, counting 0 where it is less. */
const normalExcess = (score: number): number =>
  Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI) - score * normalTail(score);
const EXCESSES = SCORES.map(normalExcess);

/** For a rising function of a normal score, tabulated as `values`: its mean excess over what it is at any score. */
function excessFinder(values: Float64Array): (score: number) => number {
  const slopeAfter = (k: number): number => (values[k + 1] - values[k]) / STEP;
  const sums = new Float64Array(values.length);
  for (let k = values.length - 2; k >= 0; k--) sums[k] = sums[k + 1] + slopeAfter(k) * (EXCESSES[k] - EXCESSES[k + 1]);
  return (score) => {
    const k = Math.floor((score + MAX_SCORE) / STEP);
    if (k >= values.length - 1) return 0;
    return k < 0 ? sums[0] : sums[k + 1] + slopeAfter(k) * (normalExcess(score) - EXCESSES[k + 1]);
  };
}

/** Sums each node's probability of lying on one side of each threshold, and how far beyond it the node is expected. */
export function expectedShares(query: ShareQuery): ExpectedShares {
  const { estimates, areas, spans, thresholds, side } = query;
  const back = new BackTransform(query.backTransform ?? {});
  const [shares, distances] = [0, 1].map(() => new Float64Array(thresholds.length * spans.length));
  const spanAreas = spans.map((span) => areaOf(areas, span));
  const spansOf = Array.from(areas, (): number[] => []);
  spans.forEach(([from, to], span) => spansOf.slice(from, to).forEach((list) => list.push(span)));

  areas.forEach((area, node) => {
    const [centre, variance] = [estimates.estimate[node], estimates.variance[node]];
    const sd = Math.sqrt(variance);
    const values = SCORES.map((score) => back.valueAt(centre, sd, score));
    const [over, under] = [values, values.map((value) => -value).reverse()].map(excessFinder);
    const mean = back.unbiasedMean(centre, variance, estimates.lagrange[node]);
    thresholds.forEach((threshold, t) => {
      const score = back.scoreOf(centre, sd, threshold);
      if (side * score >= MAX_SCORE) return;
      const excess = over(score) + Math.max(0, values[0] - threshold);
      const shortfall = under(-score) + Math.max(0, threshold - values[values.length - 1]);
      const distance = distanceOn(side, excess, shortfall, mean - threshold);
      const probability = normalTail(side * score);
      for (const span of spansOf[node]) {
        shares[t * spans.length + span] += (area / spanAreas[span]) * probability;
        distances[t * spans.length + span] += (area / spanAreas[span]) * distance;
      }
    });
  });
  return { shares, distances };
}
