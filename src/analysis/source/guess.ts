import type { Roles } from "../settings";
import type { ColumnPreview } from "./headers";

const LONGITUDE = /\b(lon|long|lng|longitude)\b/;
const LATITUDE = /\b(lat|latitude)\b/;
const EAST = /^(x|e|(utm|coord|pos|loc|point|local) ?[xe]|x ?(coord\w*|utm|loc|pos)|east)\b|\beasting\b/;
const NORTH = /^(y|(utm|coord|pos|loc|point|local) ?[yn]|y ?(coord\w*|utm|loc|pos)|north)\b|\bnorthing\b/;
const UP = /^(z|z ?(coord\w*|loc|pos))\b/;
const LEVEL = /\b(depth|elev|elevation|rl|level|altitude)\b/;
const VALUE = /\b(value|grade|conc|concentration|result|measurement)\b/;
const LABEL =
  /^(id|no|nr|number|index|row|fid|objectid|sample|station|site|well|hole|point|date|year)( ?(id|no|nr|number))?$|\bid$|^$/;

/** A header as lower-case words: "UTM_East (m)" becomes "utm east m". */
function words(column: ColumnPreview): string {
  return column.header
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function countsRows({ body }: ColumnPreview): boolean {
  return body.length > 4 && body.every((cell, row) => cell === row + 1);
}

/** Whether many rows have the same x and y, as the samples down a borehole do. */
function repeatsLocations(x: ColumnPreview, y: ColumnPreview): boolean {
  return new Set(x.body.map((cell, row) => `${String(cell)} ${String(y.body[row])}`)).size < x.body.length / 2;
}

export interface Guess {
  roles: Roles;
  geometry: "planar" | "lonlat";
}

/** Guesses the coordinates and the value from the headers, or else from the columns' order. */
export function guessRoles(columns: ColumnPreview[]): Guess | null {
  const numeric = columns.filter((column) => column.isNumeric);
  if (numeric.length < 2) return null;
  const isCoordinate = (column: ColumnPreview) => EAST.test(words(column)) || NORTH.test(words(column));
  const measured = numeric.filter(
    (column) => isCoordinate(column) || !(LABEL.test(words(column)) || countsRows(column)),
  );
  const free = new Set(measured.length >= 2 ? measured : numeric);
  // The last free column is always kept for the value.
  const take = (pattern = /^/) => {
    const found = free.size > 1 ? [...free].find((column) => pattern.test(words(column))) : undefined;
    if (found) free.delete(found);
    return found;
  };

  const [east, north] = [take(EAST), take(NORTH)];
  const [longitude, latitude] = east && north ? [] : [take(LONGITUDE), take(LATITUDE)];
  const namedY = north ?? latitude;
  const x = east ?? longitude ?? take() ?? namedY ?? numeric[0];
  const y = namedY === x ? undefined : (namedY ?? take());
  const inDegrees = x === longitude && y !== undefined && y === latitude;
  const z = y && !inDegrees ? (take(UP) ?? (repeatsLocations(x, y) ? take(LEVEL) : undefined)) : undefined;
  const rest = [...free].filter((column) => !LONGITUDE.test(words(column)) && !LATITUDE.test(words(column)));
  const value = rest.find((column) => VALUE.test(words(column))) ?? rest[0] ?? [...free][0];

  const index = (column?: ColumnPreview) => (column ? columns.indexOf(column) : null);
  const roles = { x: columns.indexOf(x), y: index(y), z: index(z), value: columns.indexOf(value) };
  return { roles: { ...roles, second: null, error: null, covariates: [] }, geometry: inDegrees ? "lonlat" : "planar" };
}
