import { lowestCost, Optimiser, type ScoredModel } from "../autofit/optimiser";
import {
  parameterBounds,
  structureParameterNames,
  type ParameterValues,
  type StructureType,
  type TrialModel,
} from "../autofit/parameters";
import { withScaledVariables } from "../models/evaluate";
import { families } from "../models/families";
import type { Model } from "../models/model";
import type { PairLikelihood } from "./likelihood";
import type { PairLikelihoodData } from "./likelihood-data";
import { pairModelOf, pairPriorPenalty } from "./parameters";

/** Each list is scanned in turn, from the best values so far. */
const RANGE_FRACTIONS = [0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.92];
const NUGGETS = [0.03, 0.25, 0.6, 1];
const CORRELATIONS = [-1.5, -0.6, 0, 0.6, 1.5];
const VARIANCES = [-12, -9, -6, -4, -3, -2, -1, 0];

const each = (name: string, values: number[]): ParameterValues[] => values.map((value) => ({ [name]: value }));

/** Finds the parameter values with the lowest cost, for two variables. */
export class PairOptimiser extends Optimiser {
  /** The last fit's nuggets and correlations. They vary little between types, so the next fit starts from them. */
  private previous: ParameterValues = {};

  constructor(
    override readonly data: PairLikelihoodData,
    private readonly likelihood: PairLikelihood,
  ) {
    super(data, (model) => likelihood.score(model), pairPriorPenalty);
  }

  override fit(structureTypes: StructureType[], anisotropy: ParameterValues = {}, tolerance?: number): ScoredModel {
    const indices = structureTypes.map((_, k) => k);
    const nuggets = structureTypes.length > 0 ? ["nugget", "nugget2"] : [];
    const correlations = indices.map((k) => `correlation${k}`);
    if (this.data.sharedCount > 0) correlations.push("correlationOfNuggets");
    const variances = this.data.samples.errors ? ["variance"] : [];
    const zeros = [...structureParameterNames(structureTypes), ...indices.slice(1).map((k) => `secondShare${k}`)];
    const ranges = RANGE_FRACTIONS.map((fraction) => this.rangesAt(structureTypes, fraction));
    const parameters = {
      ...anisotropy,
      ...Object.fromEntries(zeros.map((name) => [name, 0])),
      ...Object.fromEntries(nuggets.map((name) => [name, this.previous[name] ?? 0.5])),
      ...Object.fromEntries([...correlations, ...variances].map((name) => [name, this.previous[name] ?? 0])),
      ...this.rangesAt(structureTypes, 0.6),
    };
    const unknown = (names: string[]): string[] => names.filter((name) => !(name in this.previous));
    const scans = [
      ...variances.map((name) => each(name, VARIANCES)),
      ranges,
      ...unknown(correlations).map((name) => each(name, CORRELATIONS)),
      ...nuggets.map((name) => each(name, NUGGETS)),
      ranges,
    ];
    const best = this.refine(this.scan({ structureTypes, parameters }, scans), anisotropy, tolerance);
    if (structureTypes.length > 0) this.previous = best.parameters;
    return best;
  }

  /** The best trial found by trying each list of changes in turn. */
  scan(start: TrialModel, scans: ParameterValues[][]): ScoredModel {
    return scans.reduce(
      (best, changes) => lowestCost([best, ...changes.map((change) => this.evaluate(best, change))]),
      this.evaluate(start),
    );
  }

  /** The logarithm of the range that lies this fraction of the way from the shortest to the longest. */
  logRangeAt(fraction: number): number {
    const [shortest, longest] = parameterBounds("range", this.data);
    return shortest + (longest - shortest) * fraction;
  }

  override model(trial: ScoredModel): Model {
    const model = this.unscaledModel(trial);
    const { scale, scale2 } = this.likelihood.score(model);
    return withScaledVariables(model, Math.sqrt(scale), Math.sqrt(scale2));
  }

  protected override unscaledModel(trial: TrialModel): Model {
    return pairModelOf(trial, this.data);
  }

  /** Later structures start with longer ranges. */
  private rangesAt(structureTypes: StructureType[], fraction: number): ParameterValues {
    return Object.fromEntries(
      structureTypes.flatMap(({ type }, k) =>
        families[type].bounded
          ? [[`range${k}`, this.logRangeAt(fraction * (0.3 + (0.7 * (k + 1)) / structureTypes.length))]]
          : [],
      ),
    );
  }
}
