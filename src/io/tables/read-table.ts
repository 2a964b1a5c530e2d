import { Refusal } from "../../core/refusal";
import { decode, startsWith } from "./decode";
import { readDelimited } from "./delimited";
import { gslibHead, readGslib } from "./gslib";
import { requireFileSize, requireTableSize, type Fits } from "./limits";
import type { Answers, Table } from "./table";
import { readXlsx } from "./xlsx";

/** A file's kind is told from its first bytes, and never from its name. */
export const kindOf = (bytes: Uint8Array): "zip" | "xls" | "text" =>
  startsWith(bytes, 0x50, 0x4b, 3, 4) ? "zip" : startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0) ? "xls" : "text";

export function readText(text: string, answers: Answers): Table {
  const head = gslibHead(text);
  return head ? readGslib(text, head, answers) : readDelimited(text, answers);
}

export function readTable(bytes: Uint8Array, answers: Answers = {}, fits: Fits = requireTableSize): Table {
  requireFileSize(bytes.length);
  if (bytes.length === 0)
    throw new Refusal("The file is empty. If it is still being saved or downloaded, wait for that.");
  if (kindOf(bytes) === "zip") return readXlsx(bytes, answers, fits);
  if (kindOf(bytes) === "xls") {
    throw new Refusal(
      "This is an old xls workbook, or one with a password. In Excel, save it as xlsx with no password.",
    );
  }
  const { text, cautions } = decode(bytes);
  const table = readText(text, answers);
  return { ...table, cautions: [...table.cautions, ...cautions] };
}
