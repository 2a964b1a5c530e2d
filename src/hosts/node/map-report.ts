import { krigingOptions } from "../../analysis/calls/options";
import type { MapResult } from "../../analysis/map/maps";
import type { ModelledSetup } from "../../analysis/setup";
import type { ValidationScore } from "../../analysis/validation/cross-validation";
import { verdictOn } from "../../analysis/validation/verdict";
import { modelText } from "../../cells/models/model-writer";
import { formatNumber } from "../../cells/number-format";
import { gridSpacing } from "../../core/geometry/grid";
import { methodPhrase, samplesPhrase, validationPhrase } from "../../reports/figure/method-line";
import { optionText } from "../../workbook/formula";

/** A label and its text. */
export type ReportLine = [label: string, text: string];

/** What was chosen and found. The options and the model are printed as a formula takes them. */
export function analysisLines(setup: ModelledSetup, map: MapResult, score: ValidationScore | null): ReportLine[] {
  const { coords, values } = setup.samples;
  const [grid] = map.grids;
  const sides = [...new Set(gridSpacing(grid).map((side) => formatNumber(side, 6)))];
  const validation: ReportLine[] = score
    ? [
        ["Errors", `Cross-validation, ${validationPhrase(setup, score)}.`],
        ["", verdictOn(score).text],
      ]
    : [];
  return [
    ...coords.names.map((name, axis): ReportLine => ["XYZ"[axis], name]),
    ["Value", values.names[0]],
    ["Geometry", setup.settings.data.geometry === "lonlat" ? "longitude and latitude" : "planar"],
    ["Samples", samplesPhrase(setup)],
    ["Method", methodPhrase(setup)],
    ["Options", optionText(krigingOptions(setup)) ?? "none"],
    ["Model", modelText(setup.model, 5)],
    ...validation,
    ["Grid", `${grid.x.length} × ${grid.y.length} cells of ${sides.join(" × ")}`],
  ];
}

export const reportText = (lines: ReportLine[]): string =>
  lines.map(([label, text]) => label.padEnd(10) + text.replace(/[\s\p{Cc}]+/gu, " ")).join("\n");
