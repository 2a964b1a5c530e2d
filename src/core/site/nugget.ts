import { normalTail } from "../math/normal";
import { fromGaussian, type Warp } from "./warp";

// Any area holds countless draws of the nugget, so it is not simulated, but averaged out about each level of the field.

/** The nugget's normal distribution is followed out to this many standard deviations. */
const REACH = 6;
/** Its tail is needed millions of times, so that is interpolated in a table, to 10⁻⁵. */
const STEPS_PER_SD = 64;
const TAILS = new Float64Array(2 * REACH * STEPS_PER_SD + 2).map((_, k) => normalTail(k / STEPS_PER_SD - REACH));
const VALUE_STEPS = 200;

function interpolate(table: Float64Array, position: number): number {
  const at = Math.floor(position);
  return table[at] + (position - at) * (table[at + 1] - table[at]);
}

/** The share of the ground at each level that the nugget lifts over a limit. */
export function sharesOver(limit: number, levels: Float64Array, nuggetSd: number): Float64Array {
  const shares = new Float64Array(levels.length);
  for (let point = 0; point < levels.length; point++) {
    const gap = limit - levels[point];
    if (Math.abs(gap) < REACH * nuggetSd) shares[point] = interpolate(TAILS, (gap / nuggetSd + REACH) * STEPS_PER_SD);
    else if (gap < 0) shares[point] = 1;
  }
  return shares;
}

/** The values that ground at some levels of the Gaussian field takes, tabulated at even steps. */
export class ValueTable {
  private readonly low: number;
  private readonly step: number;
  /** The nugget's density at each step about a level. */
  private readonly densities: Float64Array;
  /** From the lowest level less the nugget's reach, to the highest plus it. */
  private readonly values: Float64Array;

  constructor(
    private readonly levels: Float64Array,
    warp: Warp,
    nuggetSd: number,
    cap: number,
  ) {
    let low = Infinity;
    let high = -Infinity;
    for (let point = 0; point < levels.length; point++) {
      if (levels[point] < low) low = levels[point];
      if (levels[point] > high) high = levels[point];
    }
    const step = (high - low + 2 * REACH * nuggetSd) / VALUE_STEPS || 1;
    const reach = Math.floor((REACH * nuggetSd) / step);
    [this.low, this.step] = [low, step];
    this.densities = new Float64Array(2 * reach + 1).map((_, k) =>
      k === reach ? 1 : Math.exp(-0.5 * (((k - reach) * step) / nuggetSd) ** 2),
    );
    this.values = new Float64Array(Math.floor((high - low) / step) + 2 + 2 * reach).map((_, k) =>
      Math.min(cap, fromGaussian(warp, low + (k - reach) * step)),
    );
  }

  /** At each level, the mean of some measure of the value, where that isn't NaN. It is 0 if it always is. */
  means(measure = (value: number): number => value): Float64Array {
    const { levels, densities, low, step } = this;
    const measures = this.values.map(measure);
    const table = new Float64Array(measures.length - densities.length + 1);
    for (let at = 0; at < table.length; at++) {
      let sum = 0;
      let weight = 0;
      for (let k = 0; k < densities.length; k++) {
        if (Number.isNaN(measures[at + k])) continue;
        sum += densities[k] * measures[at + k];
        weight += densities[k];
      }
      if (weight > 0) table[at] = sum / weight;
    }
    const means = new Float64Array(levels.length);
    for (let point = 0; point < levels.length; point++) means[point] = interpolate(table, (levels[point] - low) / step);
    return means;
  }
}
