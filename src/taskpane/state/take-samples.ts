import equal from "fast-deep-equal";
import { defaultSettings } from "../../analysis/settings";
import { selectedAreas, sourceIn } from "../../analysis/source/selection";
import type { Area, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { forgetModel } from "./model-history";
import { currentSettings, setSettings, usePane } from "./store";

/** Makes these areas the pane's samples, and resets the settings that depended on the previous ones. */
export async function takeAreas(workbook: Workbook, selected: Area[], control: Control = {}): Promise<void> {
  const { source, geometry } = await sourceIn(workbook, selected);
  throwIfCancelled(control);
  const { page, sheet, source: before } = currentSettings();
  if (usePane.getState().samples && equal(before?.areas, source.areas)) return;
  forgetModel();
  setSettings({ source: null });
  usePane.setState({ samples: null });
  setSettings({ ...defaultSettings, page, sheet, source, data: { ...defaultSettings.data, geometry } });
}

export async function takeSelection(workbook: Workbook, control: Control = {}): Promise<void> {
  await takeAreas(workbook, await selectedAreas(workbook), control);
}
