import { pickSamples, type PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import { isDropped } from "../math/qr";
import { sequence } from "../math/row-matrix";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";
import { solveTextbookSystem, type TextbookSystem } from "./textbook-system";

/** One target's textbook system, with the samples that went into it. */
export interface WorkedSolution extends TextbookSystem {
  /** For each location used, the indices of the samples at it. */
  samples: number[][];
  values: number[];
  redundantTerms: number[];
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
  let redundantTerms: number[] = [];
  const check = kriger.krige(target, {
    detail: Detail.Variance,
    visit: ({ system: { chosen, count: used, terms, triangle } }) => {
      chosen.subarray(0, used).forEach((location) => neighbours.add(location));
      redundantTerms = [...sequence(terms)].filter((term) => isDropped(triangle, terms, term));
    },
  });
  if (check.fault[0]) return { check };
  if (neighbours.size > most) return { tooMany: neighbours.size };

  // The locations go in the order of the user's rows.
  const { first, setup } = kriger.problem;
  const samplesAt = new Map<number, number[]>();
  first.locationOf.forEach((location, sample) => {
    if (neighbours.has(location)) samplesAt.set(location, [...(samplesAt.get(location) ?? []), sample]);
  });
  const samples = pickSamples(first, [...samplesAt.keys()]);
  const system = solveTextbookSystem({ ...setup, samples, target, inSemivariances, redundantTerms });
  return {
    check,
    working: { samples: [...samplesAt.values()], values: [...samples.values], redundantTerms, ...system },
  };
}
