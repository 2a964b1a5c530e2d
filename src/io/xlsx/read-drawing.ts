import { strFromU8 } from "fflate";
import { addressLabel, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { cellAt } from "../../workbook/areas";
import type { Area } from "../../workbook/workbook";
import { startsWith } from "../decode";
import type { XmlElement } from "./archive";
import type { FileWorkbook } from "./file-workbook";
import { relationships } from "./parts";
import { readChart } from "./read-chart";
import type { Reading } from "./reading";
import { DEFAULT_COLUMN_WIDTH, DEFAULT_ROW_HEIGHT, EMUS_PER_PIXEL } from "./sizes";
import type { FileSheet } from "./workbook-file";

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47];

/** A sheet's columns or its rows, and the names by which an anchor measures along them. */
interface Direction {
  sizeOf: (index: number) => number;
  count: number;
  names: { index: string; position: string; extent: string };
}

const pixels = (emus: string | undefined) => Math.max(0, Number(emus) / EMUS_PER_PIXEL || 0);

/** The edge between cells that is nearest to a point some pixels past the edge `index`. */
function nearestEdge({ sizeOf, count }: Direction, index: number, offset: number): number {
  let [edge, left] = [index, offset];
  while (edge < count && left > sizeOf(edge) / 2) left -= sizeOf(edge++);
  return edge;
}

/** The cells that an anchor covers in one direction, and its size in pixels. */
function spanOf(anchor: XmlElement, direction: Direction): { first: number; count: number; size: number } {
  const { sizeOf, count, names } = direction;
  const corner = (name: string) => ({
    index: Math.min(Math.max(Math.trunc(Number(anchor.child(name, names.index)?.text)) || 0, 0), count),
    offset: pixels(anchor.child(name, `${names.index}Off`)?.text ?? anchor.child("pos")?.attribute(names.position)),
  });
  const from = corner("from");
  const extent = anchor.child("ext") ?? anchor.child("pic", "spPr", "xfrm", "ext");
  let size = pixels(extent?.attribute(names.extent));
  const to = anchor.child("to") ? corner("to") : { index: from.index, offset: from.offset + size };
  if (size === 0) {
    size = to.offset - from.offset;
    for (let index = from.index; index < to.index; index++) size += sizeOf(index);
  }
  const first = Math.min(nearestEdge(direction, from.index, from.offset), count - 1);
  return {
    first,
    count: Math.max(1, nearestEdge(direction, to.index, to.offset) - first),
    size: Math.max(1, Math.round(size)),
  };
}

function boundsOf(
  anchor: XmlElement,
  { name, columnWidths, rowHeights }: FileSheet,
): { area: Area; width: number; height: number } {
  const across = spanOf(anchor, {
    sizeOf: (column) => columnWidths.get(column) ?? DEFAULT_COLUMN_WIDTH,
    count: SHEET_COLUMNS,
    names: { index: "col", position: "x", extent: "cx" },
  });
  const down = spanOf(anchor, {
    sizeOf: (row) => rowHeights.get(row) ?? DEFAULT_ROW_HEIGHT,
    count: SHEET_ROWS,
    names: { index: "row", position: "y", extent: "cy" },
  });
  const area = { ...cellAt(name, down.first, across.first), rowCount: down.count, columnCount: across.count };
  return { area, width: across.size, height: down.size };
}

/** Adds the charts and pictures of a drawing's part to a sheet of the workbook, all of whose cells have been read. */
export function readDrawing(path: string, sheet: FileSheet, workbook: FileWorkbook, reading: Reading): void {
  const { archive, losses, tallies } = reading;
  const related = relationships(archive, path).filter((part) => archive.sizeOf(part.path));
  const pathOf = (id: string | undefined) => related.find((part) => part.id === id)?.path;
  for (const item of archive.tree(path).children) {
    // Excel offers newer things as a choice beside a fallback.
    const anchor = item.child("Choice")?.children[0] ?? item;
    tallies.drawings(1);
    const { area, width, height } = boundsOf(anchor, sheet);
    const at = cellAt(sheet.name, area.row, area.column);
    const place = `at ${addressLabel(at)}`;
    const [chartLink] = anchor.child("grpSp") ? [] : anchor.all("chart");
    if (chartLink) {
      const part = pathOf(chartLink.attribute("id"));
      const found = part && readChart(archive.tree(part, "numCache"), area, workbook, reading.palette);
      if (found) sheet.charts.push(found.chart);
      if (!found || found.hasMore) losses.add(found ? "chartDetail" : "chart", place);
    } else if (anchor.child("pic")) {
      const part = pathOf(anchor.child("pic", "blipFill", "blip")?.attribute("embed"));
      const bytes = part && archive.bytes(part);
      if (!bytes || !startsWith(bytes, ...PNG_SIGNATURE)) losses.add("picture", place);
      else sheet.pictures.push({ at, picture: { png: btoa(strFromU8(bytes, true)), width, height } });
    } else losses.add("shape", place);
  }
}
