import { Refusal } from "../../core/refusal";
import { readAnyTable, type Wanted } from "./read-layer";
import { Ambiguity, type Answers, type Interpretation, type Table, type Value } from "./table";

const CELLS_PER_REPLY = 50_000;

export interface ReadRequest {
  file: Blob;
  answers: Answers;
  /** The spreadsheet's own limit on cells. */
  maxCells?: number;
  /** What to take from a GIS or CAD file. By default, its points. */
  wanted?: Wanted;
}

/** Rows are sent in batches, to keep the page responsive, followed by the table's other fields. */
export type ReaderReply =
  { rows: Value[][] } | { rest: Omit<Table, "rows"> } | { refusal: string; interpretations?: Interpretation[] };

function throwUnreadable(): never {
  throw new Refusal("The file could not be read. Close it in any other program, and choose it again.");
}

export async function* replies({ file, answers, maxCells, wanted }: ReadRequest): AsyncGenerator<ReaderReply> {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer().catch(throwUnreadable));
    const name = file instanceof File ? file.name : "";
    const { rows, ...rest } = await readAnyTable(bytes, { name, answers, maxCells, wanted });
    const height = Math.ceil(CELLS_PER_REPLY / rows[0].length);
    for (let row = 0; row < rows.length; row += height) yield { rows: rows.slice(row, row + height) };
    yield { rest };
  } catch (error) {
    const unexpected = `Reading failed (${String(error)}). If the file is large, save a smaller copy; otherwise please report this.`;
    const interpretations = error instanceof Ambiguity ? error.interpretations : undefined;
    yield { refusal: error instanceof Refusal ? error.message : unexpected, interpretations };
  }
}
