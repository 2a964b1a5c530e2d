import { Refusal } from "../../core/refusal";
import { bytesOf } from "./bytes";
import { requireTableSize } from "./limits";
import { measureText } from "./measure-text";
import { kindOf, readTable } from "./read-table";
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

/** A large table is measured before it is read, which takes a small part of the time and memory. */
async function tableIn({ file, answers, hostCells }: ReadRequest): Promise<Table> {
  const fits = (rows: number, columns: number) => requireTableSize(rows, columns, hostCells);
  if (kindOf(await bytesOf(file.slice(0, 4))) === "text") await measureText(file, answers, fits);
  const table = readTable(await bytesOf(file), answers, fits);
  fits(table.rows.length, table.rows[0].length);
  return table;
}

export async function* replies(request: ReadRequest): AsyncGenerator<ReaderReply> {
  try {
    const { rows, ...rest } = await tableIn(request);
    const height = Math.ceil(CELLS_PER_REPLY / rows[0].length);
    for (let row = 0; row < rows.length; row += height) yield { rows: rows.slice(row, row + height) };
    yield { rest };
  } catch (error) {
    const fault = `Reading failed (${String(error)}). If the file is large, save a smaller copy; otherwise please report this.`;
    const readings = error instanceof Ambiguity ? error.interpretations : undefined;
    yield { refusal: error instanceof Refusal ? error.message : fault, readings };
  }
}
