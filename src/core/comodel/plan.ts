import type { AutofitPlan } from "../autofit/plan";
import type { Samples } from "../data/samples";
import type { CoregionalisationPlan } from "../fitting/coregionalisation";

export interface ComodelPlan extends Pick<AutofitPlan, "types" | "anisotropy"> {
  /** Already transformed. Only the first variable may carry measurement errors, which its nugget must exclude. */
  first: Samples;
  second: Samples;
  /** If given, the model is fitted to the variograms' classes, and not by likelihood. */
  leastSquares?: Pick<CoregionalisationPlan, "candidates" | "weighting">;
}
