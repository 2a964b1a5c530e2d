import { mergeSamples, type MergedSamples, type Samples } from "../data/samples";
import { concatenate, stackRows } from "../math/row-matrix";
import { mean } from "../math/statistics";
import type { KrigingSetup } from "./setup";

/** A setup with its samples merged, and both variables of a co-kriging in one list. */
export interface KrigingProblem {
  setup: KrigingSetup;
  first: MergedSamples;
  second?: MergedSamples;
  all: Samples;
  /** Taken out of the values before solving, for accuracy, and put back after. */
  level: number;
}

export function prepareProblem(setup: KrigingSetup): KrigingProblem {
  const first = mergeSamples(setup.samples);
  const second = setup.second && mergeSamples(setup.second);
  const level = setup.mean ?? mean(first.values);
  if (!second) return { setup, first, all: first, level };
  const secondLevel = mean(second.values);
  const all = {
    locations: stackRows(first.locations, second.locations),
    values: concatenate(
      first.values,
      second.values.map((value) => value - secondLevel + level),
    ),
    errors: first.errors && concatenate(first.errors, new Float64Array(second.values.length)),
  };
  return { setup, first, second, all, level };
}
