import type { ModelledSetup } from "../../../analysis/setup";
import { writeReport } from "../../../reports/results-sheet/write-report";
import { estimateAtSelection } from "../../../reports/target-estimates";
import { addressLabel } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { runAction } from "../../state/activity";
import { ask, notify } from "../../state/messages";
import { currentSettings, setSettings, usePane, workbook } from "../../state/store";

export const WRITING = "Writing the sheet";
export const ESTIMATING = "Estimating at the targets";

/** Writes the results sheet. If it is live, its model table and the pane follow each other from then on. */
export const writeReportAction = (setup: ModelledSetup) =>
  runAction(WRITING, async (control) => {
    const { sheet, link, whyValues } = await writeReport(workbook(), setup, control);
    // Linking makes the cells' model the pane's, which would undo an edit made while the sheet was being written.
    if (link && currentSettings().model === setup.model) setSettings({ link });
    notify("success", `The results are on the new sheet “${sheet}”.${whyValues ? ` ${whyValues}` : ""}`);
  });

const mayReplace = (area: Area) =>
  ask({
    title: "Replace these cells?",
    text: `${addressLabel(area)} is not empty. Replacing it can’t be undone.`,
    yes: "Replace",
  });

export const estimateAction = (setup: ModelledSetup) =>
  runAction(ESTIMATING, async (control) => {
    const { link } = setup.settings;
    const modelTable = link && !usePane.getState().linkError ? link.area : null;
    const written = await estimateAtSelection(workbook(), setup, { modelTable, mayReplace }, control);
    if (!written) return;
    const { area, whyValues } = written;
    notify("success", `The estimates are in ${addressLabel(area)}.${whyValues ? ` ${whyValues}` : ""}`);
  });
