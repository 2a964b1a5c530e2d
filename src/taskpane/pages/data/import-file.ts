import { pluralise } from "../../../cells/wording";
import { Refusal } from "../../../core/refusal";
import { readFile } from "../../../io/tables/read-file";
import type { Answers } from "../../../io/tables/table";
import { layOutTable } from "../../../reports/imported-table";
import { writeNewSheet } from "../../../workbook/draft";
import type { Control } from "../../../workers/control";
import { chooseCrs } from "../../state/coordinate-system";
import { notify } from "../../state/messages";
import { currentSettings } from "../../state/store";
import { workbook } from "../../state/store";
import { takeAreas } from "../../state/take-samples";

/** Puts a file's table in a new sheet, and makes it the pane's samples if it can be. */
export async function importFile(file: File, answers: Answers, control: Control): Promise<void> {
  const table = await readFile({ file, answers, maxCells: workbook().tableCellLimit }, control);
  const preferredName = answers.sheet ?? file.name.replace(/\.\w+$/, "");
  const { sheet, result } = await writeNewSheet(
    workbook(),
    preferredName,
    (draft) => layOutTable(draft, table),
    control,
  );
  const aboutSamples = await takeAreas(workbook(), [result]).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return ["They are not taken as samples, which need at least two columns of numbers."];
  });
  const { source, data } = currentSettings();
  // A layer's own coordinates are its first two columns, but the guess may prefer two of its attributes.
  const isOnLayer = source?.areas[0].sheet === sheet && source.roles.x === 0 && source.roles.y === 1;
  if (table.crs && isOnLayer && table.crs.inDegrees === (data.geometry === "lonlat")) chooseCrs(table.crs);
  const warnings = [...aboutSamples, ...table.warnings];
  const size = `${pluralise(result.rowCount - Number(table.hasHeader), "row")} of ${pluralise(result.columnCount, "column")}`;
  const beside = table.remarks.length > 0 ? ". Titles, comments and totals are to the right" : "";
  notify(
    warnings.length > 0 ? "warning" : "success",
    [`The new sheet "${sheet}" has ${size}${beside}.`, ...warnings].join(" "),
  );
}
