// dxf-parser ignores hatches, which is how GDAL and QGIS write polygons, and doesn't say what else it has left out.
import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { arc, hatchRings, polylineThrough, valueOf, verticesIn, type Group } from "./dxf-shapes";
import {
  damagedFile,
  isClosedLine,
  newFeature,
  newLayer,
  numberFrom,
  skip,
  type Feature,
  type Layer,
  type Position,
} from "./layer";

interface Entity {
  type: string;
  layer: string;
  groups: Group[];
  /** Those of an old-style polyline. */
  vertices: Entity[];
}

const [CLOSED, MESH, SPLINE_FRAME] = [1, 16 | 64, 16];
/** Arcs are drawn as chords, so a small file could otherwise fill the memory. */
const MAX_ARCS = 20_000;

function arcsIn(type: string, groups: Group[]): number {
  if (!/POLYLINE|HATCH/.test(type)) return Number(type === "CIRCLE");
  return groups.filter(([code, value]) => (code === 42 && value !== 0) || code === 51).length;
}

const unescaped = (text: string) =>
  text.replace(/\\U\+([\da-f]{4})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));

/** The entities of the drawing itself, without those that define its blocks. */
function* entitiesIn(text: string): Generator<Entity> {
  let [at, line] = [0, 0];
  const nextLine = () => {
    if (at >= text.length) throw damagedFile("DXF file", "it ends early");
    const end = (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
    const contents = text.slice(at, end).trim();
    [at, line] = [end + 1, line + 1];
    return contents;
  };
  const number = (contents: string) => {
    const value = numberFrom(contents);
    if (Number.isFinite(value)) return value;
    throw damagedFile("DXF file", `line ${line} has ${quoted(contents)} for a number`);
  };
  let [isInEntities, previous] = [false, ""];
  let entity: Entity | undefined, part: Entity | undefined;
  for (;;) {
    const [code, value] = [number(nextLine()), nextLine()];
    if (!isInEntities) {
      if (code === 0 && value === "EOF") return;
      [isInEntities, previous] = [code === 2 && value === "ENTITIES" && previous === "SECTION", value];
    } else if (code === 0) {
      part = { type: value, layer: "0", groups: [], vertices: [] };
      if (value === "VERTEX") entity?.vertices.push(part);
      if (["VERTEX", "SEQEND", "ATTRIB"].includes(value)) continue;
      if (entity) yield entity;
      if (value === "ENDSEC") return;
      entity = part;
    } else if (part && code === 8) part.layer = unescaped(value);
    else if ((code >= 10 && code < 100) || (code >= 210 && code < 240)) part?.groups.push([code, number(value)]);
  }
}

type Shape = Partial<Pick<Feature, "points" | "rings" | "lines">>;

/** Null for an entity that is not read. */
function shapeOf({ type, groups, vertices }: Entity): Shape | null {
  const [x, y, z, radius, flags] = [10, 20, 30, 40, 70].map((code) => valueOf(groups, code));
  if (type === "POINT") return { points: [[x, y, z]] };
  // The others are drawn in a plane of their own. Mirroring turns it over.
  if (Math.hypot(valueOf(groups, 210), valueOf(groups, 220)) > 1e-9) return null;
  const seen = (path: Position[]) => (valueOf(groups, 230) < 0 ? path.map(([east, north]) => [-east, north]) : path);
  if (type === "CIRCLE") return { rings: [seen(arc(x, y, radius, 0, 2 * Math.PI))] };
  if (type === "HATCH") {
    const rings = hatchRings(groups);
    return rings && { rings: rings.map(seen) };
  }
  if (type !== "LWPOLYLINE" && (type !== "POLYLINE" || flags & MESH)) return null;
  const drawn = vertices
    .filter((vertex) => !(valueOf(vertex.groups, 70) & SPLINE_FRAME))
    .flatMap((vertex) => vertex.groups);
  const path = seen(polylineThrough(verticesIn(type === "POLYLINE" ? drawn : groups), Boolean(flags & CLOSED)));
  return flags & CLOSED || isClosedLine(path) ? { rings: [path] } : { lines: [path] };
}

/** Each point is a feature. So are all the outlines on one of the drawing's layers, since one may be a hole in another. */
export function readDxf(text: string): Layer {
  const layer = newLayer(null);
  const outlines = new Map<string, Feature>();
  let arcs = 0;
  for (const entity of entitiesIn(text)) {
    for (const { groups } of [entity, ...entity.vertices]) arcs += arcsIn(entity.type, groups);
    if (arcs > MAX_ARCS)
      throw new Refusal(
        `The drawing has more than the limit of ${pluralise(MAX_ARCS, "arc")}. Export only the layers that you need.`,
      );
    const isOnPaper = valueOf(entity.groups, 67) === 1;
    const shape = isOnPaper ? null : shapeOf(entity);
    const attributes = entity.layer === "0" ? {} : { Layer: entity.layer };
    if (!shape) skip(layer, isOnPaper ? "paper-space object" : `${entity.type.slice(0, 30)} object`);
    else if (!shape.rings) layer.features.push({ ...newFeature(attributes), ...shape });
    else {
      const feature = outlines.get(entity.layer) ?? newFeature(attributes);
      if (!outlines.has(entity.layer)) layer.features.push(feature);
      outlines.set(entity.layer, feature);
      shape.rings.forEach((ring) => feature.rings.push(ring));
    }
  }
  return layer;
}
