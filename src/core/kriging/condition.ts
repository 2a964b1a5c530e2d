import { pickSamples } from "../data/samples";
import { Fault } from "../estimates";
import { sequence } from "../math/row-matrix";
import { Refusal } from "../refusal";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";

const MAX_TEST_TARGETS = 200;

/** The worst condition number among a setup's systems, with some of the samples as targets; Infinity if one has no solution. */
export function worstCondition(kriger: Kriger, maxSystems = Infinity): number {
  const { first } = kriger.problem;
  const tried = kriger.usesAll ? 1 : Math.min(MAX_TEST_TARGETS, maxSystems, first.locations.count);
  const targets = pickSamples(
    first,
    sequence(tried).map((k) => (k * first.locations.count) / tried),
  );
  let worst = 1;
  try {
    const { fault } = kriger.krige(targets, {
      detail: Detail.Estimate,
      visit: ({ system }) => (worst = Math.max(worst, system.condition())),
    });
    return fault.includes(Fault.Unstable) ? Infinity : worst;
  } catch (error) {
    if (error instanceof Refusal) return Infinity;
    throw error;
  }
}
