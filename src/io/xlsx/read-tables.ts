import { reference, rowAfter } from "../../workbook/address";
import { formulaTokens } from "../../workbook/formula-tokens";
import { areaOfRange } from "../../workbook/parse-formula";
import type { Area } from "../../workbook/workbook";
import type { XmlElement } from "./archive";
import type { Piece } from "./formula-tree";
import { unescaped } from "./xml";

interface Table {
  area: Area;
  headerRows: number;
  totalRows: number;
  /** In lower case. */
  columns: string[];
}

type Cell = { sheet: string; row: number };

/** The first row and the row after the last, of a part of a table such as "#headers". */
function rowsOf({ area, headerRows, totalRows }: Table, part: string, cell?: Cell): number[] | undefined {
  const [top, bottom] = [area.row + headerRows, rowAfter(area) - totalRows];
  const parts: Record<string, number[] | undefined> = {
    "#all": [area.row, rowAfter(area)],
    "#data": [top, bottom],
    "#headers": [area.row, top],
    "#totals": [bottom, rowAfter(area)],
    "#this row": cell && cell.row >= top && cell.row < bottom ? [cell.row, cell.row + 1] : undefined,
  };
  return parts[part];
}

/** The cells that brackets such as `[[#All],[East]:[North]]` stand for; null if the table has none such. */
function areaIn(table: Table, brackets: string, cell?: Cell): Area | null {
  const items = (brackets.slice(1, -1).match(/\[(?:'.|[^\]'])*\]/gs) ?? []).filter(() => /^\[\s*\[/.test(brackets));
  const names = (items.length > 0 ? items : [brackets]).map((item) => item.slice(1, -1).toLowerCase()).filter(Boolean);
  const parts = names.filter((name) => name.startsWith("#"));
  const rows = (parts.length > 0 ? parts : ["#data"]).flatMap((part) => rowsOf(table, part, cell) ?? NaN);
  const named = names
    .filter((name) => !name.startsWith("#"))
    .map((name) => table.columns.indexOf(name.replace(/'(.)/gs, "$1")));
  const columns = named.length > 0 ? named : [0, table.area.columnCount - 1];
  const [row, first] = [Math.min(...rows), Math.min(...columns)];
  const [rowCount, columnCount] = [Math.max(...rows) - row, Math.max(...columns) - first + 1];
  return rowCount > 0 && first >= 0
    ? { ...table.area, row, column: table.area.column + first, rowCount, columnCount }
    : null;
}

/** A workbook's tables. They aren't kept, so the formulas that name them get plain references instead. */
export class Tables {
  private readonly byName = new Map<string, Table>();

  /** Returns where the table is. */
  add(part: XmlElement, sheet: string): Area | null {
    const area = areaOfRange(part.attribute("ref"), sheet);
    if (!area) return null;
    this.byName.set(part.attribute("displayName").toLowerCase(), {
      area,
      headerRows: Number(part.attribute("headerRowCount") || 1),
      totalRows: Number(part.attribute("totalsRowCount")),
      columns: part.all("tableColumn").map(({ attribute }) => unescaped(attribute("name")).toLowerCase()),
    });
    return area;
  }

  /** Null if a reference to a table can't be followed. */
  withRanges(pieces: Piece[], cell?: Cell): Piece[] | null {
    const result: Piece[] = [];
    for (let at = 0; at < pieces.length; at++) {
      const [piece, next] = [pieces[at], pieces[at + 1]];
      const table = piece.kind === "name" && this.byName.get(piece.text.toLowerCase());
      if (table) {
        const area = areaIn(table, next?.kind === "brackets" ? (at++, next.text) : "[]", cell);
        if (!area) return null;
        result.push(...formulaTokens(reference(area, cell?.sheet ?? "")));
      } else if (piece.kind === "group") {
        const args = piece.args.flatMap((each) => [this.withRanges(each, cell)].filter((found) => found !== null));
        if (args.length < piece.args.length) return null;
        result.push({ ...piece, args });
      } else if (piece.kind === "name" && next?.kind === "brackets") return null;
      else result.push(piece);
    }
    return result;
  }
}
