import { unzipSync, type UnzipFileInfo } from "fflate";
import { pluralise } from "../../cells/wording";
import { Cancelled, messageOf, Refusal } from "../../core/refusal";
import { readXlsx } from "../../io/xlsx/read-xlsx";
import type { WorkbookFile } from "../../io/xlsx/workbook-file";

const MEGABYTE = 1_000_000;

/** docs/limits.md states these for users. */
export const returnLimits = { files: 2000, workbookBytes: 20 * MEGABYTE, zipBytes: 500 * MEGABYTE };

/** A course site's zip file may hold a student's own. */
const MAX_DEPTH = 3;

/** As a browser's File. */
export interface ChosenFile {
  name: string;
  size: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A file's workbook, or why it has none. `fraction` is how far through all the files it is. */
export type ReturnedFile = { name: string; fraction: number } & ({ workbook: WorkbookFile } | { fault: string });

/** What macOS, Windows and Excel leave beside files. */
const LITTER = /(^|[\\/])(__MACOSX[\\/]|\._|~\$|\.~lock\.|\.DS_Store$|Thumbs\.db$|desktop\.ini$)|[\\/]$/i;

const AS_XLSX = "Ask for it as an xlsx file, or open it and save it as one.";

class TooManyFiles extends Refusal {
  constructor() {
    super(`There are more than ${pluralise(returnLimits.files, "file")}. Mark a part of the class at a time.`);
  }
}

function requireSize(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new Refusal(`It takes ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB.`);
}

const limitFor = (name: string) => (/\.zip$/i.test(name) ? returnLimits.zipBytes : returnLimits.workbookBytes);

function entriesOf(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, {
      filter(entry) {
        if (entries.push(entry) > 10 * returnLimits.files) throw new TooManyFiles();
        return false;
      },
    });
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("It is damaged or cut short. Ask for it again.");
  }
  return entries;
}

/** By its place in the list, since two entries may have one name. It is never unpacked beyond its declared size. */
function unpacked(bytes: Uint8Array, index: number): Uint8Array {
  let at = 0;
  try {
    return Object.values(unzipSync(bytes, { filter: () => at++ === index }))[0] ?? new Uint8Array();
  } catch {
    throw new Refusal(
      "It can’t be unpacked: the zip file is damaged, or has a password. Unpack it, and choose the files.",
    );
  }
}

/** Refuses what is plainly not a zip file, as every xlsx file is. */
function requireZip(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new Refusal("It is empty. Ask for it again.");
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new Refusal(`It has a password, or is in an old format such as xls. ${AS_XLSX}`);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw new Refusal("It is not an xlsx workbook.");
}

interface Source {
  name: string;
  size: number;
  read: () => Uint8Array | Promise<Uint8Array>;
}

async function* contentsOf(sources: Source[], [from, to]: number[], depth: number): AsyncGenerator<ReturnedFile> {
  for (const [index, { name, size, read }] of sources.entries()) {
    if (LITTER.test(name)) continue;
    const span = [index, index + 1].map((at) => from + ((to - from) * at) / sources.length);
    try {
      requireSize(size, limitFor(name));
      const bytes = await read();
      requireZip(bytes);
      const entries = entriesOf(bytes);
      const has = (pattern: RegExp) => entries.some((entry) => pattern.test(entry.name));
      if (has(/^(mimetype|Index\/Document\.iwa)$/)) throw new Refusal(`It is in another program’s format. ${AS_XLSX}`);
      if (has(/^(word|ppt)\//)) throw new Refusal("It is not an xlsx workbook.");
      if (has(/^\/?(\[Content_Types\]\.xml$|xl[\\/])/i)) {
        requireSize(size, returnLimits.workbookBytes);
        yield { name, fraction: span[1], workbook: readXlsx(bytes).file };
        continue;
      }
      if (depth === MAX_DEPTH)
        throw new Refusal("It is a zip file within too many others. Unpack it, and choose the files.");
      if (entries.every((entry) => LITTER.test(entry.name))) throw new Refusal("It is a zip file with nothing in it.");
      const inside = entries.map((entry, at) => ({
        // The chosen zip file's own name would only lengthen every path.
        name: depth > 0 ? `${name}/${entry.name}` : entry.name,
        size: entry.originalSize,
        read: () => unpacked(bytes, at),
      }));
      yield* contentsOf(inside, span, depth + 1);
    } catch (error) {
      if (error instanceof Cancelled || error instanceof TooManyFiles) throw error;
      yield { name, fraction: span[1], fault: messageOf(error) };
    }
  }
}

/** Opens the files one by one, and those in any zip files among them. One that can't be opened stops no other. */
export async function* returnedFiles(files: ChosenFile[]): AsyncGenerator<ReturnedFile> {
  if (files.length > returnLimits.files) throw new TooManyFiles();
  const sources = files.map((file) => ({
    name: file.name,
    size: file.size,
    read: async () => new Uint8Array(await file.arrayBuffer()),
  }));
  let count = 0;
  for await (const file of contentsOf(sources, [0, 1], 0)) {
    if (++count > returnLimits.files) throw new TooManyFiles();
    yield file;
  }
}
