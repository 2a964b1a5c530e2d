/** Why a target has no estimate. */
export enum Fault {
  None,
  /** The search found fewer samples than its minimum. */
  TooFew,
  /** The search found more samples than one system may hold. */
  TooMany,
  /** The covariance matrix is singular or ill-conditioned. */
  Unstable,
  /** The samples don't determine the drift. */
  Drift,
  NegativeVariance,
}

/** A result for each target. */
export interface Estimates {
  estimate: Float64Array;
  variance: Float64Array;
  /** The Lagrange multipliers times the target's drift terms: μ itself, for ordinary kriging. */
  lagrange: Float64Array;
  /** How many samples the search found. */
  count: Int32Array;
  fault: Uint8Array;
}

export function emptyEstimates(length: number): Estimates {
  return {
    estimate: new Float64Array(length),
    variance: new Float64Array(length),
    lagrange: new Float64Array(length),
    count: new Int32Array(length),
    fault: new Uint8Array(length),
  };
}

/** Copies `from` into `to`: its entry i goes to `positions[i]`, or to `positions + i`. */
export function copyEstimates(to: Estimates, from: Estimates, positions: Int32Array | number): void {
  for (const name of Object.keys(to) as (keyof Estimates)[]) {
    const [source, target] = [from[name], to[name]];
    if (typeof positions === "number") target.set(source, positions);
    else for (let i = 0; i < positions.length; i++) target[positions[i]] = source[i];
  }
}

export function sliceEstimates(estimates: Estimates, from: number, to: number): Estimates {
  const slice = emptyEstimates(to - from);
  for (const name of Object.keys(slice) as (keyof Estimates)[]) slice[name].set(estimates[name].subarray(from, to));
  return slice;
}
