import { group, least } from "d3-array";
import { isFilled } from "../../io/xlsx/sheet-cells";
import type { FileCell, FileSheet } from "../../io/xlsx/workbook-file";
import type { Labels } from "./working";

/** How labels are compared. A name such as 101 may come back as a number. */
export const plainLabel = (value: unknown): string =>
  typeof value === "object" ? "" : String(value).normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();

/** Where each label is among some cells, in any order. A label that is wanted twice takes two cells. */
export function findLabels(labels: string[], cells: FileCell[]): (FileCell | undefined)[] {
  const byLabel = group(cells, ({ value }) => plainLabel(value));
  return labels.map((label) => byLabel.get(plainLabel(label))?.shift());
}

/** The same; but in an unbroken run of as many cells as labels, one that has been retyped is known by its place. */
function findAll(labels: string[], cells: FileCell[]): (FileCell | undefined)[] {
  const found = findLabels(labels, cells);
  const isRun = cells.every(({ row, column }, index) => row + column === cells[0].row + cells[0].column + index);
  const isInPlace = found.some(Boolean) && found.every((cell, index) => !cell || cell === cells[index]);
  return cells.length === labels.length && isRun && isInPlace ? cells : found;
}

/** The rows and columns of the sheet that a table's labels are on. */
export interface Placement {
  rows: number[];
  columns: number[];
  /** The rows from the table's header to the next title. */
  band: [from: number, to: number];
}

/** A sheet whose tables are found by their titles and labels, wherever inserting and deleting has moved them. */
export class LabelledSheet {
  /** The filled cells of each row that has any, from the left. */
  private readonly lines: Map<number, FileCell[]>;
  private readonly filled: FileCell[];
  private readonly texts: Map<string, FileCell[]>;

  constructor(readonly sheet: FileSheet) {
    this.filled = sheet.cells.filter(isFilled).sort((a, b) => a.row - b.row || a.column - b.column);
    this.lines = group(this.filled, ({ row }) => row);
    // A step's title counts without its number.
    this.texts = group(
      this.filled.filter(({ value }) => typeof value === "string"),
      ({ value }) => plainLabel(value).replace(/^\d+\. /, ""),
    );
  }

  at(row: number, column: number): FileCell | undefined {
    return this.line(row).find((cell) => cell.column === column);
  }

  line(row: number): FileCell[] {
    return this.lines.get(row) ?? [];
  }

  between(from: number, to: number): FileCell[] {
    return this.filled.filter(({ row }) => row >= from && row < to);
  }

  /** The cells that hold this text, from the top. */
  labelled(label: string): FileCell[] {
    return this.texts.get(plainLabel(label)) ?? [];
  }

  /** The filled cells to the right of a label: the leftmost, if it stands in several places. */
  beside(label: string): FileCell[] {
    const found = least(this.labelled(label), ({ column }) => column);
    return found ? this.line(found.row).filter(({ column }) => column > found.column) : [];
  }

  /** Finds a table, or says what is missing. It ends at the next of `titles`. */
  locate({ title, rows, columns }: Labels, titles: string[]): Placement | string {
    const heads = this.headings(title);
    if (heads.length === 0) return `The title “${title}” is missing`;
    if (heads.length > 1) return `The title “${title}” stands in ${heads.length} places`;
    const [head] = heads;
    const below = titles.flatMap((each) => this.headings(each)).filter(({ row }) => row > head.row);
    const end = Math.min(...below.map(({ row }) => row));
    const cells = this.between(head.row + 1, end);
    const wanted = new Set(columns.map(plainLabel));
    const isHeader = ({ column, value }: FileCell) =>
      column > head.column && typeof value === "string" && wanted.has(plainLabel(value));
    const header = cells.find(isHeader)?.row;
    if (header === undefined) return `The headings under “${title}” are missing`;

    const across = findAll(
      columns,
      this.line(header).filter(({ column }) => column > head.column),
    );
    const down = findAll(
      rows,
      cells.filter(({ row, column }) => row > header && column === head.column),
    );
    if (!across.every((cell) => cell !== undefined))
      return `The column “${columns[across.indexOf(undefined)]}” is missing`;
    if (!down.every((cell) => cell !== undefined)) return `The row “${rows[down.indexOf(undefined)]}” is missing`;
    return { rows: down.map(({ row }) => row), columns: across.map(({ column }) => column), band: [header + 1, end] };
  }

  /** Where a title stands. A student's own note, such as "distances", gives way to a numbered title. */
  private headings(title: string): FileCell[] {
    const cells = this.labelled(title);
    const withNumbers = cells.filter(({ value }) => /^\s*\d+\. /.test(String(value)));
    return withNumbers.length > 0 ? withNumbers : cells;
  }
}
