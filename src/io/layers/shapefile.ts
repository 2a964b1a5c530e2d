import { parseDbf, parseShp } from "shpjs";
import { decodeText } from "../decode";
import { addGeometry } from "./geojson";
import { damagedFile, newFeature, newLayer, skip, type Attributes, type Layer } from "./layer";

/** A shapefile's files, by their extensions. */
export type ShapefileParts = { shp: Uint8Array } & Partial<Record<"dbf" | "prj" | "cpg", Uint8Array>>;

const [SHP_CODE, SHP_HEADER, DELETED] = [9994, 100, 0x2a];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const damaged = (fault: string) => damagedFile("shapefile", fault);

/** shpjs stops without a word where a file is cut short, so the records are counted first. */
function countShapes(shp: Uint8Array): number {
  const view = viewOf(shp);
  if (shp.length < SHP_HEADER || view.getInt32(0) !== SHP_CODE) throw damaged("its .shp has no header");
  const end = 2 * view.getUint32(24);
  let [at, count] = [SHP_HEADER, 0];
  for (; at + 8 <= Math.min(end, shp.length); count++) at += 8 + 2 * view.getUint32(at + 4);
  if (at !== end || end > shp.length) throw damaged("its .shp ends early");
  return count;
}

function shapesIn(shp: Uint8Array): unknown[] {
  const count = countShapes(shp);
  let shapes: unknown[];
  try {
    // Without a .prj, it leaves the coordinates as they are.
    shapes = count > 0 ? parseShp(shp) : [];
  } catch {
    throw damaged("its .shp holds something other than points, lines and polygons");
  }
  if (shapes.length !== count) throw damaged("some of its shapes can't be read");
  return shapes;
}

/** Each shape's attributes, or null if its record is marked as deleted. */
function recordsIn(dbf: Uint8Array, cpg: Uint8Array | undefined, count: number): (Attributes | null)[] {
  const view = viewOf(dbf);
  if (dbf.length < 33 || view.getUint32(4, true) !== count)
    throw damaged("its .dbf doesn't have a record for each shape");
  const [start, length] = [view.getUint16(8, true), view.getUint16(10, true)];
  if (start + count * length > dbf.length) throw damaged("its .dbf ends early");
  let [fieldsEnd, width] = [32, 1];
  for (; fieldsEnd < start && dbf[fieldsEnd] !== 0x0d; fieldsEnd += 32) width += dbf[fieldsEnd + 16];
  if (width !== length || fieldsEnd - 32 > 32 * length) throw damaged("the fields of its .dbf don't fill its records");
  // shpjs expects the records straight after the fields, and some programs leave a gap.
  const packed = new Uint8Array(fieldsEnd + 1 + count * length);
  packed.set(dbf.subarray(0, fieldsEnd + 1));
  packed.set(dbf.subarray(start, start + count * length), fieldsEnd + 1);
  const isUtf8 = !new TextDecoder().decode(packed.subarray(fieldsEnd)).includes("\ufffd");
  const encoding = cpg
    ? decodeText(cpg)
        .text.slice(0, 40)
        .replace(/^8859-?/, "iso-8859-")
    : isUtf8
      ? "utf-8"
      : "windows-1252";
  return parseDbf(packed, encoding).map((record, k) => (dbf[start + k * length] === DELETED ? null : record));
}

export async function readShapefile(name: string, { shp, dbf, prj, cpg }: ShapefileParts): Promise<Layer> {
  const shapes = shapesIn(shp);
  const records = dbf ? recordsIn(dbf, cpg, shapes.length) : shapes.map(() => ({}));
  const layer = newLayer(prj ? (await import("../crs/prj")).readPrj(decodeText(prj).text) : null, name);
  if (!dbf) layer.warnings.push("The zip file has no .dbf, so the shapes have no names or values.");
  if (prj && !layer.crs) layer.warnings.push("Krigsheet can't use the coordinate system in the .prj.");
  shapes.forEach((shape, index) => {
    const attributes = records[index];
    if (!shape || !attributes) return skip(layer, shape ? "deleted feature" : "empty feature");
    const feature = newFeature(attributes);
    addGeometry(feature, shape, (fault) => damaged(`shape ${index + 1} ${fault}`));
    layer.features.push(feature);
  });
  return layer;
}
