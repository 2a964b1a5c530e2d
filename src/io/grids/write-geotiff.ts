import { gridEdges, gridSpacing, type ValueGrid } from "../../core/geometry/grid";
import { roundTo } from "../../core/math/numbers";
import type { Crs } from "../crs/crs";
import { noDataValue } from "./grid-text";

const [PROJECTED, GEOGRAPHIC, PIXEL_IS_AREA] = [1, 2, 1];

function geoKeys(crs: Crs | null) {
  // Unless one of the two keys is there, geotiff.js puts the grid on the whole globe.
  if (!crs?.code) return { ProjectedCSTypeGeoKey: undefined };
  const keys = crs.inDegrees
    ? { GTModelTypeGeoKey: GEOGRAPHIC, GeographicTypeGeoKey: crs.code }
    : { GTModelTypeGeoKey: PROJECTED, ProjectedCSTypeGeoKey: crs.code };
  return { ...keys, GTRasterTypeGeoKey: PIXEL_IS_AREA };
}

/** A GeoTIFF of 64-bit values. Each node is the centre of its cell. */
export async function geoTiff(grid: ValueGrid, crs: Crs | null): Promise<Uint8Array<ArrayBuffer>> {
  const { writeArrayBuffer } = await import("geotiff");
  const [edges, noData] = [gridEdges(grid), noDataValue(grid.values)];
  const values = grid.values.map((value) => (Number.isFinite(value) ? value : noData));
  const file = await writeArrayBuffer(values, {
    width: grid.x.length,
    height: grid.y.length,
    ModelPixelScale: [...gridSpacing(grid).map((step) => roundTo(step, 12)), 0],
    ModelTiepoint: [0, 0, 0, roundTo(edges.x[0], 15), roundTo(edges.y[1], 15), 0],
    GDAL_NODATA: `${noData}\0`,
    ...geoKeys(crs),
  });
  return new Uint8Array(file);
}
