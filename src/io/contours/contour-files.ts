import { chunk } from "es-toolkit";
import { wrapLongitude } from "../../core/geometry/sphere";
import { Refusal } from "../../core/refusal";
import { WGS84, type Crs } from "../crs/crs";
import type { Contour, Path, Polygon } from "./contours";

/** A map's lines, in the samples' coordinates. */
export interface MapLines {
  /** What the levels measure, such as "Lead (mg/kg)". */
  variable: string;
  contours: Contour[];
  /** The outline of the ground above a limit. */
  above?: { limit: number; polygons: Polygon[] } | null;
}

const pointsOf = (path: Path): number[][] => chunk(Array.from(path), 2);

/**
 * A feature for each level, and one for the outline. GeoJSON is always in WGS 84, so the samples' system must be known.
 * A map across the date line stays in one piece, with longitudes beyond 180°.
 */
export async function geoJson({ variable, contours, above }: MapLines, crs: Crs | null): Promise<string> {
  if (!crs)
    throw new Refusal(
      "GeoJSON is in longitude and latitude, so it needs the samples' coordinate system. Give that, or save as DXF.",
    );
  const convert = (await import("../crs/convert")).converter(crs, WGS84);
  let west: number | undefined;
  const positionsOf = (path: Path) =>
    pointsOf(path).map(([x, y]) => {
      const [longitude, latitude] = convert(x, y);
      west ??= crs.inDegrees && Math.abs(longitude) <= 180 ? -Infinity : wrapLongitude(longitude, -180) - 180;
      const turns = Number.isFinite(west) ? Math.floor((longitude - west) / 360) : 0;
      return [longitude - 360 * turns, latitude].map((degrees) => Number(degrees.toFixed(9)));
    });
  const feature = (kind: string, level: number, type: string, coordinates: unknown[]) =>
    coordinates.length > 0
      ? [JSON.stringify({ type: "Feature", properties: { variable, kind, level }, geometry: { type, coordinates } })]
      : [];
  const features = [
    ...(above
      ? feature(
          "above",
          above.limit,
          "MultiPolygon",
          above.polygons.map((rings) => rings.map(positionsOf)),
        )
      : []),
    ...contours.flatMap(({ level, lines }) => feature("contour", level, "MultiLineString", lines.map(positionsOf))),
  ];
  return `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]}\n`;
}

type Group = [code: number, value: string | number];

const groups = (...pairs: Group[]): string =>
  pairs.map(([code, value]) => `${String(code).padStart(3)}\r\n${value}\r\n`).join("");

/** Each layer's colour, by AutoCAD's index. */
const LAYERS = { CONTOURS: 8, ABOVE_LIMIT: 1 };

function polyline(layer: keyof typeof LAYERS, elevation: number, path: Path): string {
  const points = pointsOf(path);
  const isClosed = points.length > 3 && String(points[0]) === String(points.at(-1));
  const vertices = (isClosed ? points.slice(1) : points).map(([x, y]) =>
    groups([0, "VERTEX"], [8, layer], [10, x], [20, y], [30, elevation]),
  );
  const start = groups([0, "POLYLINE"], [8, layer], [66, 1], [10, 0], [20, 0], [30, elevation], [70, Number(isClosed)]);
  return start + vertices.join("") + groups([0, "SEQEND"], [8, layer]);
}

/** A DXF of release 12, the plainest, in the samples' coordinates. A line's elevation is its level. It holds no user's text. */
export function dxf({ contours, above }: MapLines): string {
  const section = (name: string, body: string) => groups([0, "SECTION"], [2, name]) + body + groups([0, "ENDSEC"]);
  const table = (name: string, rows: Group[][]) =>
    groups([0, "TABLE"], [2, name], [70, rows.length], ...rows.flatMap((row): Group[] => [[0, name], ...row]), [
      0,
      "ENDTAB",
    ]);
  const solid: Group[] = [
    [2, "CONTINUOUS"],
    [70, 0],
    [3, "Solid line"],
    [72, 65],
    [73, 0],
    [40, 0],
  ];
  const layers = Object.entries(LAYERS).map(([name, color]): Group[] => [
    [2, name],
    [70, 0],
    [62, color],
    [6, "CONTINUOUS"],
  ]);
  const entities = [
    ...contours.flatMap(({ level, lines }) => lines.map((line) => polyline("CONTOURS", level, line))),
    ...(above?.polygons.flat().map((ring) => polyline("ABOVE_LIMIT", above.limit, ring)) ?? []),
  ];
  return [
    section("HEADER", groups([9, "$ACADVER"], [1, "AC1009"])),
    section("TABLES", table("LTYPE", [solid]) + table("LAYER", layers)),
    section("ENTITIES", entities.join("")),
    groups([0, "EOF"]),
  ].join("");
}
