import { Refusal } from "../../core/refusal";

// Read as a table, a grid's first columns of values would pass for coordinates.

const HEADER_CHARACTERS = 4000;

const BINARY_GRIDS: [name: string, start: RegExp][] = [
  ["a Surfer grid", /^DS[BR]B/],
  ["a TIFF grid or picture", /^(II[*+]\0|MM\0[*+])/],
  // eslint-disable-next-line no-control-regex
  ["a NetCDF or HDF grid", /^(CDF[\x01\x02\x05]|\x89HDF)/],
];

/** A line with nothing but this keyword and a number. */
const setting = (keyword: string) =>
  new RegExp(String.raw`^[ \t"]*${keyword}[ \t",;:=]+[-+.\d][^\s,;]*[ \t,;]*$`, "im");

/** Each format, with the lines that its header must have. */
const TEXT_GRIDS: [name: string, ...lines: RegExp[]][] = [
  ["an ESRI ASCII grid", setting("ncols"), setting("nrows")],
  ["a GRASS ASCII grid", setting("north"), setting("rows"), setting("cols")],
  ["a Surfer grid", /^\s*DSAA\s/],
  ["a Geosoft GXF grid", /^#POINTS\s*$/m, /^#ROWS\s*$/m],
  ["a ZMAP grid", /^@.*,\s*GRID\s*,/im],
];

export const gridRefusal = (name: string, more = ""): Refusal =>
  new Refusal(
    `The file is ${name}, not a table of samples. Open the samples that it was made from, or export it from your GIS as XYZ, with a row for each node.${more}`,
  );

export function refuseBinaryGrid(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const found = BINARY_GRIDS.find(([, pattern]) => pattern.test(start));
  if (found) throw gridRefusal(found[0]);
}

export function refuseTextGrid(text: string): void {
  const header = text.slice(0, HEADER_CHARACTERS);
  const found = TEXT_GRIDS.find(([, ...lines]) => lines.every((line) => line.test(header)));
  if (found) throw gridRefusal(found[0]);
}
