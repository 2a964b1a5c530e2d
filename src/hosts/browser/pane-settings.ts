import equal from "fast-deep-equal";
import type { Autosave } from "./autosave";
import type { BrowserWorkbook } from "./workbook";

/**
 * Saves the pane's settings with the workbook. They count as the user's work only once the user has touched the pane,
 * which also saves settings by itself, and only if more than the open page has changed.
 */
export async function savePaneSettings(
  pane: HTMLElement,
  workbook: BrowserWorkbook,
  autosave: Autosave,
): Promise<void> {
  let isTouched = false;
  for (const type of ["pointerdown", "keydown", "click", "input"]) {
    pane.addEventListener(type, () => (isTouched = true), { capture: true });
  }
  const { openSettings } = await import("../../analysis/settings");
  const analysis = (stored: unknown) => ({ ...openSettings(stored), page: "" });
  workbook.settingsSaved.add((before, after) =>
    autosave.edited(isTouched && !equal(analysis(before), analysis(after))),
  );
}
