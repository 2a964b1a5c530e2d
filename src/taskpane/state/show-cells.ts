import type { Area } from "../../workbook/workbook";
import { runAction } from "./activity";
import { workbook } from "./store";

/** Goes to cells from a link in the pane, and hands the keyboard to the sheet so that they can be corrected. */
export function showCells(area: Area): void {
  void runAction("Selecting", () => workbook().select(area, { focus: true }));
}

/** Selects cells from a plot, which keeps the keyboard for the next pick. */
export function selectCells(area: Area): void {
  void runAction("Selecting", () => workbook().select(area));
}
