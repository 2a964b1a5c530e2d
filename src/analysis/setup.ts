import type { Model } from "../core/models/model";
import type { Samples, UsableSamples } from "./samples";
import type { Settings } from "./settings";

/** A setup whose samples can be calculated with. */
export interface Ready extends Setup {
  samples: UsableSamples;
}

export interface Modelled extends Ready {
  model: Model;
}

// The functions refuse an option that does nothing, and short formulas read better, so defaults are left out.

/** All that recipes are made from. */
export interface Setup {
  settings: Settings;
  samples: Samples;
}
