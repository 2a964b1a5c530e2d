import type { SourceSamples } from "../../analysis/samples";
import type { Workbook } from "../../workbook/workbook";

/** Why this host can't take formulas over these samples, with this many cells in or out; null if it can. */
export function whyNoFormulas(workbook: Workbook, samples: SourceSamples, cells: number): string | null {
  const { sheet } = samples.values.areas[0];
  if (!workbook.canReferTo(sheet)) {
    return `Formulas here can’t refer to a sheet named “${sheet}”, so the pane writes values. For live formulas, rename it with letters and digits.`;
  }
  return cells > workbook.formulaCellLimit ? "This is too large for formulas here, so the pane writes values." : null;
}
