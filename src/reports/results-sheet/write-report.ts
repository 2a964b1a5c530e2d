import type { Settings } from "../../analysis/settings";
import { awaitsBoundary, type ModelledSetup } from "../../analysis/setup";
import { Refusal } from "../../core/refusal";
import { writeNewSheet } from "../../workbook/draft";
import type { Workbook } from "../../workbook/workbook";
import { stepOf, throwIfCancelled, type Control } from "../../workers/control";
import { whyNoFormulas } from "../layout/formula-limits";
import { outgrownWarning } from "../layout/outgrown-boundary";
import { cellCount, sampleCellCount } from "../layout/result-writer";
import { calculateReport, type Report } from "./report";
import { layOutReport } from "./report-layout";

function largestFormula({ samples }: ModelledSetup, { errors, map }: Report): number {
  const targets = map?.nodes ? cellCount(map.nodes.targets) : 0;
  return Math.max(sampleCellCount(samples) + targets, cellCount(errors.rows), map ? cellCount(map.rows) : 0);
}

export interface WrittenReport {
  sheet: string;
  /** The model table that the sheet's formulas read; null if the sheet holds values. */
  link: Settings["link"];
  /** Why the sheet holds values although formulas were asked for. */
  whyValues: string | null;
}

/** Calculates the results, and writes them to a new sheet. */
export async function writeReport(workbook: Workbook, setup: ModelledSetup, control: Control): Promise<WrittenReport> {
  if (awaitsBoundary(setup))
    throw new Refusal(
      "The boundary can't be read, so the map can't be clipped to it. Correct or remove it on the Site page.",
    );
  const report = await calculateReport(workbook, setup, stepOf(control, 0, 2));
  throwIfCancelled(control);
  const wantsFormulas = setup.settings.sheet.contents === "formulas";
  const whyValues = wantsFormulas
    ? whyNoFormulas(workbook, setup.samples, largestFormula(setup, report), setup.boundary)
    : null;
  const live = wantsFormulas && !whyValues;
  const addWarning = live && setup.boundary ? await outgrownWarning(workbook, setup.boundary) : null;
  const preferredName = `Kriging ${setup.samples.values.names[0]}`;
  const { sheet, result } = await writeNewSheet(
    workbook,
    preferredName,
    (draft) => {
      addWarning?.(draft);
      return layOutReport(draft, setup, report, live);
    },
    stepOf(control, 1, 2),
  );
  return { sheet, link: live ? result : null, whyValues };
}
