import { boundaryRange, type SiteBoundary } from "../../analysis/boundary";
import type { SourceSamples } from "../../analysis/samples";
import { cellCount } from "../../workbook/areas";
import type { Workbook } from "../../workbook/workbook";

/** Why this host can't take formulas over these samples and this boundary, with this many other cells in or out; null if it can. */
export function whyNoFormulas(
  workbook: Workbook,
  samples: SourceSamples,
  cells: number,
  boundary?: SiteBoundary | null,
): string | null {
  const sheet = [samples.values.areas[0].sheet, boundary?.area.sheet].find(
    (name) => name && !workbook.canReferTo(name),
  );
  if (sheet) {
    return `Formulas here can’t refer to a sheet named “${sheet}”, so the pane writes values. For live formulas, rename it with letters and digits.`;
  }
  const total = cells + (boundary ? cellCount(boundaryRange(boundary)) : 0);
  return total > workbook.formulaCellLimit ? "This is too large for formulas here, so the pane writes values." : null;
}
