// Shapes in well-known text, in a column of a CSV file: how GDAL, QGIS and PostGIS write polygons to one.
import { addGeometry } from "../layers/geojson";
import { damagedFile, newFeature, newLayer, numberFrom, skip, type Layer } from "../layers/layer";
import { splitAll } from "./split";

const SHAPE = /^(?:SRID=(\d+);)?([A-Z]{3,20}?) ?Z?M? ?(\(|EMPTY$)/i;
const TYPES = ["Polygon", "MultiPolygon", "LineString", "MultiLineString"];

/** The nested lists of GeoJSON, or null if the brackets don't match. */
function coordinatesIn(brackets: string): unknown {
  const position = (text: string) => JSON.stringify(text.trim().split(/\s+/).map(numberFrom));
  const lists = brackets.replace(/[^(),\s][^(),]*/g, position).replaceAll("(", "[");
  try {
    return JSON.parse(lists.replaceAll(")", "]"));
  } catch {
    return null;
  }
}

/** Each row is a feature, and its other columns are attributes. Null if no column holds outlines. */
export async function readWktTable(text: string): Promise<Layer | null> {
  const firstLine = text.slice(0, text.indexOf("\n"));
  const separator = (["\t", ";", "|"] as const).find((each) => firstLine.includes(each)) ?? ",";
  const lines = splitAll(text, separator, Infinity);
  const isOutline = (cell: string) => /^(SRID=\d+;)?(MULTI)?(POLYGON|LINESTRING) ?Z?M? ?\(\s*[-+.(\d]/i.test(cell);
  const column = lines.find(({ cells }) => cells.some(isOutline))?.cells.findIndex(isOutline);
  if (column === undefined) return null;
  const header = SHAPE.test(lines[0].cells[column] ?? "") ? undefined : lines.shift();
  const layer = newLayer(null);
  const codes = new Set<string | undefined>();
  for (const { number, cells } of lines) {
    const fault = (cause: string) => damagedFile("CSV file", `the shape on line ${number} ${cause}`);
    const shape = cells[column]?.trim() ?? "";
    const [start, code, kind, opening] = SHAPE.exec(shape) ?? [];
    if (shape && !start) throw fault("is not well-known text");
    const type = TYPES.find((each) => each.toUpperCase() === kind?.toUpperCase());
    if (!start || opening !== "(") skip(layer, "empty feature");
    else if (!type) skip(layer, `${kind.toUpperCase()} shape`);
    else {
      const attributes = cells.map((cell, k) => [header?.cells[k] ?? k, cell]).filter((_, k) => k !== column);
      const feature = newFeature(Object.fromEntries(attributes));
      addGeometry(feature, { type, coordinates: coordinatesIn(shape.slice(start.length - 1)) }, fault);
      layer.features.push(feature);
      if (codes.add(code).size > 1) throw fault("is in another coordinate system than those above");
    }
  }
  const [code] = codes;
  return { ...layer, crs: code ? ((await import("../crs/catalogue")).crsWithCode(Number(code)) ?? null) : null };
}
