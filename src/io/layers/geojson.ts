import { quoted } from "../../cells/wording";
import { messageOf, Refusal } from "../../core/refusal";
import { WGS84, type Crs } from "../crs/crs";
import {
  damagedFile,
  newFeature,
  newLayer,
  skip,
  type Attributes,
  type Feature,
  type Layer,
  type Position,
} from "./layer";

const objectIn = (value: unknown): Attributes =>
  typeof value === "object" && value !== null ? (value as Attributes) : {};

const MAX_NESTING = 8;

/** Adds a GeoJSON geometry to a feature. `fault` makes the error for one that is malformed. */
export function addGeometry(feature: Feature, geometry: unknown, fault: (text: string) => Error, depth = 0): void {
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fault("has no list of coordinates");
  };
  const position = (value: unknown): Position => {
    const [x, y, z] = list(value) as number[];
    if (Number.isFinite(x) && Number.isFinite(y)) return Number.isFinite(z) ? [x, y, z] : [x, y];
    throw fault("has a coordinate that is not a number");
  };
  const { type, coordinates, geometries } = objectIn(geometry);
  if (type === "GeometryCollection" && depth < MAX_NESTING)
    return list(geometries).forEach((part) => addGeometry(feature, part, fault, depth + 1));
  const [, multi, kind] = /^(Multi)?(Point|LineString|Polygon)$/.exec(typeof type === "string" ? type : "") ?? [];
  if (!kind) throw fault("has an unknown type of geometry");
  for (const part of multi ? list(coordinates) : [coordinates]) {
    if (list(part).length === 0) continue;
    if (kind === "Point") feature.points.push(position(part));
    else if (kind === "LineString") feature.lines.push(list(part).map(position));
    else list(part).forEach((ring) => feature.rings.push(list(ring).map(position)));
  }
}

/** The standard has only WGS 84, but GDAL and QGIS still write the `crs` member of its first edition. A link is never followed. */
async function crsIn(member: unknown): Promise<Crs | null> {
  if (member === undefined || member === null) return WGS84;
  const { name } = objectIn(objectIn(member).properties);
  if (typeof name !== "string") return null;
  if (/CRS:?84$|\D(4326|4979)$/.test(name)) return WGS84;
  const code = /EPSG[:/][\d.]*?[:/]?(\d+)$/i.exec(name.slice(0, 200))?.[1];
  return (await import("../crs/catalogue")).crsWithCode(Number(code)) ?? null;
}

function parse(text: string): Attributes {
  try {
    return objectIn(JSON.parse(text));
  } catch (error) {
    throw damagedFile("GeoJSON file", messageOf(error).slice(0, 120));
  }
}

export async function readGeoJson(text: string): Promise<Layer> {
  const root = parse(text);
  const { type } = root;
  if (typeof type !== "string" || !/^(Feature|Geometry|Multi|Point|Line|Polygon)/.test(type)) {
    const found = typeof type === "string" ? `JSON of the type ${quoted(type)}` : "a JSON document";
    throw new Refusal(`The file is ${found}, not a table or GeoJSON. Export it as GeoJSON or CSV.`);
  }
  const members = type === "FeatureCollection" ? root.features : [type === "Feature" ? root : { geometry: root }];
  if (!Array.isArray(members)) throw damagedFile("GeoJSON file", "it has no list of features");
  const layer = newLayer(await crsIn(root.crs));
  members.map(objectIn).forEach(({ id, properties, geometry }, index) => {
    if (!geometry) return skip(layer, "empty feature");
    const feature = newFeature({ ...(id === undefined ? {} : { id }), ...objectIn(properties) });
    addGeometry(feature, geometry, (fault) => damagedFile("GeoJSON file", `feature ${index + 1} ${fault}`));
    layer.features.push(feature);
  });
  const isBeyondDegrees = ([x, y]: Position) => Math.abs(x) > 360 || Math.abs(y) > 90;
  const isProjected = ({ points, rings, lines }: Feature) =>
    [points, ...rings, ...lines].some((part) => part.some(isBeyondDegrees));
  if (layer.crs !== WGS84 || !layer.features.some(isProjected)) return layer;
  return {
    ...layer,
    crs: null,
    warnings: ["GeoJSON should be in longitude and latitude, but this file's coordinates are not."],
  };
}
