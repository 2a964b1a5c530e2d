import { create } from "zustand";
import type { BoundaryError, SiteBoundary } from "../../analysis/boundary";
import type { SourceSamples } from "../../analysis/samples";
import { defaultSettings, type Lock, type Settings } from "../../analysis/settings";
import type { CovariateAt } from "../../analysis/setup";
import type { Doubt } from "../../analysis/source/guess";
import type { Model } from "../../core/models/model";
import type { FailedFormula, Workbook } from "../../workbook/workbook";

export interface ModelState {
  model: Model | null;
  locks: Lock[];
  /** The variograms' azimuths, if they turned with the model. */
  directions?: number[];
}

export interface PaneState {
  /** What is saved in the workbook. */
  settings: Settings;
  /** Whether the saved settings have been read. */
  opened: boolean;
  /** The source's cells, kept in step with the sheet. */
  samples: SourceSamples | null;
  /** Why the source can't be read, if it can't. */
  sourceError: string | null;
  /** The boundary's cells and zones, kept in step with the sheet. */
  boundary: SiteBoundary | null;
  /** Why the boundary can't be read, if it can't. */
  boundaryError: BoundaryError | null;
  /** The grid files that covariates were read from, by their columns' headings. They are not saved. */
  covariateGrids: ReadonlyMap<string, CovariateAt>;
  /** What the guess at the columns was unsure of, until the user has answered. */
  doubts: Doubt[];
  /** Why the linked model table can't be read, if it can't. */
  linkError: string | null;
  /** Our formulas that are failing. */
  problems: FailedFormula[];
  /** The last fit, which Reset returns to. */
  fitted: { model: Model; note: string; isLeastSquares?: boolean } | null;
  undo: ModelState[];
  redo: ModelState[];
  /** The model as it was when the drag in progress began. */
  dragStart: ModelState | null;
}

export const usePane = create<PaneState>(() => ({
  settings: defaultSettings,
  opened: false,
  samples: null,
  sourceError: null,
  boundary: null,
  boundaryError: null,
  covariateGrids: new Map(),
  doubts: [],
  linkError: null,
  problems: [],
  fitted: null,
  undo: [],
  redo: [],
  dragStart: null,
}));

let attached: Workbook | null = null;

export function attachWorkbook(workbook: Workbook): void {
  attached = workbook;
}

/** The workbook that the pane was mounted on. */
export function workbook(): Workbook {
  if (!attached) throw new Error("The pane has not been mounted.");
  return attached;
}

export function useSetting<Key extends keyof Settings>(key: Key): Settings[Key] {
  return usePane((state) => state.settings[key]);
}

export function currentSettings(): Settings {
  return usePane.getState().settings;
}

export function setSettings(changes: Partial<Settings>): void {
  usePane.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

type Group =
  "data" | "variogram" | "fit" | "kriging" | "validation" | "map" | "figure" | "simulation" | "site" | "sheet";

/** Changes some fields of one group of settings. */
export function change<Key extends Group>(group: Key, changes: Partial<Settings[Key]>): void {
  setSettings({ [group]: { ...currentSettings()[group], ...changes } });
}

export function goTo(page: string): void {
  setSettings({ page });
}
