import type { Model } from "../core/models/model";
import type { SourceSamples, UsableSamples } from "./samples";
import type { Settings } from "./settings";

/** A setup whose samples can be calculated with. */
export interface ReadySetup extends Setup {
  samples: UsableSamples;
}

export interface ModelledSetup extends ReadySetup {
  model: Model;
}

// The functions refuse an option that does nothing, and short formulas read better, so defaults are left out.

/** All that templates are made from. */
export interface Setup {
  settings: Settings;
  samples: SourceSamples;
}
