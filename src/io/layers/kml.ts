// Read as a stream of tags: togeojson needs a DOM, and drops a vertex that it can't read without a word.
import { Parser } from "saxen";
import { quoted } from "../../cells/wording";
import { WGS84 } from "../crs/crs";
import { decodeXml } from "../decode";
import { damagedFile, newFeature, newLayer, numberFrom, skip, type Feature, type Layer, type Position } from "./layer";

/** Links and pictures are counted, and never fetched. */
const SKIPPED = new Map([
  ["NetworkLink", "network link"],
  ["GroundOverlay", "overlay"],
  ["ScreenOverlay", "overlay"],
  ["PhotoOverlay", "overlay"],
  ["Model", "3-D model"],
  ["Track", "track"],
]);

function positionsIn(text: string, placemark: number): Position[] {
  const tuples = text
    .split(",")
    .map((part) => part.trim())
    .join(",")
    .split(/\s+/);
  return tuples.filter(Boolean).map((tuple) => {
    const position = tuple.split(",").map(numberFrom);
    if ([2, 3].includes(position.length) && position.every(Number.isFinite)) return position;
    throw damagedFile("KML file", `placemark ${placemark} has ${quoted(tuple)} for a longitude and a latitude`);
  });
}

/** KML's data are all text. A code with leading zeros stays so. */
function valueOf(text: string): string | number {
  const number = /^0\d|^\d{16}/.test(text) ? NaN : numberFrom(text);
  return Number.isFinite(number) ? number : text;
}

export function readKml(xml: string): Layer {
  const layer = newLayer(WGS84);
  const open: string[] = [];
  let feature: Feature | null = null;
  let [text, field] = ["", ""];
  const closeInPlacemark = ({ attributes, points, rings, lines }: Feature, tag: string, parent?: string) => {
    if (tag === "name" && parent === "Placemark") attributes.Name = text.trim();
    if (tag === "description" && parent === "Placemark" && !text.includes("<"))
      attributes.Description = valueOf(text.trim());
    if (tag === "SimpleData" || (tag === "value" && parent === "Data")) attributes[field] = valueOf(text.trim());
    if (tag !== "coordinates") return;
    const positions = positionsIn(text, layer.features.length);
    if (parent === "Point") positions.forEach((point) => points.push(point));
    else if (positions.length > 0) (parent === "LinearRing" ? rings : lines).push(positions);
  };
  const parser = new Parser()
    .on("openTag", (name, attributes, decode) => {
      const tag = name.slice(name.indexOf(":") + 1);
      open.push(tag);
      text = "";
      const kind = SKIPPED.get(tag);
      if (kind) skip(layer, kind);
      if (tag === "Placemark") layer.features.push((feature = newFeature(Object.create(null))));
      if (tag === "Data" || tag === "SimpleData") field = decodeXml(attributes().name ?? "", decode);
    })
    .on("text", (more, decode) => (text += decodeXml(more, decode)))
    .on("cdata", (more) => (text += more))
    .on("closeTag", () => {
      const tag = open.pop() ?? "";
      if (tag === "Placemark") feature = null;
      if (feature) closeInPlacemark(feature, tag, open.at(-1));
    })
    .on("error", ({ message }) => {
      throw damagedFile("KML file", message.slice(0, 80));
    });
  parser.write(xml).end();
  if (open.length > 0) throw damagedFile("KML file", "it ends early");
  return layer;
}
