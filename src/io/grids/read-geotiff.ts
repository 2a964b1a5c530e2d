import { fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import { Refusal } from "../../core/refusal";
import { WGS84, type Crs } from "../crs/crs";
import { centres, requireGridSize, type GridFile } from "./grid-file";

const [GEOGRAPHIC, PIXEL_IS_POINT] = [2, 2];
/** None, LZW, Deflate (twice) and PackBits. The decoders of the others are for pictures, or need WebAssembly. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773];
const PICTURES = [2, 3, 6];

async function crsOf(image: GeoTIFFImage): Promise<Crs | null> {
  const keys = image.getGeoKeys();
  const code =
    keys?.ProjectedCSTypeGeoKey ?? (keys?.GTModelTypeGeoKey === GEOGRAPHIC ? keys.GeographicTypeGeoKey : undefined);
  if (code === WGS84.code) return WGS84;
  return code ? ((await import("../crs/catalogue")).crsWithCode(Number(code)) ?? null) : null;
}

/** The outer corner of the first cell, and the steps along a row and down a column. */
function placeOf(image: GeoTIFFImage): { x: number; y: number; dx: number; dy: number } {
  const tag = (name: "ModelTiepoint" | "ModelPixelScale" | "ModelTransformation") =>
    Array.from<number>(image.fileDirectory.getValue(name) ?? []);
  const [tie, scale, matrix] = [tag("ModelTiepoint"), tag("ModelPixelScale"), tag("ModelTransformation")];
  if (matrix[1] || matrix[4]) throw new Refusal("The grid is rotated. Warp it to north-up in a GIS.");
  const [dx, dy] = matrix.length > 0 ? [matrix[0], matrix[5]] : [scale[0], -scale[1]];
  const [x, y] = matrix.length > 0 ? [matrix[3], matrix[7]] : [tie[3] - tie[0] * dx, tie[4] - tie[1] * dy];
  if (!Number.isFinite(x + y) || !(dx > 0) || !dy)
    throw new Refusal("The TIFF file doesn't say where it lies. Export it from a GIS as GeoTIFF.");
  const shift = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return { x: x - shift * dx, y: y - shift * dy, dx, dy };
}

async function readImage(image: GeoTIFFImage): Promise<GridFile> {
  const [columns, rows, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  requireGridSize(columns, rows * bands);
  requireGridSize(Math.max(2, image.getTileWidth()), Math.max(2, image.getTileHeight()));
  if (PICTURES.includes(image.fileDirectory.getValue("PhotometricInterpretation") ?? 1))
    throw new Refusal("The TIFF file is a picture, with colours for values. Export the grid's own values.");
  if (!COMPRESSIONS.includes(image.fileDirectory.getValue("Compression") ?? 1))
    throw new Refusal("Krigsheet can't unpack this GeoTIFF. Export it with LZW or Deflate compression, or none.");
  const { x, y, dx, dy } = placeOf(image);
  const [band] = await image.readRasters({ samples: [0] });
  const mark = image.getGDALNoData() ?? NaN;
  const noData = band instanceof Float32Array ? Math.fround(mark) : mark;
  const { SCALE = 1, OFFSET = 0 } = (await image.getGDALMetadata(0)) ?? {};
  const values = new Float64Array(columns * rows).map((_, node) => {
    const value = band[dy < 0 ? node : (rows - 1 - Math.floor(node / columns)) * columns + (node % columns)];
    return value === noData || !(Math.abs(value) < 3.4e38) ? NaN : value * Number(SCALE) + Number(OFFSET);
  });
  const northings = centres(y, dy, rows);
  return {
    grid: { x: centres(x, dx, columns), y: dy < 0 ? northings : northings.reverse(), values },
    crs: await crsOf(image),
    warnings: bands > 1 ? [`The file has ${bands} bands, and only the first was read.`] : [],
  };
}

export async function readGeoTiff(bytes: Uint8Array): Promise<GridFile> {
  try {
    const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
    // geotiff.js would read the missing part of a file as zeros.
    const [offsets, sizes] = image.isTiled
      ? (["TileOffsets", "TileByteCounts"] as const)
      : (["StripOffsets", "StripByteCounts"] as const);
    const [starts, lengths] = [
      await image.fileDirectory.loadValue(offsets),
      await image.fileDirectory.loadValue(sizes),
    ];
    if (Array.from<number>(starts ?? []).some((start, k) => Number(start) + Number(lengths?.[k]) > bytes.length))
      throw new RangeError();
    return await readImage(image);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("The GeoTIFF is damaged or cut short. Export it again from the program that made it.");
  }
}
