// A GIS layer as a table: of samples, or of a boundary's vertices.
import { ALL_ZONES } from "../../cells/input/boundary-rings";
import { pluralise, quoted } from "../../cells/wording";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { crsLabel, type Crs } from "../crs/crs";
import { describeSkipped, isClosedLine, skip, type Feature, type Layer, type Position } from "../layers/layer";
import { requireCellText, requireTableSize } from "./limits";
import type { Table, Value } from "./table";

export const axisNames = (crs: Crs | null): string[] => (crs?.inDegrees ? ["Longitude", "Latitude"] : ["X", "Y"]);

function cellOf(value: unknown): Value {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (typeof value === "boolean") return value;
  if (value === null || value === undefined || value === "") return null;
  if (value instanceof Date) {
    const day = new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate()));
    return day.getUTCFullYear() > 1900 ? day.toISOString().slice(0, 10) : null;
  }
  const text = typeof value === "string" ? value : JSON.stringify(value);
  requireCellText(text, "An attribute");
  return text;
}

const attributeOf = ({ attributes }: Feature, key: string): Value =>
  Object.hasOwn(attributes, key) ? cellOf(attributes[key]) : null;

function keysOf(features: Feature[]): string[] {
  const keys = new Set<string>();
  for (const { attributes } of features) for (const key of Object.keys(attributes)) keys.add(key);
  return [...keys];
}

/** What a layer has skipped, and its shapes of the kinds that are not used. */
export function leftOut(
  { features, skipped }: Layer,
  used: Partial<Record<"points" | "rings" | "lines", number>>,
): string[] {
  const all = { skipped: new Map<string, number>() };
  for (const [kind, noun] of [
    ["points", "point"],
    ["lines", "line"],
    ["rings", "outline"],
  ] as const)
    skip(all, noun, features.reduce((sum, feature) => sum + feature[kind].length, 0) - (used[kind] ?? 0));
  skip(
    all,
    "empty feature",
    features.filter(({ points, rings, lines }) => points.length + rings.length + lines.length === 0).length,
  );
  for (const [kind, count] of skipped) skip(all, kind, count);
  return describeSkipped(all.skipped);
}

/** A row for each point: its coordinates, and then its attributes. */
export function pointTable(layer: Layer, maxCells: number): Table {
  const { crs } = layer;
  const features = layer.features.filter(({ points }) => points.length > 0);
  const keys = keysOf(features);
  const points = features.flatMap((feature) => feature.points);
  const hasHeights = points.some(([, , z]) => z);
  const taken = new Set(keys.map((key) => key.toLowerCase()));
  const axes = [...axisNames(crs), ...(hasHeights ? ["Elevation"] : [])];
  const header = [...axes.map((axis) => (taken.has(axis.toLowerCase()) ? `Point ${axis}` : axis)), ...keys.map(cellOf)];
  requireTableSize(points.length + 1, header.length, maxCells);
  const rows = features.flatMap((feature) => {
    const cells = keys.map((key) => attributeOf(feature, key));
    return feature.points.map((point) => [...axes.map((_, axis) => point[axis] ?? null), ...cells]);
  });
  return {
    rows: [header, ...rows],
    hasHeader: true,
    remarks: crs ? [`${header[0]} and ${header[1]} are in ${crsLabel(crs)}.`] : [],
    warnings: [...layer.warnings, ...leftOut(layer, { points: points.length })],
    dateFormats: [],
    crs,
  };
}

/** The attribute that names the zones: one that is called so, or else a text that tells them apart, or else an ID. */
function nameKey(features: Feature[]): string | undefined {
  const keys = keysOf(features)
    .slice(0, 500)
    .filter((key) => features.some((feature) => attributeOf(feature, key) !== null));
  const isDistinctText = (key: string) => {
    const values = features.map((feature) => attributeOf(feature, key));
    return (
      values.every((value) => typeof value === "string" && value.length <= 60) && new Set(values).size === values.length
    );
  };
  const called = (pattern: RegExp) => keys.find((key) => pattern.test(key));
  return (
    called(/^(zone[ _]?)?name$/i) ??
    called(/^(zone|label|title|layer)$|name$/i) ??
    keys.find(isDistinctText) ??
    called(/^(f|object|zone_?)?id$/i)
  );
}

/** No two are alike, whatever their case: a feature inside another of its name would be taken for a hole. */
function zoneNames(features: Feature[]): string[] {
  const key = nameKey(features);
  const uses = new Map([[ALL_ZONES.toLowerCase(), 1]]);
  return features.map((feature, k) => {
    const given = String((key === undefined ? null : attributeOf(feature, key)) ?? "").trim();
    const base = given || (features.length > 1 ? `Zone ${k + 1}` : "Site");
    let name = base;
    while (uses.has(name.toLowerCase())) {
      const count = (uses.get(base.toLowerCase()) ?? 0) + 1;
      uses.set(base.toLowerCase(), count);
      name = `${base} (${count})`;
    }
    uses.set(name.toLowerCase(), 1);
    return name;
  });
}

/** Each ring once, without its closing vertex. In CAD, a hatch repeats the polyline round it. */
function distinctRings(rings: Position[][]): Position[][] {
  const open = rings.map((ring) => (isClosedLine(ring) ? ring.slice(0, -1) : ring)).filter((ring) => ring.length >= 3);
  const keyOf = (ring: Position[]) => String(ring.map(([x, y]) => `${x.toPrecision(12)} ${y.toPrecision(12)}`).sort());
  return open.length > 1 ? [...new Map(open.map((ring) => [keyOf(ring), ring])).values()] : open;
}

/** Polygons, or failing those, lines that end where they began. */
export function outlinesOf({ features }: Layer): { kind: "rings" | "lines"; zones: Feature[] } {
  const polygons = features.filter(({ rings }) => rings.length > 0);
  if (polygons.length > 0) return { kind: "rings", zones: polygons };
  const closed = features.map((feature) => ({ ...feature, rings: feature.lines.filter(isClosedLine) }));
  return { kind: "lines", zones: closed.filter(({ rings }) => rings.length > 0) };
}

function requireAtMost(count: number, limit: number, noun: string, plural?: string): void {
  if (count <= limit) return;
  throw new Refusal(
    `The file has ${pluralise(count, noun, plural)}, and a boundary's limit is ${limit.toLocaleString("en")}. Simplify it, or export only the features that you need.`,
  );
}

/** A row for each vertex, with its zone's name, and an empty row between rings. */
export function boundaryTable(layer: Layer, maxCells: number): Table {
  const { kind, zones } = outlinesOf(layer);
  requireAtMost(zones.length, limits.zones, "zone");
  const given = zones.flatMap((zone) => zone.rings);
  const count = given.reduce((sum, ring) => sum + ring.length - Number(isClosedLine(ring)), 0);
  requireAtMost(count, limits.boundaryVertices, "vertex", "vertices");
  const names = zoneNames(zones);
  const rings = zones.flatMap((zone, k) =>
    distinctRings(zone.rings).map((ring) => ring.map(([x, y]) => [names[k], x, y])),
  );
  if (rings.length === 0)
    throw new Refusal(`The outline of ${quoted(names[0])} has fewer than 3 vertices. Correct it.`);
  const rows: Value[][] = [
    ["Zone", ...axisNames(layer.crs)],
    ...rings.flatMap((ring, k) => (k ? [[null, null, null], ...ring] : ring)),
  ];
  requireTableSize(rows.length, 3, maxCells);
  const unused = { ...layer, skipped: new Map(layer.skipped) };
  skip(unused, "repeated or flat outline", given.length - rings.length);
  const warnings = [...layer.warnings, ...leftOut(unused, { [kind]: given.length })];
  return { rows, hasHeader: true, remarks: [], warnings, dateFormats: [], crs: layer.crs };
}
