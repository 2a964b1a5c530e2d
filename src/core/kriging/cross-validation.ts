import { pickSamples, slicePoints } from "../data/samples";
import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { permutation, randomStreams } from "../math/random";
import { sequence } from "../math/row-matrix";
import type { Part, ReportProgress } from "../part";
import { Refusal } from "../refusal";
import { Kriger } from "./kriger";
import { Detail } from "./setup";
import { BATCH } from "./system";

/** Cross-validation estimates, each made without any sample at its location. `samples` has their original indices. */
export interface CrossValidationEstimates extends Estimates {
  samples: Int32Array;
}

/** Copies each location's result to its samples. An observation includes its measurement error, so that variance is added. */
function bySample(kriger: Kriger, locationIds: Int32Array, results: Estimates): CrossValidationEstimates {
  const { first, setup } = kriger.problem;
  const position = new Int32Array(first.locations.count).fill(-1);
  locationIds.forEach((location, i) => (position[location] = i));
  const samples = sequence(first.locationOf.length).filter((sample) => position[first.locationOf[sample]] >= 0);
  const out = emptyEstimates(samples.length);
  for (const name of Object.keys(out) as (keyof Estimates)[]) {
    const [source, target] = [results[name], out[name]];
    for (let i = 0; i < samples.length; i++) target[i] = source[position[first.locationOf[samples[i]]]];
  }
  const { errors } = setup.samples;
  if (errors) samples.forEach((sample, i) => (out.variance[i] += errors[sample]));
  return { ...out, samples };
}

function requireLocations(kriger: Kriger, least: number, what: string): number {
  const { count } = kriger.problem.first.locations;
  if (count < least) {
    throw new Refusal(
      `coords: ${what} needs samples at ${least} or more locations, and these are at ${count}. Add samples.`,
    );
  }
  return count;
}

/** With a global neighbourhood, one factorisation gives every leave-one-out estimate. */
function leaveOneOutGlobal(kriger: Kriger, from: number, to: number): Estimates {
  const { first, setup } = kriger.problem;
  const out = emptyEstimates(to - from);
  out.count.fill(first.locations.count - 1);
  if (first.locations.count - 1 < setup.search.min) return { ...out, fault: out.fault.fill(Fault.TooFew) };
  for (let at = from; at < to; at += BATCH)
    kriger.globalSolver().leaveOut(at, Math.min(at + BATCH, to), out, at - from);
  const { errors } = first;
  if (errors) kriger.order.subarray(from, to).forEach((location, i) => (out.variance[i] -= errors[location]));
  return out;
}

export function leaveOneOut(kriger: Kriger, { part, parts }: Part): CrossValidationEstimates {
  const count = requireLocations(kriger, 2, "cross-validation");
  const [from, to] = [part, part + 1].map((edge) => Math.floor((count * edge) / parts));
  if (kriger.usesAll) return bySample(kriger, kriger.order.subarray(from, to), leaveOneOutGlobal(kriger, from, to));
  const results = kriger.krige(slicePoints(kriger.problem.first, from, to), {
    detail: Detail.Variance,
    usable: (sample, target) => sample !== from + target,
  });
  return bySample(kriger, sequence(to, from), results);
}

/** One fold of k-fold cross-validation. The folds are random, but the same every time and for any order of the rows. */
export function leaveFoldOut(kriger: Kriger, { part, parts }: Part, report?: ReportProgress): CrossValidationEstimates {
  const count = requireLocations(kriger, parts, `folds=${parts}`);
  const { first, setup } = kriger.problem;
  const order = permutation(count, randomStreams(1, 1)[0]);
  const heldOut = sequence(count).filter((location) => order[location] % parts === part);
  const training = sequence(count).filter((location) => order[location] % parts !== part);
  const others = new Kriger({ ...setup, samples: pickSamples(first, training) }, false, true);
  try {
    const results = others.krige(pickSamples(first, heldOut), {
      detail: Detail.Variance,
      visit: (_, from) => report?.(from / heldOut.length),
    });
    return bySample(kriger, heldOut, results);
  } finally {
    others.release();
  }
}
