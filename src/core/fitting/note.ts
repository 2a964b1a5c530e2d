import { families } from "../models/families";
import type { Vector } from "../models/anisotropy";
import { hasSill, semivariogramAlong, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { Lag } from "../variogram/estimators";
import { atLags, type DirectedLag } from "./directed-lags";

/** Chance alone seldom improves on a flat line by more than this, in units of the classes' own variance. */
const CHANCE_GAIN = 12;

/** Whether a curve fits the classes no better than a flat line would. A class's variance is about 2γ² / pairs. */
function isFlat(fitted: number[], lags: Lag[]): boolean {
  if (Math.min(...fitted) >= 0.9 * Math.max(...fitted)) return true;
  const pairs = lags.reduce((sum, lag) => sum + lag.pairs, 0);
  if (pairs === lags.length) return false;
  const meanGamma = lags.reduce((sum, lag) => sum + lag.pairs * lag.gamma, 0) / pairs;
  const gain = lags.reduce((sum, lag, i) => sum + (lag.pairs * (fitted[i] - meanGamma) ** 2) / (2 * meanGamma ** 2), 0);
  return gain < CHANCE_GAIN && Math.min(...fitted) > 0.5 * meanGamma;
}

/** What a user should know before trusting a fit; "" if nothing. */
export function fitNote(model: Model, lags: DirectedLag[], direction: Vector): string {
  const fitted = atLags(lags, direction, (along) => semivariogramAlong(model, along));
  if (isFlat(fitted, lags)) {
    return "No spatial structure: the variogram is flat, within chance, so kriging will give little more than the mean. Try a smaller lag width.";
  }
  if (
    hasSill(model) &&
    !model.some(({ type }) => families[type].holeEffect) &&
    Math.max(...fitted) < 0.9 * totalSill(model)
  ) {
    return "No sill is reached within the classes, so the sill and range are extrapolated. Add classes, or look for a trend (drift=linear).";
  }
  return "";
}
