import equal from "fast-deep-equal";
import type { FunctionOptions } from "../../cells/options/option-values";
import { readOptions } from "../../cells/options/options";
import { Refusal } from "../../core/refusal";
import * as functions from "../../functions";
import { localAddress } from "../../workbook/address";
import { joinedArea } from "../../workbook/formula";
import { formulaTokens } from "../../workbook/formula-tokens";
import { parseFormula } from "../../workbook/parse-formula";
import type { Area } from "../../workbook/workbook";
import { MAX_DIRECTIONS } from "../settings";
import { areaIn, deletedCells, type ArgumentReader } from "./arguments";
import type { FoundSheet, SheetFormula } from "./find-sheets";
import {
  knownFunction,
  parametersOf,
  RANGE_PARAMETERS,
  type KnownFunction,
  type NumberParameter,
  type Parameter,
  type RangeParameter,
} from "./signatures";

/** A formula that is one call of ours, with its arguments read. */
export interface SheetCall {
  name: KnownFunction;
  cell: Area;
  /** The columns of each argument that is a range. The samples' two are always there. */
  columns: Record<"coords" | "values", Area[]> & Partial<Record<Parameter, Area[]>>;
  numbers: Partial<Record<NumberParameter, number>>;
  options: FunctionOptions;
}

const isRange = (parameter: Parameter): parameter is RangeParameter =>
  RANGE_PARAMETERS.some((each) => each === parameter);

/** Reads a function's options as the function itself does, and refuses what it would. */
export const optionsOf = (name: KnownFunction, cells: unknown[][] | string | null): FunctionOptions =>
  readOptions(cells, functions[name].declaration);

export function parseCell({ formula, cell }: SheetFormula) {
  if (formulaTokens(formula).some(({ kind, text }) => kind === "error" && /REF/i.test(text))) throw deletedCells();
  // Excel may store a function as if it were in another workbook.
  return parseFormula(formula.replace(/^=\[\d+\]!/, "="), cell.sheet);
}

/** Reads the calls of one sheet, and keeps a sentence on each that it had to leave out. */
export class SheetCalls {
  readonly notes: string[] = [];

  constructor(
    private readonly sheet: FoundSheet,
    private readonly reader: ArgumentReader,
  ) {}

  has(...names: KnownFunction[]): boolean {
    return this.formulasOf(names).length > 0;
  }

  /** The first call of any of these functions: the sheet's own, as the user's additions stand below it or beside it. */
  async first(...names: KnownFunction[]): Promise<SheetCall | null> {
    const [formula] = this.formulasOf(names);
    return formula ? this.readOrNote(formula, names) : null;
  }

  /** The variograms of the values, and with co-kriging those of the second variable. */
  async variograms(): Promise<SheetCall[]> {
    const calls: (SheetCall | null)[] = [];
    for (const formula of this.formulasOf(["SEMIVARIOGRAM"]).slice(0, 2 * MAX_DIRECTIONS))
      calls.push(await this.readOrNote(formula, ["SEMIVARIOGRAM"]));
    return calls.filter((call) => call !== null);
  }

  /** Those that take the sheet's model come first. */
  private formulasOf(names: KnownFunction[]): SheetFormula[] {
    const formulas = this.sheet.formulas.filter(({ functions }) => functions.some((name) => names.includes(name)));
    return formulas.sort((one, other) => Number(other.takesModel) - Number(one.takesModel));
  }

  private readOrNote(formula: SheetFormula, names: KnownFunction[]): Promise<SheetCall | null> {
    return this.read(formula, names).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      const name = formula.functions.find((each) => names.includes(each));
      this.notes.push(
        `The ${name} in ${localAddress(formula.cell)} was left out. ${error.message.replace(/^options: /, "Among its options, ")}`,
      );
      return null;
    });
  }

  private async read(formula: SheetFormula, names: KnownFunction[]): Promise<SheetCall> {
    const parsed = parseCell(formula);
    const name = parsed.kind === "call" && knownFunction(parsed.name);
    if (!name || !names.includes(name)) throw new Refusal("It is part of a longer formula.");
    const call: SheetCall = { name, cell: formula.cell, columns: { coords: [], values: [] }, numbers: {}, options: {} };
    const parameters = parametersOf(name);
    if (parsed.args.length > parameters.length) throw new Refusal("It has too many arguments.");
    for (const [index, parameter] of parameters.entries()) {
      const argument = parsed.args[index];
      // A simulation is given no model where the sheet's is of indicators or of residuals.
      if (parameter === "model" && (argument || name !== "KRIGSIM") && !equal(areaIn(argument), this.sheet.modelArea))
        throw new Refusal(`Its model is not the table in ${localAddress(this.sheet.modelArea)}.`);
      if (!argument) continue;
      if (isRange(parameter) || (parameter !== "options" && areaIn(argument)))
        call.columns[parameter] = await this.reader.columns(argument);
      if (parameter === "options") call.options = optionsOf(name, await this.reader.cells(argument));
      else if (!isRange(parameter)) {
        const value = await this.reader.value(argument);
        if (typeof value === "number") call.numbers[parameter] = value;
        else if (value !== null && value !== "") throw new Refusal(`Its argument ${index + 1} is not a number.`);
      }
    }
    if (call.columns.coords.length === 0 || call.columns.values.length === 0) throw new Refusal("It has no samples.");
    if (call.columns.boundary && !joinedArea(call.columns.boundary))
      throw new Refusal("Its boundary's columns don't stand side by side.");
    return call;
  }
}
