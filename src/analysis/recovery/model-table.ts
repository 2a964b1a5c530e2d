import { readModelAndTransform } from "../../cells/models/model-reader";
import { Refusal } from "../../core/refusal";
import { localAddress, within } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import type { Settings } from "../settings";
import type { FoundSheet } from "./find-sheets";

/**
 * The settings with the sheet's model, and the transform that its table records. The pane follows a results sheet's
 * table, unless a formula spills into it. Refuses a table that holds no model.
 */
export async function withSheetModel(workbook: Workbook, sheet: FoundSheet, settings: Settings): Promise<Settings> {
  const area = sheet.modelArea;
  const cells = await workbook.read(area);
  const { model, transform } = readModelAndTransform(cells);
  const { data, locks } = settings;
  if (data.transform === "auto" && !transform)
    throw new Refusal(`${localAddress(area)} has no Lambda, which says how the values are transformed.`);
  const headers = cells[0].filter((cell) => typeof cell === "string");
  const isTyped = (await workbook.formulas(within(area, 0, 0))).length === 0;
  return {
    ...settings,
    data: data.transform === "auto" && transform ? { ...data, chosenTransform: transform } : data,
    model,
    locks: settings.model?.length === model.length ? locks : [],
    link: sheet.kind === "results" && isTyped && headers.length === area.columnCount ? { area, headers } : null,
  };
}
