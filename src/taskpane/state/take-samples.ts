import equal from "fast-deep-equal";
import { defaultSettings } from "../../analysis/settings";
import { selectedAreas, sourceIn } from "../../analysis/source/selection";
import type { Area, Workbook } from "../../workbook/workbook";
import { forgetModel } from "./model-history";
import { currentSettings, setSettings, usePane } from "./store";

/** Makes these areas the pane's samples, and resets the settings that depended on the previous ones. */
export async function takeAreas(workbook: Workbook, selected: Area[]): Promise<void> {
  const { source, geometry } = await sourceIn(workbook, selected);
  const { page, sheet, source: before } = currentSettings();
  if (usePane.getState().samples && equal(before?.areas, source.areas)) return;
  forgetModel();
  setSettings({ source: null });
  usePane.setState({ samples: null });
  setSettings({ ...defaultSettings, page, sheet, source, data: { ...defaultSettings.data, geometry } });
}

export async function takeSelection(workbook: Workbook): Promise<void> {
  await takeAreas(workbook, await selectedAreas(workbook));
}
