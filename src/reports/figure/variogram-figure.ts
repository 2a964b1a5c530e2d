import { max, nice, range } from "d3-array";
import { framed, tickLabels } from "./axes";
import { keyList, type Key } from "./legend";
import { indented, page, row, type Figure, type PageWords } from "./page";
import { PixelMask } from "./pixel-mask";
import { element, FAINT_INK, group, INK, pathData, segment, simplified, type Pixel } from "./svg";
import { text, textWidth, type TextStyle } from "./text";

export interface VariogramContent extends PageWords {
  /** One for each direction. */
  series: { label: string; classes: { distance: number; semivariance: number; pairs: number }[] }[];
  /** A curve that follows a series takes its colour. */
  curves: { label: string; series: number | null; at: (distance: number) => number }[];
  variance: number | null;
  cutoff: number;
  distanceTitle: string;
  semivarianceTitle: string;
}

const [WIDTH, HEIGHT] = [480, 310];
/** Okabe and Ito's colours. Each series has its own shape and dash too, for grey print. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
const DASHES = [undefined, "7 3", "2 2.5", "8 3 2 3"];
const CORNERS = [[], [45, 135, 225, 315], [270, 30, 150], [0, 90, 180, 270]];
const VARIANCE_STROKE = { stroke: FAINT_INK, "stroke-width": 0.8, "stroke-dasharray": "1.5 3" };
const COUNT: TextStyle = { size: 8, color: FAINT_INK, anchor: "middle" };

function symbol([x, y]: Pixel, series: number): string {
  const style = { fill: COLORS[series], stroke: "white", "stroke-width": 0.6 };
  if (series === 0) return element("circle", { cx: x, cy: y, r: 3.6, ...style });
  const corners = CORNERS[series].map((degrees): Pixel => {
    const angle = (degrees * Math.PI) / 180;
    return [x + 4.8 * Math.cos(angle), y + 4.8 * Math.sin(angle)];
  });
  return element("path", { d: pathData([corners], true), ...style });
}

/** Each class's number of pairs, above or below it, where there is room. */
function pairCounts(classes: { at: Pixel; pairs: number }[], lines: Pixel[][]): string[] {
  const taken = new PixelMask({ width: WIDTH, height: HEIGHT });
  for (const [x, y] of lines.flat()) taken.add({ x, y, width: 1, height: 2 });
  for (const { at } of classes) taken.add({ x: at[0], y: at[1], width: 7, height: 7 });
  return classes.flatMap(({ at: [x, y], pairs }) => {
    const words = pairs < 10_000 ? String(pairs) : pairs.toLocaleString("en", { notation: "compact" });
    const free = [-10, 10, -15, 15]
      .map((down) => ({ x, y: y + down, width: textWidth(words, COUNT) + 2, height: COUNT.size }))
      .find((place) => taken.isClear(place));
    if (free) taken.add(free);
    return free ? text(free.x, free.y, words, COUNT) : [];
  });
}

/** The experimental variogram and its model, for a report. */
export function variogramFigure(content: VariogramContent): Figure {
  const { series, curves, variance, cutoff } = content;
  // A nugget is the limit from the right.
  const distances = range(WIDTH + 1).map((step) => (1.03 * cutoff * Math.max(step, 1e-6)) / WIDTH);
  const heights = curves.map(({ at }) => distances.map((distance) => at(distance)));
  const seen = max([variance ?? 0, ...series.flatMap(({ classes }) => classes.map((lag) => lag.semivariance))]) ?? 0;
  const [, top] = nice(0, 1.08 * Math.max(seen, max(heights.flat()) ?? 0) || 1, 8);
  const pixelOf = (distance: number, semivariance: number): Pixel => [
    (WIDTH * distance) / distances[WIDTH],
    HEIGHT * (1 - semivariance / top),
  ];

  const lines = heights.map((curve) => curve.map((height, step) => pixelOf(distances[step], height)));
  const level = variance ? [distances.map((distance) => pixelOf(distance, variance))] : [];
  const strokes = curves.map((curve, index) => ({
    stroke: curve.series === null ? INK : COLORS[curve.series],
    "stroke-width": 1.6,
    "stroke-dasharray": DASHES[index],
  }));
  const points = series.map(({ classes }) =>
    classes.map(({ distance, semivariance, pairs }) => ({ at: pixelOf(distance, semivariance), pairs })),
  );
  const hasCounts = series.length === 1;
  const svg = [
    ...level.map((line) => element("path", { d: pathData([simplified(line)]), ...VARIANCE_STROKE })),
    ...lines.map((line, index) =>
      element("path", { class: "model", d: pathData([simplified(line)]), fill: "none", ...strokes[index] }),
    ),
    ...points.map((classes, index) =>
      group(
        { class: "series" },
        classes.map(({ at }) => symbol(at, index)),
      ),
    ),
    ...(hasCounts ? pairCounts(points[0], [...lines, ...level]) : []),
  ].join("\n");

  const keys: Key[] = [
    ...series.map(({ label }, index) => ({
      symbol: symbol([0, 0], index),
      label: hasCounts ? `${label}, with the number of pairs` : label,
    })),
    ...curves.map(({ label }, index) => ({ label, symbol: segment(-10, 0, 10, 0, strokes[index]) })),
    ...level.map(() => ({ label: "Sample variance", symbol: segment(-10, 0, 10, 0, VARIANCE_STROKE) })),
  ];
  const plot = framed(
    { width: WIDTH, height: HEIGHT, svg },
    { title: content.distanceTitle, domain: [0, distances[WIDTH]], labels: tickLabels },
    { title: content.semivarianceTitle, domain: [0, top], labels: tickLabels },
  );
  return page(row([plot, indented(keyList(keys), 0, plot.top)], 16), content);
}
