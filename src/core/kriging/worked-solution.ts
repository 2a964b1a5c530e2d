import { pickSamples, type PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";
import { solveTextbookSystem, type TextbookSystem } from "./textbook-system";

/** One target's textbook system, with the samples that went into it. */
export interface WorkedSolution extends TextbookSystem {
  /** For each location used, the indices of the samples at it. */
  samples: number[][];
  values: number[];
}

/**
 * The tuned solver goes first and gives `check`, so that the working uses the samples that its search finds, and is
 * shown only if it has an answer. With more samples than `most`, only their number is returned.
 */
export function workedSolution(
  kriger: Kriger,
  { target, inSemivariances, most }: { target: PointSet; inSemivariances: boolean; most: number },
): { tooMany: number } | { check: Estimates; working?: WorkedSolution } {
  const count = kriger.countAround(target, 0);
  if (count > most) return { tooMany: count };
  const neighbours = new Set<number>();
  const check = kriger.krige(target, {
    detail: Detail.Variance,
    visit: ({ system }) => system.chosen.subarray(0, system.count).forEach((location) => neighbours.add(location)),
  });
  if (check.fault[0]) return { check };

  // The locations go in the order of the user's rows.
  const { first, setup } = kriger.problem;
  const samplesAt = new Map<number, number[]>();
  first.locationOf.forEach((location, sample) => {
    if (neighbours.has(location)) samplesAt.set(location, [...(samplesAt.get(location) ?? []), sample]);
  });
  const samples = pickSamples(first, [...samplesAt.keys()]);
  const system = solveTextbookSystem({ ...setup, samples, target, inSemivariances });
  return { check, working: { samples: [...samplesAt.values()], values: [...samples.values], ...system } };
}
