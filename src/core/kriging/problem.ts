import { mergeSamples, type MergedSamples, type Samples } from "../data/samples";
import { joined, stackRows } from "../math/row-matrix";
import { mean } from "../math/statistics";
import type { KrigingSetup } from "./setup";

/** A setup with its samples merged, and both variables of a co-kriging in one list. */
export interface Problem {
  setup: KrigingSetup;
  first: MergedSamples;
  second?: MergedSamples;
  all: Samples;
  /** Taken out of the values before solving, for accuracy, and put back after. */
  level: number;
}

export function problemOf(setup: KrigingSetup): Problem {
  const first = mergeSamples(setup.samples);
  const second = setup.second && mergeSamples(setup.second);
  const level = setup.mean ?? mean(first.values);
  if (!second) return { setup, first, all: first, level };
  const secondLevel = mean(second.values);
  const all = {
    places: stackRows(first.places, second.places),
    values: joined(
      first.values,
      second.values.map((value) => value - secondLevel + level),
    ),
    errors: first.errors && joined(first.errors, new Float64Array(second.values.length)),
  };
  return { setup, first, second, all, level };
}
