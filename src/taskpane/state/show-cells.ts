import type { Area } from "../../workbook/workbook";
import { runAction } from "./activity";
import { workbook } from "./store";

/** Selects cells in the sheet, from a click in the pane. */
export function showCells(area: Area): void {
  void runAction("Selecting", () => workbook().select(area));
}
