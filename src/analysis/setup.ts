import type { Model } from "../core/models/model";
import type { SourceSamples, UsableSamples } from "./samples";
import type { Settings } from "./settings";

/** One analysis: its settings and its samples. */
export interface Setup {
  settings: Settings;
  samples: SourceSamples;
}

/** A setup whose samples were read without error. */
export interface ReadySetup extends Setup {
  samples: UsableSamples;
}

export interface ModelledSetup extends ReadySetup {
  model: Model;
}
