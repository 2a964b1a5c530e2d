import type { Model } from "../core/models/model";
import type { SiteBoundary } from "./boundary";
import type { SourceSamples, UsableSamples } from "./samples";
import type { Settings } from "./settings";

/** A covariate's value at a place in the samples' coordinates, or NaN. */
export type CovariateAt = (x: number, y: number) => number;

/** One analysis: its settings and its samples. */
export interface Setup {
  settings: Settings;
  samples: SourceSamples;
  /** Absent if there is none, and also while the one that the settings name can't be read. */
  boundary?: SiteBoundary | null;
  /** The grid files that covariates were read from, by their columns' headings. */
  covariateGrids?: ReadonlyMap<string, CovariateAt>;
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
