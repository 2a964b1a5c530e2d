import { bisectRight, cumsum, greatest, range } from "d3-array";
import { clamp } from "../../core/math/numbers";
import type { Footprint, PixelMask } from "./pixel-mask";
import { element, group, INK, pathData, placed, simplified, type Pixel } from "./svg";
import { numberLabel, text, textWidth, type TextStyle } from "./text";

export interface Contour {
  level: number;
  lines: Pixel[][];
  isLimit: boolean;
  /** Whether the colours beside it are dark. */
  isOnDark: boolean;
}

export interface LabelRoom {
  /** The mapped ground. */
  inside: PixelMask;
  /** Marks and labels so far. Contour labels are added to it. */
  taken: PixelMask;
  /** What a label keeps off if it can, such as a dense survey's dots. */
  avoided: PixelMask;
}

export const LIMIT_STROKE = { stroke: INK, "stroke-width": 2.2 };
/** The least distance between two labels of one level. */
const LABEL_SPACING = 170;
/** Places are tried at this interval along a line. */
const STRIDE = 5;
/** A label needs a stretch whose ends are at least this share of its length apart. */
const STRAIGHTNESS = 0.9;
/** A noisy map has thousands of specks, and only its longest lines are worth labelling. */
const MAX_LABELLED_LINES = 40;

/** A line that is measured along its length. */
function measured(line: Pixel[]) {
  const distances = cumsum(line, ([x, y], at) => (at ? Math.hypot(x - line[at - 1][0], y - line[at - 1][1]) : 0));
  const pointAt = (distance: number): Pixel => {
    const next = clamp(bisectRight(distances, distance), 1, line.length - 1);
    const share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]) || 0;
    const [from, to] = [line[next - 1], line[next]];
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  };
  const between = (from: number, to: number): Pixel[] => [
    pointAt(from),
    ...line.slice(bisectRight(distances, from), bisectRight(distances, to)),
    pointAt(to),
  ];
  return { length: distances[line.length - 1], pointAt, between };
}

type MeasuredLine = ReturnType<typeof measured>;

interface Place extends Required<Footprint> {
  /** The distance of its middle along the line. */
  along: number;
  straightness: number;
}

/** The nearly straight stretches of a line that could hold a label, which is never upside down. */
function placesOn({ length, pointAt }: MeasuredLine, width: number, height: number): Place[] {
  if (length < 2.2 * width) return [];
  return range(width / 2, length - width / 2, STRIDE).flatMap((along) => {
    const [[x1, y1], [x, y], [x2, y2]] = [-0.5, 0, 0.5].map((share) => pointAt(along + share * width));
    const straightness = Math.hypot(x2 - x1, y2 - y1) / width;
    const middle = { x: (x1 + 2 * x + x2) / 4, y: (y1 + 2 * y + y2) / 4 };
    const angle = Math.atan((y2 - y1) / (x2 - x1));
    return straightness < STRAIGHTNESS ? [] : { ...middle, width, height, angle, along, straightness };
  });
}

/** How many of the other contours pass under a label. */
function crossings({ x, y, width, height, angle }: Place, levelAt: Map<number, number>, level: number): number {
  const crossed = new Set([level]);
  for (const along of [-0.4 * width, 0, 0.4 * width]) {
    for (let down = -height / 2; down <= height / 2; down++) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      crossed.add(levelAt.get(pixelKey([x + along * cos - down * sin, y + along * sin + down * cos])) ?? level);
    }
  }
  return crossed.size - 1;
}

const pixelKey = ([x, y]: Pixel) => 4096 * Math.round(y) + Math.round(x);

function drawn(
  { level, isLimit, isOnDark }: Contour,
  lines: MeasuredLine[],
  levelAt: Map<number, number>,
  room: LabelRoom,
) {
  const [color, opposite] = isOnDark && !isLimit ? ["white", INK] : [INK, "white"];
  const style: TextStyle = { size: isLimit ? 10 : 9, isBold: isLimit, anchor: "middle", color };
  const words = numberLabel(level);
  const [width, height] = [textWidth(words, style) + 5, style.size];
  const chosen: Place[] = [];
  const isApart = ({ x, y }: Place, spacing: number) =>
    chosen.every((other) => Math.hypot(other.x - x, other.y - y) > spacing);

  const pieces = lines.flatMap((line, rank) => {
    let open = (rank < MAX_LABELLED_LINES ? placesOn(line, width, height) : [])
      .filter((place) => room.inside.has(place.x, place.y) && isApart(place, LABEL_SPACING / 3))
      .map((place) => ({ ...place, crossed: crossings(place, levelAt, level) }))
      .filter(({ crossed }) => crossed <= (isLimit ? 2 : 1))
      .map((place) => {
        const clutter = place.crossed + Number(!room.avoided.isClear(place));
        return { ...place, merit: 10 * place.straightness - 0.2 * Math.abs(place.angle) - clutter };
      });
    const gaps: number[] = [];
    for (let best; (best = greatest(open, ({ merit }) => merit));) {
      const place = best;
      open = open.filter((other) => other !== place);
      if (!room.taken.isClear(place) || !room.inside.covers(place)) continue;
      room.taken.add({ ...place, width: width + 4, height: height + 4 });
      chosen.push(place);
      gaps.push(place.along);
      open = open.filter((other) => Math.hypot(other.x - place.x, other.y - place.y) > LABEL_SPACING);
    }
    const ends = [
      0,
      ...gaps.sort((a, b) => a - b).flatMap((along) => [along - width / 2, along + width / 2]),
      line.length,
    ];
    return range(0, ends.length, 2).map((at) => simplified(line.between(ends[at], ends[at + 1])));
  });

  const d = pathData(pieces);
  const strokes = isLimit
    ? [{ stroke: opposite, "stroke-width": 3.4, "stroke-opacity": 0.7 }, LIMIT_STROKE]
    : [{ stroke: color, "stroke-width": 0.55, "stroke-opacity": 0.7 }];
  const label = text(0, 0, words, { ...style, halo: isLimit ? opposite : undefined });
  return {
    lines: group(
      { class: isLimit ? "limit" : "contour", "data-level": String(level) },
      d ? strokes.map((stroke) => element("path", { d, ...stroke })) : [],
    ),
    labels: chosen.map(({ x, y, angle }) => placed(x, y, label, (angle * 180) / Math.PI)).join(""),
  };
}

/** Contour lines, broken for their labels. The limit is labelled first, and drawn last. */
export function contourMarks(contours: Contour[], room: LabelRoom): { lines: string; labels: string } {
  const ordered = [...contours].sort((a, b) => Number(b.isLimit) - Number(a.isLimit) || b.level - a.level);
  const measuredLines = ordered.map(({ lines }) =>
    lines
      .filter(({ length }) => length > 1)
      .map(measured)
      .sort((a, b) => b.length - a.length),
  );
  const levelAt = new Map<number, number>();
  measuredLines.forEach((lines, index) => {
    for (const { length, pointAt } of lines)
      for (let along = 0; along < length; along += 0.7) levelAt.set(pixelKey(pointAt(along)), ordered[index].level);
  });
  const parts = ordered.map((contour, index) => drawn(contour, measuredLines[index], levelAt, room)).reverse();
  return {
    lines: group(
      { fill: "none", "stroke-linejoin": "round" },
      parts.map(({ lines }) => lines),
    ),
    labels: group(
      { class: "contour-labels" },
      parts.map(({ labels }) => labels),
    ),
  };
}
