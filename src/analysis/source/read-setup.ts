import { Refusal } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { isUsable } from "../samples";
import type { Settings, Source } from "../settings";
import type { ReadySetup } from "../setup";
import { locateBoundary } from "./locate-boundary";
import { parseBoundary } from "./read-boundary";
import { readSource } from "./read-source";

/** Reads the samples and any boundary once, as the pane does. The settings gain the landmarks to find them by again. */
export async function readSetup(
  workbook: Workbook,
  settings: Settings & { source: Source },
  control: Control,
): Promise<ReadySetup> {
  const { source, samples } = await readSource(workbook, settings.source, settings.data, control);
  if (!isUsable(samples)) throw new Refusal("The samples can't be read.");
  const setup = { settings: { ...settings, source }, samples };
  if (!settings.boundary) return setup;
  const { place, cells, spareRows } = await locateBoundary(workbook, settings.boundary, control);
  const boundary = { ...(await parseBoundary(place.area, cells, setup, control)), spareRows };
  return { settings: { ...setup.settings, boundary: place }, samples, boundary };
}
