import equal from "fast-deep-equal";
import { localAddress, within } from "../../workbook/address";
import { formulaTokens, type Token } from "../../workbook/formula-tokens";
import { areaOfRange } from "../../workbook/parse-formula";
import type { Area, FormulaCell, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { knownFunction, type KnownFunction } from "./signatures";

/** Each of our sheets has a formula this near the top left of its filled part. Other sheets are read no further. */
const CORNER = { rows: 150, columns: 80 };
/** A sheet's own formulas are a few dozen, above most of any that the user has filled down. */
const SEARCHED_ROWS = 5000;
const MAX_FORMULAS = 2000;
/** How many of the ranges that the formulas take are tried as the model table. */
const MAX_TABLES = 12;

/** What is nearest that corner: the map, the variogram, or a range in the pane's own way of writing one. */
const TELLTALE = /(KRIGGRID|KRIGCVSTATS|KRIGAREA|SEMIVARIOGRAM)\(|IF\(ISBLANK\((.{1,80}:[^,()]+)\),"",\2\)/i;

export interface SheetFormula extends FormulaCell {
  functions: KnownFunction[];
  /** Whether it refers to the sheet's model table. */
  takesModel: boolean;
}

/** A sheet that the pane wrote with live formulas. It may have been renamed, moved or edited since. */
export interface FoundSheet {
  name: string;
  kind: "results" | "site";
  /** The model table, header included. */
  modelArea: Area;
  formulas: SheetFormula[];
}

/** Whether a formula is a copy of one of the samples' columns, as the results sheet has beside the cross-validation. */
export const isCopy = ({ formula }: FormulaCell): boolean =>
  /^=IF\(ISBLANK\((.*(?::.+|#REF!))\),"",\1\)$/i.test(formula);

/** The ranges on a formula's own sheet. It goes by tokens, so that it serves for a formula that can't be parsed. */
function rangesIn({ cell, formula }: FormulaCell): Area[] {
  const tokens = formulaTokens(formula);
  const ownPrefixes = [`${cell.sheet}!`, `'${cell.sheet.replaceAll("'", "''")}'!`];
  const isOwn = (before?: Token) => before?.kind !== "sheet" || ownPrefixes.includes(before.text);
  return tokens.flatMap(({ kind, text }, index) =>
    kind === "range" && isOwn(tokens[index - 1]) ? (areaOfRange(text, cell.sheet) ?? []) : [],
  );
}

const functionsIn = ({ formula }: FormulaCell): KnownFunction[] =>
  formulaTokens(formula).flatMap(({ kind, text }) => (kind === "function" && knownFunction(text)) || []);

/** Of the ranges that our functions take, the one that starts "Type", under the heading "Model". */
async function modelTableOf(workbook: Workbook, formulas: FormulaCell[]): Promise<Area | null> {
  const ranges = formulas.filter((each) => functionsIn(each).length > 0).flatMap(rangesIn);
  const tables = ranges.filter(({ row, rowCount, columnCount }) => row > 0 && rowCount > 1 && columnCount > 2);
  for (const table of [...new Map(tables.map((area) => [localAddress(area), area])).values()].slice(0, MAX_TABLES)) {
    const [[heading], [header]] = await workbook.read(within(table, -1, 0, 2));
    if (header === "Type" && /^Model\b/.test(String(heading))) return table;
  }
  return null;
}

/** A lesson, or a user's own sheet, may have such a table too, but not these formulas together. */
function kindOf(formulas: SheetFormula[]): FoundSheet["kind"] | null {
  const hasAll = (...names: KnownFunction[]) =>
    names.every((name) => formulas.some(({ functions, takesModel }) => takesModel && functions.includes(name)));
  if (formulas.filter(isCopy).length > 1 || hasAll("KRIGCVSTATS", "MODELGAMMA")) return "results";
  return hasAll("KRIGAREA", "KRIGGRID") || hasAll("KRIGAREA", "KRIGNEXT") ? "site" : null;
}

async function examine(workbook: Workbook, name: string): Promise<FoundSheet | null> {
  const used = await workbook.usedArea(name);
  if (!used) return null;
  const formulasWithin = (rows: number, columns: number) =>
    workbook.formulas(within(used, 0, 0, Math.min(used.rowCount, rows), Math.min(used.columnCount, columns)));
  if (!(await formulasWithin(CORNER.rows, CORNER.columns)).some(({ formula }) => TELLTALE.test(formula))) return null;
  const all = (await formulasWithin(SEARCHED_ROWS, Infinity)).slice(0, MAX_FORMULAS);
  const modelArea = await modelTableOf(workbook, all);
  if (!modelArea) return null;
  const formulas = all.map((each) => ({
    ...each,
    functions: functionsIn(each),
    takesModel: rangesIn(each).some((area) => equal(area, modelArea)),
  }));
  const kind = kindOf(formulas);
  return kind && { name, kind, modelArea, formulas };
}

/** The workbook's results sheets and site sheets, in order. They are known by their contents. */
export async function findSheets(workbook: Workbook, control: Control): Promise<FoundSheet[]> {
  const found: FoundSheet[] = [];
  for (const name of await workbook.sheetNames()) {
    throwIfCancelled(control);
    const sheet = await examine(workbook, name).catch(async (error) => {
      // The user may have deleted it meanwhile.
      if ((await workbook.sheetNames()).includes(name)) throw error;
      return null;
    });
    if (sheet) found.push(sheet);
  }
  return found;
}
