import { range } from "d3-array";
import { Refusal } from "../../core/refusal";
import { isFilled } from "./fields";
import { requireCellText, requireTableSize } from "./limits";
import { readNumbers, type NumberContext } from "./numbers";
import { dropUnits } from "./quantities";
import type { Line, Table } from "./table";

/** A file's lines, separated into the table and the text around it. */
export interface ClassifiedLines {
  /** The header, if there is one, and the data. */
  lines: Line[];
  hasHeader: boolean;
  remarks: { number: number; text: string }[];
  warnings: string[];
}

export const noNumbers = (): Refusal =>
  new Refusal("The file contains no table of numbers. It needs a row for each sample, with coordinates and a value.");

/** Builds the table, dropping empty columns. `columns` gives the original index of each column that is kept. */
export function buildTable(
  { lines, hasHeader, remarks, warnings }: ClassifiedLines,
  context: NumberContext,
  maxCells: number,
): { table: Table; columns: number[] } {
  const filled: boolean[] = [];
  for (const { cells } of lines) cells.forEach((cell, column) => (filled[column] ||= isFilled(cell)));
  const columns = range(filled.length).filter((column) => filled[column]);
  requireTableSize(lines.length, columns.length, maxCells);
  for (const { number, text } of remarks) requireCellText(text, `${context.noun} ${number}`);
  const aboutUnits = dropUnits(lines, hasHeader, columns);
  readNumbers(lines, context);
  const rows = lines.map(({ cells }) =>
    cells.length === columns.length && columns.length === filled.length
      ? cells
      : columns.map((column) => cells[column] ?? null),
  );
  if (!rows.some((row) => row.some((cell) => typeof cell === "number"))) throw noNumbers();
  const gaps = range(1, lines.length).filter((row) => lines[row].number > lines[row - 1].number + 1);
  return {
    table: {
      rows,
      hasHeader,
      ...(gaps.length > 0 && { gaps }),
      remarks: remarks.map(({ text }) => text),
      warnings: [...warnings, ...aboutUnits],
      dateFormats: [],
    },
    columns,
  };
}
