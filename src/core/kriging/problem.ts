import { mergeSamples, type MergedSamples, type Samples } from "../data/samples";
import { concatenate, stackRows } from "../math/row-matrix";
import { mean } from "../math/statistics";
import { totalSill, totalSill2, withScaledVariables } from "../models/evaluate";
import type { KrigingSetup } from "./setup";

/** A setup with its coincident samples merged, and both variables of a co-kriging in one list. */
export interface KrigingProblem {
  /** In co-kriging, its model is that of the values in `all`. */
  setup: KrigingSetup;
  /** The primary variable, and the secondary one of co-kriging. */
  first: MergedSamples;
  second?: MergedSamples;
  /** The samples of `first`, followed by those of `second`, shifted and scaled to the same level and sill. */
  all: Samples;
  /** The known or the sample mean. For accuracy it is subtracted from the values before solving, and added back after. */
  level: number;
}

export function prepareProblem(setup: KrigingSetup): KrigingProblem {
  const first = mergeSamples(setup.samples);
  const second = setup.second && mergeSamples(setup.second);
  const level = setup.mean ?? mean(first.values);
  if (!second) return { setup, first, all: first, level };
  const secondLevel = mean(second.values);
  // No result depends on the second variable's unit, but the condition number would.
  const [sill, sill2] = [totalSill(setup.model), totalSill2(setup.model)];
  const factor = sill > 0 && sill2 > 0 ? Math.sqrt(sill) / Math.sqrt(sill2) : 1;
  const all = {
    locations: stackRows(first.locations, second.locations),
    values: concatenate(
      first.values,
      second.values.map((value) => (value - secondLevel) * factor + level),
    ),
    errors: first.errors && concatenate(first.errors, new Float64Array(second.values.length)),
  };
  return { setup: { ...setup, model: withScaledVariables(setup.model, 1, factor) }, first, second, all, level };
}
