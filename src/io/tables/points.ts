import { quoted } from "../../cells/wording";
import { requireTableSize } from "./limits";
import type { Table, Value } from "./table";

const NUMBER = String.raw`([+-]?\d+(?:\.\d*)?(?:e[+-]?\d+)?)`;
/** A point in well-known text, as QGIS, PostGIS and GeoPandas export it. Any third and fourth numbers are left. */
const POINT = new RegExp(
  String.raw`^(?:SRID=\d+;)?POINT ?(?:Z?M?) ?\( ?${NUMBER} ${NUMBER}(?: ${NUMBER}){0,2} ?\)$`,
  "i",
);

const pointIn = (cell: Value) => (typeof cell === "string" ? POINT.exec(cell)?.slice(1, 3).map(Number) : undefined);
const isBlank = (cell: Value) => cell === null || /^POINT EMPTY$/i.test(String(cell));

/** Adds columns of x and y at the right of a table that has its locations as `POINT (x y)`. */
export function withPointColumns(table: Table, maxCells: number): Table {
  if (!table.hasHeader) return table;
  const [names, body] = [table.rows[0], table.rows.slice(1)];
  const column = names.findIndex(
    (_, k) => body.every((row) => isBlank(row[k]) || pointIn(row[k])) && body.some((row) => pointIn(row[k])),
  );
  if (column < 0) return table;
  requireTableSize(table.rows.length, names.length + 2, maxCells);
  const rows = [
    [...names, "Point X", "Point Y"],
    ...body.map((row) => [...row, ...(pointIn(row[column]) ?? [null, null])]),
  ];
  const added = `The columns Point X and Point Y were added, from the points in ${quoted(String(names[column] ?? "a column"))}.`;
  return { ...table, rows, warnings: [...table.warnings, added] };
}
