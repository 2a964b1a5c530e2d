import type { ModelledSetup } from "../../analysis/setup";
import { writeNewSheet } from "../../workbook/draft";
import type { Workbook } from "../../workbook/workbook";
import { stepOf, throwIfCancelled, type Control } from "../../workers/control";
import { whyNoFormulas } from "../layout/formula-limits";
import { outgrownWarning } from "../layout/outgrown-boundary";
import { cellCount, sampleCellCount } from "../layout/result-writer";
import { layOutSiteReport } from "./site-layout";
import { calculateSiteReport } from "./site-report";

/** Calculates a site's results, and writes them to a new sheet. `whyValues` says why it holds no formulas, if they were asked for. */
export async function writeSiteReport(workbook: Workbook, setup: ModelledSetup, control: Control) {
  const { samples, settings, boundary } = setup;
  const report = await calculateSiteReport(setup, stepOf(control, 0, 2));
  throwIfCancelled(control);
  const results = [report.areas, report.totals, report.curve, report.map].map((each) => cellCount(each?.rows ?? [[]]));
  const largest = Math.max(sampleCellCount(samples), ...results);
  const wantsFormulas = settings.sheet.contents === "formulas";
  const whyValues = wantsFormulas ? whyNoFormulas(workbook, samples, largest, boundary) : null;
  const isLive = wantsFormulas && !whyValues;
  const addWarning = isLive && boundary ? await outgrownWarning(workbook, boundary) : null;
  const { sheet } = await writeNewSheet(
    workbook,
    `Site ${samples.values.names[0].replace(/\s*[([].*[)\]]\s*$/, "")}`,
    (draft) => {
      addWarning?.(draft);
      layOutSiteReport(draft, setup, report, isLive);
    },
    stepOf(control, 1, 2),
  );
  return { sheet, whyValues };
}
