import type { Argument } from "../cells/cell";
import { readVariogram } from "../cells/input/variogram-table";
import { describeTransform } from "../cells/models/model-transform";
import { readClasses, readDirection } from "../cells/options/classes";
import { searchFor } from "../cells/options/search";
import type { Finding } from "../cells/output/findings";
import { inverse, UNTRANSFORMED, type Transform } from "../core/data/transform";
import type { Locks } from "../core/fitting/free-parameters";
import type { ModelFit } from "../core/fitting/least-squares";
import { errorScores } from "../core/math/statistics";
import type { Vector } from "../core/models/anisotropy";
import type { Model } from "../core/models/model";
import { Refusal } from "../core/refusal";
import { classEdge } from "../core/variogram/classes";
import type { Control } from "../workers/control";
import { datasetOf, run } from "../workers/jobs";
import { inverseDistance } from "../workers/kriging";
import { KRIGCHECK, KRIGCV } from "./checking";
import { optionsFor, samplesFor } from "./handlers/arguments";
import { coreSamples } from "./handlers/autofit";
import { withExpectedValues } from "./handlers/censoring";
import { polynomialTrend } from "./handlers/drift";
import { findingsFor } from "./handlers/findings";
import { bestFit, DEFAULT_WEIGHTS, requireFittable } from "./handlers/fitting";
import { crossValidateSamples } from "./handlers/validation";
import { readPairData } from "./handlers/variograms";
import { FITVARIOGRAM } from "./models";
import { SEMIVARIOGRAM } from "./variograms";

// What the pane needs beyond the worksheet functions' results. They read their arguments as the functions do.

/** The quartiles are calculated from a subsample of about this many pairs. */
const QUARTILE_PAIRS = 4e6;

/** KRIGCHECK's findings, each with its cell. An omitted model is not fitted. */
export const checkSamples = (
  coords: Argument,
  values: Argument,
  model: Argument,
  options: Argument,
  control: Control,
): Promise<Finding[]> =>
  findingsFor({ ...control, ...KRIGCHECK.declaration }, { coords, values, model, options }, false);

export interface TransformChoice extends Transform {
  /** What is kriged, to follow "Kriging": "square roots", say. With a `lambda` of 1 it is "the values as they are". */
  words: string;
}

/** What `transform=auto` chooses for the samples. The options are KRIGCHECK's, and any transform among them is ignored. */
export async function automaticTransform(
  coords: Argument,
  values: Argument,
  optionCells: Argument,
  control: Control,
): Promise<TransformChoice> {
  const call = { ...control, ...KRIGCHECK.declaration };
  const samples = await samplesFor(call, { coords, values }, { ...optionsFor(call, optionCells), transform: "auto" });
  const choice = samples.transform ?? UNTRANSFORMED;
  return { ...choice, words: describeTransform(choice) };
}

/** Fits each model's unlocked parameters to all the variogram tables together, and returns the best. */
export async function refit(
  variograms: { rows: Argument; direction?: Vector }[],
  models: Model[],
  locks: Locks[],
  options: Argument,
  control: Control,
): Promise<ModelFit> {
  const { weights = DEFAULT_WEIGHTS } = optionsFor(FITVARIOGRAM.declaration, options);
  const lags = variograms.flatMap(({ rows, direction }) => readVariogram(rows).map((lag) => ({ ...lag, direction })));
  requireFittable(lags);
  return bestFit(
    models.map((model) => ({ lags, model, locks, weighting: weights })),
    control,
  );
}

/** The quartiles of the half squared differences in each of SEMIVARIOGRAM's classes that has pairs. */
export async function classQuartiles(
  coords: Argument,
  values: Argument,
  lagWidth: Argument,
  lagCount: Argument,
  optionCells: Argument,
  control: Control,
) {
  const { options, samples, data } = await readPairData(
    { ...control, ...SEMIVARIOGRAM.declaration },
    { coords, values, options: optionCells },
  );
  const classes = readClasses({ lagWidth, lagCount }, samples, options.start);
  const parts = Math.ceil(samples.locations.count ** 2 / 2 / QUARTILE_PAIRS);
  const query = { classes, direction: readDirection(options, samples), part: 0, parts };
  const quartiles = await run("quartiles", query, control, datasetOf("pairs", data));
  return quartiles
    .map(([lower, median, upper], k) => ({
      from: classEdge(classes, k),
      to: classEdge(classes, k + 1),
      lower,
      median,
      upper,
    }))
    .filter(({ median }) => !Number.isNaN(median));
}

export interface MethodScore {
  method: string;
  /** Absent if the method was refused. */
  score?: ReturnType<typeof errorScores>;
  /** How many samples were scored, which is the same for every method. */
  samples: number;
  refusal?: string;
}

/**
 * Leave-one-out errors of kriging, inverse distance and trend surfaces, over the samples that all of them estimate.
 * It takes KRIGCV's arguments. Under a transform, the other methods work on the original values.
 */
export async function compareMethods(
  coords: Argument,
  values: Argument,
  model: Argument,
  optionCells: Argument,
  control: Control,
): Promise<MethodScore[]> {
  const call = { ...control, ...KRIGCV.declaration };
  const options = { ...optionsFor(call, optionCells), folds: undefined };
  const samples = await samplesFor(call, { coords, values, model }, options);
  const { transform } = samples;
  const { values: numbers } = await withExpectedValues(call, samples);
  const observed = transform ? numbers.map((value) => inverse(transform, value)) : numbers;
  const surface = (degree: number) => async () => {
    const { form, regressors } = await polynomialTrend(call, `trend surface of degree ${degree}`, degree, samples);
    return run("surfaceErrors", { form, regressors, values: observed }, call);
  };
  const methods: Record<string, () => Promise<Float64Array>> = {
    Kriging: async () => {
      const { error, errorAt } = await crossValidateSamples(call, samples, model, options);
      return observed.map((_, i) => (errorAt(i) ? NaN : error(i)));
    },
    "Inverse distance, power 2": async () => {
      const setup = {
        power: 2,
        search: searchFor(options, samples, observed.length),
        samples: coreSamples({ locations: samples.locations, values: observed }),
      };
      const { estimate, fault } = await inverseDistance(setup, undefined, call);
      return observed.map((value, i) => (fault[i] ? NaN : estimate[i] - value));
    },
    "Linear trend surface": surface(1),
    "Quadratic trend surface": surface(2),
  };
  const outcomes = await Promise.all(
    Object.values(methods).map((errorsOf) =>
      errorsOf().then(
        (errors) => (errors.every(Number.isNaN) ? "No sample can be estimated from the others." : errors),
        (problem: unknown) => (problem instanceof Refusal ? problem.message : Promise.reject(problem)),
      ),
    ),
  );
  const isCommon = (_: number, i: number): boolean =>
    outcomes.every((each) => typeof each === "string" || !Number.isNaN(each[i]));
  return Object.keys(methods).map((method, k) => {
    const outcome = outcomes[k];
    if (typeof outcome === "string") return { method, samples: 0, refusal: outcome };
    const errors = outcome.filter(isCommon);
    return { method, samples: errors.length, score: errorScores(errors) };
  });
}
