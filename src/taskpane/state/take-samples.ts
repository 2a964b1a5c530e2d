import equal from "fast-deep-equal";
import { newAnalysisSettings } from "../../analysis/settings";
import { selectedAreas, sourceIn } from "../../analysis/source/selection";
import type { Area, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { notify } from "./messages";
import { forgetModel } from "./model-history";
import { currentSettings, setSettings, usePane } from "./store";

/** Makes these areas the pane's samples, and resets the settings that depended on the previous ones. Returns any warnings. */
export async function takeAreas(workbook: Workbook, selected: Area[], control: Control = {}): Promise<string[]> {
  const { source, geometry, doubts, warnings } = await sourceIn(workbook, selected);
  throwIfCancelled(control);
  const { page, sheet, source: before } = currentSettings();
  if (usePane.getState().samples && equal(before?.areas, source.areas)) return [];
  forgetModel();
  setSettings({ source: null });
  usePane.setState({ samples: null, doubts, covariateGrids: new Map() });
  setSettings({ ...newAnalysisSettings, page, sheet, source, data: { ...newAnalysisSettings.data, geometry } });
  return warnings;
}

export async function takeSelection(workbook: Workbook, control: Control = {}): Promise<void> {
  const warnings = await takeAreas(workbook, await selectedAreas(workbook), control);
  if (warnings.length > 0) notify("warning", warnings.join(" "));
}
