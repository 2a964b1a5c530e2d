import type { Samples } from "../data/samples";
import { forward, keepsPrecision, UNTRANSFORMED, type Transform } from "../data/transform";
import type { PolynomialForm } from "../math/polynomial";
import { mean } from "../math/statistics";
import { Refusal } from "../refusal";
import { RestrictedLikelihood } from "./likelihood";
import { likelihoodData, type LikelihoodData } from "./likelihood-data";
import { COARSE_TOLERANCE, Optimiser } from "./optimiser";
import { priorPenalty } from "./prior";
import { standardise } from "./standardise";

const POWERS = [0.75, 0.5, 0.25, 0];
/** A transform must lower −2 log L by more than this. One that gains less changes little, and is harder to explain. */
const MIN_GAIN = 10;
/** A nugget, a sill and a range. */
const MODEL_PARAMETERS = 3;

/**
 * What to add to make every value positive. It puts the lowest one as far above 0 as a low value is above the lowest:
 * the further, the more values are 0 or less. With less, those would become outliers, and the likelihood would favour
 * logarithms for the sake of their ties alone.
 */
export function shiftFor(sorted: Float64Array): number {
  const [least] = sorted;
  if (least > 0) return 0;
  const others = sorted.filter((value) => value > least);
  const share = sorted.filter((value) => value <= 0).length / sorted.length;
  return others[Math.floor(Math.min(share, 0.5) * others.length)] - 2 * least;
}

/**
 * The samples as logarithms of each value over the geometric mean. Every power of that ratio has a Jacobian of 1, so
 * their likelihoods can be compared as they are. Undefined if no model could be fitted.
 */
function logRatios({ locations, values, regressors }: Samples, shift: number): LikelihoodData | undefined {
  try {
    const standardised = standardise({ locations, regressors, values: values.map((value) => Math.log(value + shift)) });
    const data = likelihoodData(standardised);
    const logs = data.samples.values;
    const predicted = data.groups.flatMap(({ samples, conditioningCount }) => [...samples.subarray(conditioningCount)]);
    const centre = mean(predicted.map((sample) => logs[sample]));
    const ratios = logs.map((log) => (log - centre) * Math.sqrt(standardised.variance));
    return { ...data, samples: { ...data.samples, values: ratios } };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** −2 log L of a nugget and an exponential structure, fitted to one power of the values. */
function lossOf(data: LikelihoodData, lambda: number): number {
  const values = data.samples.values.map((log) => forward({ lambda, shift: 0 }, Math.exp(log)));
  const likelihood = new RestrictedLikelihood({ ...data, samples: { ...data.samples, values } });
  try {
    if (likelihood.degreesOfFreedom <= MODEL_PARAMETERS) return Infinity;
    const optimiser = new Optimiser(data, (model) => likelihood.score(model), priorPenalty);
    return optimiser.fit([{ type: "exponential" }], {}, COARSE_TOLERANCE).loss;
  } finally {
    likelihood.release();
  }
}

/** The transform under which the samples are most like a Gaussian random field. docs/transforms.md gives the method. */
export function chooseTransform({ samples, drift }: { samples: Samples; drift?: PolynomialForm }): Transform {
  const sorted = samples.values.slice().sort();
  const largest = sorted[sorted.length - 1];
  if (!(largest > sorted[0])) return UNTRANSFORMED;
  const shift = shiftFor(sorted);
  const ratios = logRatios(samples, shift);
  if (!ratios) return UNTRANSFORMED;
  const data = { ...ratios, drift };
  let best = { transform: UNTRANSFORMED, loss: lossOf(data, 1) - MIN_GAIN };
  for (const lambda of POWERS) {
    const transform = { lambda, shift };
    const loss = keepsPrecision(transform, largest) ? lossOf(data, lambda) : Infinity;
    if (loss < best.loss) best = { transform, loss };
  }
  return best.transform;
}
