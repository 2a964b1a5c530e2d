import type { Samples } from "../data/samples";
import type { PolynomialForm } from "../math/polynomial";
import type { ModelType } from "../models/model";

export const FIT_METHODS = ["auto", "wls", "gls", "reml", "cv"] as const;
export type FitMethod = (typeof FIT_METHODS)[number];

export interface AutofitPlan {
  /** Already transformed. They may repeat a location, and carry measurement errors, which the nugget must exclude. */
  samples: Samples;
  /** A polynomial in the samples' regressors; the model is that of the residuals. */
  drift?: PolynomialForm;
  method: FitMethod;
  /** The structures to fit besides the nugget. If omitted, the type is chosen. */
  types?: ModelType[];
  /** Always "no" for locations on a sphere, in 1-D, or known only by their distances. */
  anisotropy: "auto" | "yes" | "no";
}
