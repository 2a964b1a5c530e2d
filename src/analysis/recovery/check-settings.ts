import equal from "fast-deep-equal";
import { modelTable } from "../../cells/models/model-writer";
import { nullIfRefused } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { withSheetRenamed, type Settings } from "../settings";
import { locateSource } from "../source/locate";
import { coordinateColumns } from "../source/roles";
import { findSheets } from "./find-sheets";
import { withSheetModel } from "./model-table";
import { recoveredFrom, type Recovered } from "./recover";
import { withSheetsFound } from "./renamed-sheets";
import { analysisOn, type SheetAnalysis } from "./sheet-analysis";

// Settings in a file's hidden sheet stay as they were written, whatever has been done to the workbook since. The
// formulas of a results sheet have followed every renaming and insertion, so they say where things are now.

const single = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

/** What a model describes. The pane stops following a table when any of it changes. */
function modelled({ source, data, kriging: { method } }: Settings) {
  const names =
    source && [...coordinateColumns(source.roles), source.roles.value].map((index) => source.headers[index]);
  return [names, data.transform, data.geometry, method === "simple" ? "ordinary" : method];
}

/** Whether a sheet's samples are the stored ones, and not another year's under the same headers. */
function haveSameSamples(stored: Settings, found: Settings): boolean {
  const [before, now] = [stored, found].map(({ source }) => source?.landmarks?.samples.map(({ cells }) => cells));
  if (!before) return stored.link !== null;
  return 3 * before.filter((cells) => now?.some((other) => equal(cells, other))).length >= before.length;
}

/** The results sheet that the settings are linked to, under its name then or now; or else one of the same analysis. */
async function resultsSheetOf(workbook: Workbook, stored: Settings, control: Control) {
  const sheets = (await findSheets(workbook, control)).filter(({ kind }) => kind === "results");
  const linked = sheets.find(({ name }) => name === stored.link?.area.sheet);
  if (linked) return (await analysisOn(workbook, linked, control).catch(nullIfRefused)) ?? undefined;
  const alike: SheetAnalysis[] = [];
  for (const sheet of sheets) {
    const analysis = await analysisOn(workbook, sheet, control).catch(nullIfRefused);
    const isAlike = analysis && equal(modelled(analysis.settings), modelled(stored));
    if (isAlike && haveSameSamples(stored, analysis.settings)) alike.push(analysis);
  }
  const tableOf = ({ model }: Settings) => model && modelTable(model);
  return single(alike) ?? single(alike.filter(({ settings }) => equal(tableOf(settings), tableOf(stored))));
}

/** The stored samples and boundary, on the sheets where the formulas have them. Where they are lost, the formulas' own. */
async function withPlacesOf(
  workbook: Workbook,
  stored: Settings,
  found: Settings,
  control: Control,
): Promise<Settings> {
  if (!stored.source || !found.source) return stored;
  const settings = { ...withSheetRenamed(stored, stored.source.areas[0].sheet, found.source.areas[0].sheet) };
  const { source, boundary } = settings;
  const located = source?.landmarks && (await locateSource(workbook, source, control).catch(nullIfRefused));
  // Without a model, the sheet has not named the covariates.
  if (!located && found.model) settings.source = found.source;
  const isLost =
    boundary && (boundary.vertices.length === 0 || !(await workbook.sheetNames()).includes(boundary.area.sheet));
  if (isLost && found.boundary) settings.boundary = found.boundary;
  return settings;
}

/** A hidden sheet's settings, brought up to date. The places and the model are the cells'; the other choices stay. */
export async function checkedAgainstCells(workbook: Workbook, stored: Settings, control: Control): Promise<Recovered> {
  const results = await resultsSheetOf(workbook, stored, control);
  if (results?.settings.model && !equal(modelled(results.settings), modelled(stored))) return recoveredFrom(results);
  let settings = results ? await withPlacesOf(workbook, stored, results.settings, control) : stored;
  if (results && stored.link) {
    const { sheet } = results;
    // The pane says what is wrong with a linked table that holds no model.
    const moved = { ...settings, link: { ...stored.link, area: sheet.modelArea } };
    settings = (await withSheetModel(workbook, sheet, settings).catch(nullIfRefused)) ?? moved;
  }
  settings = await withSheetsFound(workbook, settings);
  const model = results && settings.link ? `, and its model on the sheet “${results.sheet.name}”` : "";
  return {
    settings,
    origin: `The pane found this analysis in the settings that came with the file${model}.`,
    notes: [],
  };
}
