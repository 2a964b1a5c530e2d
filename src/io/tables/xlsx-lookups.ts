import type { Archive } from "../xlsx/archive";
import { dateFormat, hidesNumbers } from "../xlsx/number-formats";
import { sharedStrings, type WorkbookParts } from "../xlsx/parts";
import { numberFormats } from "../xlsx/read-styles";
import { fileLimits, requireTableSize } from "./limits";

/** The shared strings, styles and date system that cells refer to. */
export interface Lookups {
  strings: string[];
  /** For each cell style: the format to show its dates in, if it is for dates, and whether it shows nothing. */
  styles: { dateFormat?: string; isHidden: boolean }[];
  from1904: boolean;
}

export function readLookups(archive: Archive, parts: WorkbookParts): Lookups {
  const requireCount = (count: number) => count > fileLimits.cells && requireTableSize(count, 1);
  const codes = numberFormats(parts.styles ? archive.tree(parts.styles) : undefined);
  return {
    strings: sharedStrings(archive, parts, requireCount).texts,
    styles: codes.map((code) => ({ dateFormat: dateFormat(code), isHidden: hidesNumbers(code) })),
    from1904: parts.from1904,
  };
}
