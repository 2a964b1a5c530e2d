import { Refusal } from "../../core/refusal";
import { readTable } from "./read-table";
import { Ambiguity, type Answers, type Interpretation, type Table, type Value } from "./table";

const CELLS_PER_REPLY = 50_000;

export interface ReadRequest {
  file: Blob;
  answers: Answers;
  /** The most cells that this spreadsheet takes. */
  hostCells?: number;
}

/** The rows come in pieces, so that the page never has to take in many at once; then the rest of the table. */
export type ReaderReply =
  { rows: Value[][] } | { rest: Omit<Table, "rows"> } | { refusal: string; readings?: Interpretation[] };

function throwUnreadable(): never {
  throw new Refusal("The file could not be read. Close it in any other program, and choose it again.");
}

export async function* replies({ file, answers, hostCells }: ReadRequest): AsyncGenerator<ReaderReply> {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer().catch(throwUnreadable));
    const { rows, ...rest } = readTable(bytes, answers, hostCells);
    const height = Math.ceil(CELLS_PER_REPLY / rows[0].length);
    for (let row = 0; row < rows.length; row += height) yield { rows: rows.slice(row, row + height) };
    yield { rest };
  } catch (error) {
    const fault = `Reading failed (${String(error)}). If the file is large, save a smaller copy; otherwise please report this.`;
    const readings = error instanceof Ambiguity ? error.interpretations : undefined;
    yield { refusal: error instanceof Refusal ? error.message : fault, readings };
  }
}
