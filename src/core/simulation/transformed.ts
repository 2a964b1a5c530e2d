import { BackTransform, type BackTransformPlan } from "../kriging/back-transform";
import type { ReportProgress } from "../part";
import { simulate, type SimulationPlan } from "./sequential";

/** Simulates samples that may have been transformed, and returns the realisations in the values' own units. */
export function simulateValues(
  plan: SimulationPlan & { backTransform?: BackTransformPlan },
  report?: ReportProgress,
): Float64Array {
  const realisations = simulate(plan, report);
  if (!plan.backTransform) return realisations;
  const back = new BackTransform(plan.backTransform);
  for (let i = 0; i < realisations.length; i++) realisations[i] = back.cappedInverse(realisations[i]);
  return realisations;
}
