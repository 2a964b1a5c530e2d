import { clamp } from "../../core/math/numbers";
import type { Key } from "./legend";
import type { MapFrame } from "./map-frame";
import type { PixelMask } from "./pixel-mask";
import { element, group, INK, pathData, type Pixel } from "./svg";
import { fitted, text, textWidth, type TextStyle } from "./text";

export type MarkKind = "sample" | "below" | "above" | "proposed";

export interface Mark {
  x: number;
  y: number;
  /** `below` is a non-detect, and `above` a result over the method's range. */
  kind: MarkKind;
  label?: string;
}

interface PlacedMark extends Mark {
  radius: number;
}

const NAMES: Record<MarkKind, string> = {
  sample: "Sample",
  below: "Non-detect",
  above: "Above the measuring range",
  proposed: "Proposed sample",
};

/** Up to this many, dots stay plain to see, however narrow the site. */
const FEW_MARKS = 300;
const KEY_RADIUS = 2.4;
const MAX_LABEL_WIDTH = 90;
/** A label's places round its mark, best first. */
const PLACES = [
  [1, -1],
  [1, 0],
  [1, 1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, -1],
  [0, 1],
];

/** Kinds differ in shape, not in colour. Each has both black and white, so it shows on any colour. */
function symbol({ x, y, kind, radius }: PlacedMark): string {
  if (kind === "sample")
    return element("circle", { cx: x, cy: y, r: radius, fill: INK, stroke: "white", "stroke-width": radius / 4 });
  const corners = kind === "proposed" ? [0, 90, 180, 270] : kind === "below" ? [90, 210, 330] : [270, 30, 150];
  const outline = corners
    .map((degrees) => (degrees * Math.PI) / 180)
    .map((angle): Pixel => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  const style = { fill: kind === "above" ? INK : "white", stroke: kind === "above" ? "white" : INK };
  const shape = element("path", { d: pathData([outline], true), ...style, "stroke-width": radius / 4.5 });
  return kind === "proposed" ? shape + element("circle", { cx: x, cy: y, r: 1.2, fill: INK }) : shape;
}

const radiusOf = (kind: MarkKind, dot: number) => (kind === "proposed" ? 5.5 : kind === "sample" ? dot : 1.7 * dot);

/** The marks that lie in the frame, in pixels. The more there are, the smaller they get. */
export function placeMarks(marks: Mark[], frame: MapFrame, mappedPixels: number): PlacedMark[] {
  const shown = marks
    .map((mark) => {
      const [x, y] = frame.pixelOf(mark.x, mark.y);
      return { ...mark, x, y };
    })
    .filter(({ x, y }) => x >= 0 && y >= 0 && x <= frame.width && y <= frame.height);
  const dot = clamp(0.1 * Math.sqrt(mappedPixels / shown.length), shown.length > FEW_MARKS ? 0.6 : 1.4, 2.6);
  return shown.map((mark) => ({ ...mark, radius: radiusOf(mark.kind, dot) }));
}

export function markSymbols(marks: PlacedMark[]): string {
  const layers = Object.keys(NAMES).map((kind) => {
    const distinct = new Set(marks.filter((mark) => mark.kind === kind).map(symbol));
    return distinct.size > 0 ? group({ class: kind }, [...distinct]) : "";
  });
  return layers.join("");
}

export function markKeys(marks: Mark[]): Key[] {
  return (Object.keys(NAMES) as MarkKind[])
    .filter((kind) => marks.some((mark) => mark.kind === kind))
    .map((kind) => ({ label: NAMES[kind], symbol: symbol({ x: 0, y: 0, kind, radius: radiusOf(kind, KEY_RADIUS) }) }));
}

export function reserveMarks(marks: PlacedMark[], taken: PixelMask): void {
  for (const { x, y, radius } of marks) taken.add({ x, y, width: 2 * radius, height: 2 * radius });
}

/** Labels the marks in the order given. One that has no free place is left out, and counted. */
export function markLabels(marks: PlacedMark[], taken: PixelMask): { svg: string; leftOut: number } {
  const labelled = marks.filter(({ label }) => label?.trim());
  const labels = labelled.flatMap(({ x, y, radius, kind, label = "" }) => {
    const isProposed = kind === "proposed";
    const size = isProposed || labelled.length <= 40 ? 9.5 : 8;
    const style: TextStyle = { size, isBold: isProposed, anchor: "middle", halo: "white" };
    const words = fitted(label, style, MAX_LABEL_WIDTH);
    const [width, height] = [textWidth(words, style) + 2, size + 1];
    const free = PLACES.map(([across, down]) => ({
      x: x + across * (radius + 1.1 + width / 2),
      y: y + down * (across ? height / 2 : radius + 1.1 + height / 2),
      width,
      height,
    })).find((place) => taken.isClear(place));
    if (!free) return [];
    taken.add(free);
    return text(free.x, free.y, words, style);
  });
  return { svg: group({ class: "labels" }, labels), leftOut: labelled.length - labels.length };
}
