import { max, range } from "d3-array";
import { roundTo } from "../../core/math/numbers";
import type { Band } from "./bands";
import { narrowingAt, type MapFrame } from "./map-frame";
import { column, indented, row } from "./page";
import { element, FAINT_INK, group, INK, placed, segment, type Block } from "./svg";
import { numberLabel, paragraph, text, textWidth, type TextStyle } from "./text";

export const LEGEND_WIDTH = 135;
const LABEL: TextStyle = { size: 10 };
const BAR = 16;
const KILOMETRES_PER_DEGREE = 111.195;

export interface ColorLegend {
  title: string;
  bands: Band[];
  levels: number[];
  limit: number | null;
  /** The least and the greatest value on the map. */
  extent: [number, number];
}

/** The label at each edge of each class. The ends show the map's extremes, if those lie beyond the levels. */
function edgeLabels({ levels, limit, extent: [least, greatest] }: ColorLegend) {
  const end = (value: number, level = NaN) => {
    const digits = range(3, 13).find((each) => Math.abs(roundTo(value, each) - value) < Math.abs(value - level) / 4);
    return { words: numberLabel(value, digits ?? 4), style: { ...LABEL, color: FAINT_INK }, weight: 0 };
  };
  const none = { words: "", style: LABEL as TextStyle, weight: 0 };
  return [
    levels[0] <= least ? none : end(least, levels[0]),
    ...levels.map((level) => ({
      words: numberLabel(level),
      style: { ...LABEL, isBold: level === limit },
      weight: level === limit ? 2.2 : 0.6,
    })),
    levels.length === 0 || levels[levels.length - 1] >= greatest ? none : end(greatest, levels.at(-1)),
  ];
}

/** Each band is painted to the bar's high end, so that no seam shows between two. */
function swatches(bands: Band[], length: number): string {
  const painted = bands.map(({ color }, at) => {
    const x = (length * at) / bands.length;
    return element("rect", { x, width: length - x, height: BAR, fill: color });
  });
  const outline = element("rect", { width: length, height: BAR, fill: "none", stroke: INK, "stroke-width": 0.6 });
  return group({ class: "colors" }, [...painted, outline]);
}

function uprightBar(legend: ColorLegend): Block {
  const labels = edgeLabels(legend);
  const step = Math.min(20, 380 / (labels.length - 1));
  const length = step * (labels.length - 1);
  const marks = labels.map(({ words, style, weight }, at) => {
    const y = length - at * step;
    return (weight ? segment(0, y, BAR + 3, y, { "stroke-width": weight }) : "") + text(BAR + 7, y, words, style);
  });
  const width = BAR + 7 + (max(labels, ({ words, style }) => textWidth(words, style)) ?? 0);
  const svg = placed(0, length, swatches(legend.bands, length), -90) + marks.join("");
  return indented({ width, height: length + 5, svg }, 0, 5);
}

/** Null if its labels wouldn't fit side by side. */
function levelBar(legend: ColorLegend, room: number): Block | null {
  const labels = edgeLabels(legend);
  const widths = labels.map(({ words, style }) => textWidth(words, style));
  const step = Math.max(36, Math.max(...widths) + 8);
  const length = step * (labels.length - 1);
  if (length + step > room) return null;
  const marks = labels.map(
    ({ words, style, weight }, at) =>
      (weight ? segment(at * step, 0, at * step, BAR + 3, { "stroke-width": weight }) : "") +
      text(at * step, BAR + 11, words, { ...style, anchor: "middle" }),
  );
  const svg = swatches(legend.bands, length) + marks.join("");
  return indented({ width: length + widths[widths.length - 1] / 2, height: BAR + 17, svg }, widths[0] / 2);
}

/** With `room`, the bar lies on its side if it fits in that width. */
export function colorBar(legend: ColorLegend, room = 0): Block {
  const level = levelBar(legend, room);
  const title = paragraph(legend.title, { size: 11, isBold: true }, level ? room : LEGEND_WIDTH, 4);
  return column([title, level ?? uprightBar(legend)], 5);
}

/** An entry of the legend. Its symbol is drawn about the origin, and is up to 20 wide. */
export interface Key {
  symbol: string;
  label: string;
}

export function keyList(keys: Key[], width = LEGEND_WIDTH): Block {
  const entries = keys.map(({ symbol, label }) =>
    row([{ width: 20, height: 13, svg: placed(10, 6.5, symbol) }, paragraph(label, LABEL, width - 26, 3)], 6),
  );
  return column(entries, 4);
}

/** In degrees it holds at the map's middle latitude. */
export function scaleBar(frame: MapFrame, inDegrees: boolean, unit: string | null): Block {
  const perUnit = inDegrees ? 1000 * KILOMETRES_PER_DEGREE * narrowingAt(frame.y) : 1;
  const perPixel = (perUnit * (frame.x[1] - frame.x[0])) / frame.width;
  const most = 95 * perPixel;
  const decade = 10 ** Math.floor(Math.log10(most));
  const factor = [5, 4, 2, 1].find((each) => each * decade <= most) ?? 1;
  const [distance, parts] = [factor * decade, factor === 5 ? 5 : 4];
  const length = distance / perPixel;
  const name = inDegrees ? "m" : unit;
  const end =
    name === "m" && distance >= 1000 ? `${numberLabel(distance / 1000)} km` : `${numberLabel(distance)} ${name ?? ""}`;
  const boxes = range(parts).map((part) =>
    element("rect", { x: (part * length) / parts, width: length / parts, height: 4, fill: part % 2 ? "white" : INK }),
  );
  const centred: TextStyle = { ...LABEL, anchor: "middle" };
  const svg = group({ class: "scale-bar" }, [
    group({ stroke: INK, "stroke-width": 0.6 }, boxes),
    text(0, 13, "0", centred),
    text(length, 13, end.trim(), centred),
  ]);
  const latitude = (frame.y[0] + frame.y[1]) / 2;
  const varies = inDegrees && frame.y[1] - frame.y[0] > 2;
  const remark = varies ? `at ${Math.abs(latitude).toFixed(0)}°${latitude < 0 ? "S" : "N"}` : name ? "" : "map units";
  const bar = indented({ width: length + textWidth(end, LABEL) / 2, height: 19, svg }, 3);
  return column([bar, paragraph(remark, { size: 9, color: FAINT_INK }, LEGEND_WIDTH, 1)], 0);
}

export function northArrow(): Block {
  const half = (side: number, fill: string) =>
    element("path", { d: `M8 14L${8 + 7 * side} 38 8 32Z`, fill, stroke: INK, "stroke-width": 0.7 });
  const letter = text(8, 5, "N", { size: 11, isBold: true, anchor: "middle" });
  return { width: 16, height: 39, svg: group({ class: "north" }, [letter, half(-1, INK), half(1, "white")]) };
}
