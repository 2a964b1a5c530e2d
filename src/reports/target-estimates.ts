import { evaluate, sampleReferences } from "../analysis/calls/call-template";
import { estimateTemplate } from "../analysis/calls/templates";
import type { Layer } from "../analysis/map/layers";
import type { ModelledSetup } from "../analysis/setup";
import { readPreview, type ColumnPreview } from "../analysis/source/headers";
import { selectedAreas } from "../analysis/source/selection";
import { recordedTransform } from "../analysis/transform";
import { modelTable as tableOf, modelText } from "../cells/models/model-writer";
import { pluralise } from "../cells/wording";
import { Refusal } from "../core/refusal";
import { columnAfter, within } from "../workbook/address";
import { SheetDraft } from "../workbook/draft";
import { arrayConstant, type FormulaArgument } from "../workbook/formula";
import type { Area, CellValue, Workbook } from "../workbook/workbook";
import type { Control } from "../workers/control";
import { whyNoFormulas } from "./layout/formula-limits";
import { cellCount, ResultWriter, sampleCellCount } from "./layout/result-writer";

/** Finds the columns with these names; or takes the columns of numbers in order, if there are just that many. */
export function matchColumns(columns: ColumnPreview[], names: string[]): Area[] {
  const numeric = columns.filter((column) => column.isNumeric);
  const named = names.flatMap(
    (name) =>
      numeric.find(({ header }) => header.toLowerCase() === name.toLowerCase() && !/^Column [A-Z]+$/.test(name)) ?? [],
  );
  const chosen = named.length === names.length ? named : numeric;
  if (chosen.length !== names.length) {
    const found = pluralise(numeric.length, "column");
    throw new Refusal(
      `The selection has ${found} of numbers, and the targets need ${names.length}: ${names.join(", ")}. Select just those, or give them these headers.`,
    );
  }
  if (chosen.some(({ area }) => area.row !== chosen[0].area.row || area.rowCount !== chosen[0].area.rowCount)) {
    throw new Refusal("The selected columns cover different rows. Select the same rows of each.");
  }
  return chosen.map(({ area }) => area);
}

async function readSideBySide(workbook: Workbook, columns: Area[]): Promise<CellValue[][]> {
  const read = await Promise.all(columns.map((column) => workbook.read(column)));
  return read[0].map((_, row) => read.map((column) => column[row][0]));
}

export function targetOutputs({ settings: { sheet, data, map } }: ModelledSetup): Layer[] {
  if (data.transform === "indicator") return ["estimate", "sd"];
  const interval: Layer[] = sheet.interval ? ["lower", "upper"] : [];
  return ["estimate", "sd", ...interval, ...(map.layer === "probability" ? [map.layer] : [])];
}

const IN_A_TABLE =
  "They are values, because a formula can’t spill in or beside a table. For a live formula, copy the targets out of the table.";

/** A table grows over what is written to its right or directly below it. */
async function whyNoSpill(workbook: Workbook, area: Area): Promise<string | null> {
  const above = Math.min(area.row, 1);
  const withNeighbours = within(area, -above, -1, area.rowCount + above, area.columnCount + 1);
  return (await workbook.overlapsTable(withNeighbours)) ? IN_A_TABLE : null;
}

/** A model's text can't record an automatic transform, so that needs its table, as an array constant. */
function modelInFormula({ model, settings }: ModelledSetup): FormulaArgument {
  const transform = recordedTransform(settings);
  return transform ? arrayConstant(tableOf(model, "", transform)) : modelText(model);
}

export interface TargetOptions {
  /** The model table for the formula to read; without one, the model is written into the formula. */
  modelTable: Area | null;
  /** Asked before cells that hold anything are replaced. */
  mayReplace: (area: Area) => Promise<boolean>;
}

/**
 * Writes estimates to the right of the selected targets. Returns where they are, and why they are values if formulas
 * were asked for; or null if the cells may not be replaced.
 */
export async function estimateAtSelection(
  workbook: Workbook,
  setup: ModelledSetup,
  { modelTable, mayReplace }: TargetOptions,
  control: Control,
): Promise<{ area: Area; whyValues: string | null } | null> {
  const { samples, settings, model } = setup;
  const areas = await selectedAreas(workbook);
  const covariateNames = settings.kriging.method === "external" ? (samples.covariates?.names ?? []) : [];
  const columns = matchColumns(await readPreview(workbook, areas), [...samples.coords.names, ...covariateNames]);
  const [coordinates, covariates] = [columns.slice(0, samples.dimensions), columns.slice(samples.dimensions)];
  const targets = await readSideBySide(workbook, coordinates);
  const targetCovariates = covariates.length > 0 ? await readSideBySide(workbook, covariates) : null;
  const template = estimateTemplate(setup, targetOutputs(setup));
  const rows = await evaluate({ template, samples, model }, control, { targets, targetCovariates });

  const draft = new SheetDraft(workbook, coordinates[0].sheet);
  const area = draft.area(coordinates[0].row, Math.max(...areas.map(columnAfter)), rows.length, rows[0].length);
  if (!(await workbook.isEmpty(area)) && !(await mayReplace(area))) return null;
  const wantsFormulas = settings.sheet.contents === "formulas";
  const cells = Math.max(sampleCellCount(samples) + cellCount(targets), cellCount(rows));
  const whyValues = wantsFormulas
    ? (whyNoFormulas(workbook, samples, cells) ?? (await whyNoSpill(workbook, area)))
    : null;
  const live = wantsFormulas && !whyValues;
  const references = {
    ...sampleReferences(samples),
    model: modelTable && workbook.canReferTo(modelTable.sheet) ? modelTable : modelInFormula(setup),
    targets: coordinates,
    targetCovariates: covariates,
  };
  // A formula can't spill over cells that hold anything.
  if (live)
    draft.put(
      area.row,
      area.column,
      rows.map((row) => row.map(() => null)),
    );
  new ResultWriter(draft, live ? references : null).place(area.row, area.column, { template, rows });
  await draft.write(control, { isAllOrNothing: true });
  return { area, whyValues };
}
