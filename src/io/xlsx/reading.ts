import type { Archive } from "./archive";
import type { Palette } from "./colors";
import type { Tallies } from "./limits";
import type { Losses } from "./losses";
import type { SharedStrings } from "./parts";
import type { CellStyle } from "./read-styles";
import type { Tables } from "./read-tables";

/** What the readers of one file's sheets share. */
export interface Reading {
  archive: Archive;
  tallies: Tallies;
  losses: Losses;
  strings: SharedStrings;
  styles: CellStyle[];
  palette: Palette;
  tables: Tables;
  /** The addresses of the workbooks that it links to. */
  links: string[];
  from1904: boolean;
}
