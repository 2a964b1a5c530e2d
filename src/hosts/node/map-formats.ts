import { extname } from "node:path";
import type { MapResult } from "../../analysis/map/maps";
import { sliceLevel } from "../../analysis/map/nodes";
import type { ModelledSetup } from "../../analysis/setup";
import { listWithOr } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { dxf, geoJson, type MapLines } from "../../io/contours/contour-files";
import { contourLines, polygonsAbove } from "../../io/contours/contours";
import type { Crs } from "../../io/crs/crs";
import { asciiGrid, nodeTable } from "../../io/grids/grid-text";
import { geoTiff } from "../../io/grids/write-geotiff";
import { figureLevels, mapFigure, type MapContent, type MapStyle } from "../../reports/figure/map-figure";

/** A finished analysis, which each format takes its part of. */
export interface MapWork {
  setup: ModelledSetup;
  map: MapResult;
  /** The figure's content. Its grid is a fine one, whatever the map's. */
  content: () => Promise<MapContent>;
  style: MapStyle;
  crs: Crs | null;
  workbook: () => Promise<Uint8Array>;
}

type Writer = (work: MapWork) => Promise<string | Uint8Array>;

async function csv({ setup: { samples, settings }, map: { grids, legend } }: MapWork): Promise<string> {
  const values = [legend.palette === "probability" ? legend.label : legend.title];
  const columns = { coordinates: samples.coords.names, z: sliceLevel(samples, settings.map.z), values };
  const lines = [...nodeTable(grids, columns)];
  // Excel takes a CSV file for UTF-8 only if it has a byte-order mark.
  return (/[^\0-\x7f]/.test(lines[0]) ? "\ufeff" : "") + lines.join("");
}

/** The figure's own contours, and the outline of what it shows above the limit. */
async function linesOf(work: MapWork): Promise<MapLines> {
  const content = await work.content();
  const { grid, clip, limit, legendTitle } = content;
  return {
    variable: legendTitle,
    contours: contourLines(grid, figureLevels(content, work.style), clip),
    above: limit === null ? null : { limit, polygons: polygonsAbove(grid, limit, clip) },
  };
}

const geoTiffOf: Writer = ({ map, crs }) => geoTiff(map.grids[0], crs);
const geoJsonOf: Writer = async (work) => geoJson(await linesOf(work), work.crs);
const workbookOf: Writer = ({ workbook }) => workbook();

const WRITERS: Record<string, Writer> = {
  ".svg": async ({ content, style }) => mapFigure(await content(), style).svg,
  ".tif": geoTiffOf,
  ".tiff": geoTiffOf,
  ".asc": async ({ map }) => [...asciiGrid(map.grids[0])].join(""),
  ".csv": csv,
  ".geojson": geoJsonOf,
  ".dxf": async (work) => dxf(await linesOf(work)),
  ".xlsx": workbookOf,
};

/** The writer that a file's extension names. */
export function writerFor(path: string): Writer {
  const extension = extname(path).toLowerCase();
  if (Object.hasOwn(WRITERS, extension)) return WRITERS[extension];
  throw new Refusal(`--out ${path}: its ending names no format. End the name in ${listWithOr(Object.keys(WRITERS))}.`);
}

export const isWorkbook = (path: string): boolean => writerFor(path) === workbookOf;

/** Refuses an output that needs the samples' coordinate system, and returns a warning for each that will lack it. */
export function requireCrsFor(paths: string[], crs: Crs | null): string[] {
  const remedy = "Add --crs with the EPSG code of the samples' coordinate system.";
  const inDegrees = paths.find((path) => writerFor(path) === geoJsonOf);
  if (inDegrees && !crs) throw new Refusal(`--out ${inDegrees}: GeoJSON is in longitude and latitude. ${remedy}`);
  const lacking = crs?.code ? [] : paths.filter((path) => writerFor(path) === geoTiffOf);
  return lacking.map((path) => `${path} names no coordinate system, so a GIS won't know where it lies. ${remedy}`);
}
