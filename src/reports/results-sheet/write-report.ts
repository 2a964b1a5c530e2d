import { stepOf, stopIfCancelled, type Control } from "../../taskpane/state/activity";
import type { Modelled } from "../../analysis/setup";
import { writeNewSheet } from "../../workbook/draft";
import { notify } from "../../taskpane/state/messages";
import { currentSettings, setSettings } from "../../taskpane/state/store";
import type { Workbook } from "../../workbook/workbook";
import { obstacleToFormulas } from "../layout/obstacle";
import { cellCount, sampleCellCount } from "../layout/placer";
import { calculateReport, type Report } from "./report";
import { layReport } from "./report-layout";

function largestFormula({ samples }: Modelled, { errors, map }: Report): number {
  const targets = map?.nodes ? cellCount(map.nodes.targets) : 0;
  return Math.max(sampleCellCount(samples) + targets, cellCount(errors.rows), map ? cellCount(map.rows) : 0);
}

/** Writes the results to a new sheet. If they are live, its model table and the pane follow each other from then on. */
export async function writeReport(workbook: Workbook, setup: Modelled, control: Control): Promise<void> {
  const report = await calculateReport(setup, stepOf(control, 0, 2));
  stopIfCancelled(control);
  const wantsFormulas = setup.settings.sheet.contents === "formulas";
  const obstacle = wantsFormulas && obstacleToFormulas(workbook, setup.samples, largestFormula(setup, report));
  const live = wantsFormulas && !obstacle;
  const wish = `Kriging ${setup.samples.values.names[0]}`;
  const { sheet, laid } = await writeNewSheet(
    workbook,
    wish,
    (draft) => layReport(draft, setup, report, live),
    stepOf(control, 1, 2),
  );
  // Linking makes the cells' model the pane's, which would undo an edit made while the sheet was being written.
  if (live && currentSettings().model === setup.model) setSettings({ link: laid });
  notify("success", `The results are on the new sheet “${sheet}”.${obstacle ? ` ${obstacle}` : ""}`);
}
