import type { DecimalMark } from "../../cells/input/number-text";
import { Refusal } from "../../core/refusal";
import type { Crs } from "../crs/crs";

export type Value = number | string | boolean | null;

/** A row of the file. Its number, counted from 1, is used in messages. */
export interface Line {
  number: number;
  cells: Value[];
}

/** A file's contents, cleaned up. */
export interface Table {
  /** The header, if there is one, and then the data. All rows have one length. */
  rows: Value[][];
  hasHeader: boolean;
  /** The rows that followed an empty line or a comment, if any did. */
  gaps?: number[];
  /** The titles, comments and footnotes around the table. */
  remarks: string[];
  /** Warnings for the user about how the file was read. */
  warnings: string[];
  /** The number format of each column of dates or times. */
  dateFormats: [column: number, format: string][];
  /** Only for a GIS or CAD file: the system of its coordinates, or null if it names none that can be used. */
  crs?: Crs | null;
}

/** " " stands for any run of spaces and tabs, and "" for none: the file has one column. */
export type Separator = "\t" | ";" | "|" | "," | " " | "";

/** The user's answers to questions about an ambiguous file. */
export interface Answers {
  separator?: Separator;
  /** The decimal mark to assume for a number such as 1.234, and for one such as 1,234. */
  markWithPoint?: DecimalMark;
  markWithComma?: DecimalMark;
  /** Which column has no name, if the header is one name short; "all" if that line is a title. */
  unnamed?: "first" | "last" | "all";
  sheet?: string;
}

export interface Interpretation {
  label: string;
  answers: Answers;
}

/** The file can be read in more than one way. Read it again with the answers of one interpretation. */
export class Ambiguity extends Refusal {
  constructor(
    message: string,
    readonly interpretations: Interpretation[],
  ) {
    super(message);
  }
}
