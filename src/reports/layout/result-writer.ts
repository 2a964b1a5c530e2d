import { bindArguments, canBind, type Bindings, type CallTemplate } from "../../analysis/calls/call-template";
import type { SourceSamples } from "../../analysis/samples";
import type { Rows } from "../../cells/cell";
import { asEntries, type SheetDraft } from "../../workbook/draft";
import type { FormulaArgument } from "../../workbook/formula";
import type { Area } from "../../workbook/workbook";

/** Puts results on a sheet: as formulas that spill if it has references for them, and otherwise as values. */
export class ResultWriter {
  constructor(
    readonly draft: SheetDraft,
    /** Null to write values only. */
    private readonly references: Bindings<FormulaArgument> | null,
  ) {}

  get isLive(): boolean {
    return this.references !== null;
  }

  with(more: Bindings<FormulaArgument>): ResultWriter {
    return new ResultWriter(this.draft, this.references && { ...this.references, ...more });
  }

  isFormula({ template }: ResultBlock): boolean {
    return Boolean(template && this.references && canBind(template, this.references));
  }

  /** The title, with a warning if the block holds values on an otherwise live sheet. */
  titleFor(block: ResultBlock, title: string): string {
    return this.isLive && !this.isFormula(block) ? `${title} (values, not live)` : title;
  }

  /** Returns the area that the result fills. */
  place(row: number, column: number, block: ResultBlock): Area {
    const { template, rows } = block;
    if (!template || !this.references || !this.isFormula(block)) return this.draft.put(row, column, asEntries(rows));
    this.draft.cell(row, column, this.draft.call(template.name, ...bindArguments(template, this.references)));
    return this.draft.area(row, column, rows.length, rows[0].length);
  }
}

export function cellCount(rows: Rows | unknown[][]): number {
  return rows.length * rows[0].length;
}

/** How many cells of samples the largest formula takes. */
export function sampleCellCount({ coords, values, valuesAndErrors, second, covariates }: SourceSamples): number {
  const columns = [coords, valuesAndErrors ?? values, second && coords, second, covariates];
  return columns.reduce((count, each) => count + (each ? cellCount(each.cells) : 0), 0);
}

/** A number format that shows about four figures of the column's typical number. */
export function numberFormatFor(rows: Rows, column: number): string {
  const sizes = rows
    .slice(0, 500)
    .flatMap((row) => (typeof row[column] === "number" && row[column] ? [Math.abs(row[column])] : []));
  const typical = sizes.sort((one, other) => one - other)[Math.floor(sizes.length / 2)] ?? 1;
  const decimals = 3 - Math.floor(Math.log10(typical));
  if (decimals > 7 || decimals < -6) return "0.000E+00";
  return decimals > 0 ? `0.${"0".repeat(decimals)}` : "0";
}

/** A result's rows, with the call that gives them; null if no worksheet function does. */
export interface ResultBlock {
  template: CallTemplate | null;
  rows: Rows;
}
