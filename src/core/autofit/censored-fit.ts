import { roughVariance, type CensoredSamples } from "../data/censoring";
import { ExpectationPropagation, type PseudoObservations } from "../kriging/censored";
import { autofit } from "./autofit";
import type { AutofitPlan } from "./plan";

export interface CensoredFitPlan extends AutofitPlan {
  samples: CensoredSamples;
}

const MAX_PILOT_FITS = 8;
/** The fits have settled when they move the expected values by less than this, in standard deviations, on average. */
const SETTLED = 0.05;
const SWEEP_TOLERANCE = 0.02;

function movement(before: PseudoObservations, after: PseudoObservations): number {
  let [squares, variances] = [0, 0];
  after.expected.forEach((expected, i) => {
    squares += (expected - before.expected[i]) ** 2;
    variances += after.variances[i];
  });
  return Math.sqrt(squares / variances) || 0;
}

/**
 * The automatic model of censored samples. Fitting a model to the pseudo-observations alternates with finding those under
 * the model. Once they agree, the model maximises expectation propagation's approximation to the censored likelihood,
 * which has the same slope there. A quick fit of one type does the alternating, and the full one follows.
 */
export function autofitCensored(plan: CensoredFitPlan): ReturnType<typeof autofit> {
  const { locations, regressors, errors } = plan.samples;
  const propagation = new ExpectationPropagation(plan);
  const fitTo = (pseudo: PseudoObservations, changes: Partial<AutofitPlan> = {}) =>
    autofit({ ...plan, samples: { locations, regressors, values: pseudo.values, errors: pseudo.errors }, ...changes });
  const isLikelihood = plan.method === "auto" || plan.method === "reml";
  const pilot: Partial<AutofitPlan> = {
    method: isLikelihood ? plan.method : "auto",
    types: plan.types ?? ["exponential"],
    anisotropy: "no",
  };

  let current = propagation.start(roughVariance(plan.samples));
  const hasSettledUnder = ({ model }: ReturnType<typeof autofit>): boolean => {
    const before = current;
    current = propagation.solve(model, SWEEP_TOLERANCE);
    return movement(before, current) < SETTLED;
  };
  for (let fits = 0; fits < MAX_PILOT_FITS; fits++) if (hasSettledUnder(fitTo(current, pilot))) break;
  // The other methods need one number for each sample.
  if (!isLikelihood) return autofit({ ...plan, samples: { locations, regressors, errors, values: current.expected } });
  const fit = fitTo(current);
  return hasSettledUnder(fit) ? fit : fitTo(current);
}
