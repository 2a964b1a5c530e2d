import { range } from "d3-array";
import type { Box } from "../../core/geometry/coordinates";
import { roundTo } from "../../core/math/numbers";
import { tickLabels, type Axis } from "./axes";
import type { Pixel } from "./svg";

/** Where a map's coordinates fall on the page. */
export interface MapFrame {
  width: number;
  height: number;
  x: [number, number];
  y: [number, number];
  /** Whether the legend goes below the map, which then has the page's whole width. */
  isWide: boolean;
  /** False if the shorter axis was stretched, so that no one scale holds. */
  isToScale: boolean;
  pixelOf(x: number, y: number): Pixel;
  /** A line's pixels, from its x and y in turn. */
  pixelsOf(line: ArrayLike<number>): Pixel[];
}

const BESIDE_LEGEND = { width: 470, height: 640 };
const ABOVE_LEGEND = { width: 615, height: 420 };
const WIDE_RATIO = 1.7;
const PADDING = 14;
/** A site that is thinner than this would be a mere line at its true shape. */
const MAX_RATIO = 40;
const STRETCHED_RATIO = 3;
const LEAST_SIDE = 70;

/** The length of a degree of longitude over that of a degree of latitude, at the middle of a map. */
export const narrowingAt = ([south, north]: number[]): number =>
  Math.max(0.05, Math.cos(((south + north) * Math.PI) / 360));

export function mapFrame({ min, max }: Box, inDegrees: boolean): MapFrame {
  const spans = [max[0] - min[0], max[1] - min[1]];
  const trueRatio = (spans[0] * (inDegrees ? narrowingAt([min[1], max[1]]) : 1)) / spans[1];
  const isToScale = trueRatio <= MAX_RATIO && trueRatio >= 1 / MAX_RATIO;
  const ratio = isToScale ? trueRatio : trueRatio > 1 ? STRETCHED_RATIO : 1 / STRETCHED_RATIO;
  const isWide = ratio > WIDE_RATIO;
  const room = isWide ? ABOVE_LEGEND : BESIDE_LEGEND;
  const across = Math.min(room.width - 2 * PADDING, (room.height - 2 * PADDING) * ratio);
  const drawn = [across, across / ratio];
  const [width, height] = drawn.map((length) => Math.max(LEAST_SIDE, length + 2 * PADDING));
  const [x, y] = [width, height].map((length, k): [number, number] => {
    const margin = (spans[k] * (length - drawn[k])) / drawn[k] / 2;
    return [min[k] - margin, max[k] + margin];
  });
  const pixelOf = (east: number, north: number): Pixel => [
    (width * (east - x[0])) / (x[1] - x[0]),
    (height * (y[1] - north)) / (y[1] - y[0]),
  ];
  const pixelsOf = (line: ArrayLike<number>) => range(0, line.length, 2).map((at) => pixelOf(line[at], line[at + 1]));
  return { width, height, x, y, isWide, isToScale, pixelOf, pixelsOf };
}

function degreeLabels(values: number[], [negative, positive]: string): string[] {
  const wrapped = values.map((value) => Number((value - 360 * Math.round(value / 360)).toFixed(10)));
  return tickLabels(wrapped.map((value) => roundTo(Math.abs(value), 13))).map(
    (label, at) => `${label}°${wrapped[at] % 180 === 0 ? "" : wrapped[at] < 0 ? negative : positive}`,
  );
}

/** Degrees name their own axes. */
export function mapAxes({ x, y }: MapFrame, names: string[], inDegrees: boolean): Axis[] {
  return [x, y].map((domain, k) =>
    inDegrees
      ? { domain, title: "", labels: (values) => degreeLabels(values, k ? "SN" : "WE") }
      : { domain, title: names[k], labels: tickLabels },
  );
}
