import type { Model } from "../core/models/model";
import type { SiteBoundary } from "./boundary";
import type { SourceSamples, UsableSamples } from "./samples";
import type { Settings } from "./settings";

/** One analysis: its settings and its samples. */
export interface Setup {
  settings: Settings;
  samples: SourceSamples;
  /** Absent if there is none, and also while the one that the settings name can't be read. */
  boundary?: SiteBoundary | null;
}

/** A setup whose samples were read without error. */
export interface ReadySetup extends Setup {
  samples: UsableSamples;
}

export interface ModelledSetup extends ReadySetup {
  model: Model;
}

/** Whether the settings name a boundary that isn't read, or can't be. No total may then be shown for the samples' hull. */
export const awaitsBoundary = ({ settings, boundary }: Setup): boolean => settings.boundary !== null && !boundary;
