import { Refusal } from "../../core/refusal";
import { decode, startsWith } from "../decode";
import { readDelimited } from "./delimited";
import { refuseBinaryGrid, refuseTextGrid } from "./grid-files";
import { findGslibHeader, readGslib } from "./gslib";
import { requireFileSize, requireLineLengths } from "./limits";
import { refuseMatrix } from "./matrix";
import { withPointColumns } from "./points";
import type { Answers, Table } from "./table";
import { readXlsxTable } from "./xlsx";

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];
const XLS_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

function readAnyFormat(bytes: Uint8Array, answers: Answers, maxCells: number): Table {
  requireFileSize(bytes.length);
  if (bytes.length === 0)
    throw new Refusal("The file is empty. If it is still being saved or downloaded, wait for that.");
  if (startsWith(bytes, ...ZIP_SIGNATURE)) return readXlsxTable(bytes, answers, maxCells);
  if (startsWith(bytes, ...XLS_SIGNATURE)) {
    throw new Refusal(
      "This is an old xls workbook, or one with a password. In Excel, save it as xlsx with no password.",
    );
  }
  if (answers.sheet !== undefined) throw new Refusal("The file is not an xlsx workbook, so it has no sheet to choose.");
  refuseBinaryGrid(bytes);
  const { text, warnings } = decode(bytes);
  refuseTextGrid(text);
  requireLineLengths(text);
  const head = findGslibHeader(text);
  const table = head ? readGslib(text, head, answers, maxCells) : readDelimited(text, answers, maxCells);
  return { ...table, warnings: [...table.warnings, ...warnings] };
}

/**
 * Reads a table from the bytes of a text, GSLIB or xlsx file, in a browser or in Node. The format is detected from the
 * contents. Throws a `Refusal` for a bad file, or an `Ambiguity` that lists the `answers` to call it again with.
 * `maxCells` is the spreadsheet's own limit, if it has one.
 */
export function readTable(bytes: Uint8Array, answers: Answers = {}, maxCells = Infinity): Table {
  const table = readAnyFormat(bytes, answers, maxCells);
  refuseMatrix(table);
  return withPointColumns(table, maxCells);
}
