import * as functions from "../../functions";
import { reference, within } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";

/** A table's body, with the names of its columns. */
export interface PlacedTable {
  body: Area;
  header: string[];
}

function span(text: string, length: number, indexOf: (name: string) => number): [first: number, count: number] {
  if (text === "") return [0, length];
  const [first, last = first] = text.split("..").map((name) => indexOf(name.trim()));
  if (!(first >= 0 && last >= first && last < length)) throw new Error(`The lesson’s table has no “${text}”.`);
  return [first, last - first + 1];
}

/** A part of a table: columns by header or number, then rows by number, as in "x..y #2" and "Value #1..3". */
export function partOf({ body, header }: PlacedTable, part: string): Area {
  const [columns, rows = ""] = part.split("#").map((text) => text.trim());
  const numbered = (name: string) => Number(name) - 1;
  const [column, columnCount] = span(columns, body.columnCount, (name) =>
    header.includes(name) ? header.indexOf(name) : numbered(name),
  );
  const [row, rowCount] = span(rows, body.rowCount, numbered);
  return within(body, row, column, rowCount, columnCount);
}

/** The cells that "samples" or "samples: x..y" stands for. */
export function areaOf(tables: Map<string, PlacedTable>, text: string): Area {
  const [name, part = ""] = text.split(":");
  const table = tables.get(name);
  if (!table) throw new Error(`The lesson has no table named “${name}”.`);
  return partOf(table, part);
}

/** A lesson's formula with addresses for its {references}, and our functions under the host's namespace. */
export function resolved(formula: string, tables: Map<string, PlacedTable>, functionPrefix: string): string {
  return formula.replace(/"[^"]*"|\{([a-z][^}]*)\}|([A-Z][A-Z.]*)\(/g, (whole, part?: string, name?: string) => {
    if (name) return name in functions ? functionPrefix + whole : whole;
    if (!part) return whole;
    const area = areaOf(tables, part);
    return reference(area, area.sheet);
  });
}
