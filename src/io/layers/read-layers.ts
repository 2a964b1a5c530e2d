import { unzipSync } from "fflate";
import { Refusal } from "../../core/refusal";
import { decodeText, detectEncoding, startsWith } from "../decode";
import { damagedFile, requireLayerSize, type Layer } from "./layer";

const HEAD_BYTES = 4096;
const MAX_ENTRIES = 100_000;

const EXPORT = "Export the layer as GeoJSON or as a zipped shapefile.";
const UNSUPPORTED: [start: RegExp, refusal: string][] = [
  [
    /^\0\0'\n/,
    "This is only the .shp or .shx of a shapefile. Zip the .shp with its .dbf and .prj, and open the zip file.",
  ],
  [/^SQLite format 3\0/, `This is a GeoPackage or another database. ${EXPORT}`],
  [/^AC10\d\d\0/, "This is a DWG drawing. Save it as ASCII DXF."],
  [/^AutoCAD Binary DXF/, "This DXF file is binary. Save it as ASCII DXF."],
];

type TextReader = (text: string) => Layer | Promise<Layer>;

const kmlReader = async (): Promise<TextReader> => (await import("./kml")).readKml;

/** The start of a file, as text. */
export function headOf(bytes: Uint8Array): string {
  const start = bytes.subarray(0, HEAD_BYTES);
  return new TextDecoder(detectEncoding(start) ?? "utf-8").decode(start);
}

function readerFor(head: string, name: string): Promise<TextReader> | null {
  if (/^\s*\{\s*"/.test(head)) return import("./geojson").then(({ readGeoJson }) => readGeoJson);
  if (/^\s*</.test(head) && /<(\w+:)?kml[\s>]/.test(head)) return kmlReader();
  if (/^ *(0 *[\r\n]+SECTION\b|999 *[\r\n][^]*[\r\n]SECTION\b)/.test(head))
    return import("./dxf").then(({ readDxf }) => readDxf);
  // Nothing in a BLN file tells it from a table.
  return head && /\.bln$/i.test(name) ? import("./bln").then(({ readBln }) => readBln) : null;
}

async function readText(bytes: Uint8Array, reader: Promise<TextReader>): Promise<Layer> {
  requireLayerSize(bytes.length);
  const { text, warnings } = decodeText(bytes);
  const layer = await (await reader)(text);
  if (warnings.length > 0)
    layer.warnings.push("The file is not in UTF-8, so it was read as Windows-1252. Check the letters in its names.");
  return layer;
}

/** The shapefiles and KML files in a zip file, by lower-case path. None is unpacked beyond its declared size. */
function unpack(bytes: Uint8Array): Map<string, { path: string; contents: Uint8Array }> {
  const isWanted = (path: string) => /\.(shp|dbf|prj|cpg|kml)$/i.test(path) && !/(^|\/)(__MACOSX\/|\._)/.test(path);
  let [entries, size] = [0, 0];
  try {
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (++entries > MAX_ENTRIES) throw new Error("too many entries");
        if (isWanted(name)) size += originalSize;
        return false;
      },
    });
  } catch {
    // It may be meant as a workbook, whose reader says that it is damaged.
    const firstName = new TextDecoder().decode(bytes.subarray(30, 30 + bytes[26]));
    if (!isWanted(firstName)) return new Map();
    throw damagedFile("zip file", "its list of files can't be read");
  }
  requireLayerSize(size);
  try {
    const files = size > 0 ? Object.entries(unzipSync(bytes, { filter: ({ name }) => isWanted(name) })) : [];
    return new Map(files.map(([path, contents]) => [path.toLowerCase(), { path, contents }]));
  } catch {
    throw damagedFile("zip file", "it can't be unpacked, or it has a password");
  }
}

async function readZip(bytes: Uint8Array): Promise<Layer[] | null> {
  const files = unpack(bytes);
  const layers: Layer[] = [];
  for (const [key, { path, contents }] of files) {
    const name = path.slice(0, -4);
    const [dbf, prj, cpg] = ["dbf", "prj", "cpg"].map((extension) => files.get(key.slice(0, -3) + extension)?.contents);
    if (key.endsWith(".kml")) layers.push({ ...(await readText(contents, kmlReader())), name });
    if (key.endsWith(".shp"))
      layers.push(await (await import("./shapefile")).readShapefile(name, { shp: contents, dbf, prj, cpg }));
  }
  return layers.length > 0 ? layers : null;
}

/** The layers of a GIS or CAD file, or null for a file of any other kind. Only the reader that is needed is loaded. */
export async function readLayers(bytes: Uint8Array, name: string): Promise<Layer[] | null> {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return readZip(bytes);
  const unsupported = UNSUPPORTED.find(([pattern]) => pattern.test(String.fromCharCode(...bytes.subarray(0, 20))));
  if (unsupported) throw new Refusal(unsupported[1]);
  const reader = readerFor(headOf(bytes), name);
  return reader && [await readText(bytes, reader)];
}
