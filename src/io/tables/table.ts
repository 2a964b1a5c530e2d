import type { DecimalMark } from "../../cells/input/number-text";
import { Refusal } from "../../core/refusal";

export type Value = number | string | boolean | null;

/** A row as it stands in the file, with its number from 1 for messages. */
export interface Line {
  number: number;
  cells: Value[];
}

/** What a file holds, as a clean file would give it. */
export interface Table {
  /** The header, if there is one, and then the data. All rows have one length. */
  rows: Value[][];
  hasHeader: boolean;
  /** The titles, comments and footnotes that stood around the rows. */
  remarks: string[];
  /** What the user should know of how the file was read. */
  cautions: string[];
  /** The number format of each column of dates or times. */
  dateFormats: [column: number, format: string][];
}

/** " " stands for any run of spaces and tabs, and "" for none: the file has one column. */
export type Separator = "\t" | ";" | "|" | "," | " " | "";

/** The user's answers to what a file leaves open. */
export interface Answers {
  separator?: Separator;
  /** The decimal mark to assume for a number such as 1.234, and for one such as 1,234. */
  markWithPoint?: DecimalMark;
  markWithComma?: DecimalMark;
  /** Which column a header that is one name short leaves out; "all" if it is a title. */
  unnamed?: "first" | "last" | "all";
  sheet?: string;
}

export interface Interpretation {
  label: string;
  answers: Answers;
}

/** The file can be read in more than one way. Reading it again with one of these answers settles that. */
export class Ambiguity extends Refusal {
  constructor(
    message: string,
    readonly interpretations: Interpretation[],
  ) {
    super(message);
  }
}
