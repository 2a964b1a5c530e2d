import { scaleLinear, type ScaleLinear } from "d3-scale";
import { formatNumber } from "../../../cells/number-format";
import type { Point } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";

export type Scale = ScaleLinear<number, number>;

/** A plot's scales, from data to pixels, and the edges of its drawing area. */
export interface Frame {
  x: Scale;
  y: Scale;
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** How many times a map is enlarged; 1 for the whole. */
  zoom: number;
}

export type Extent = Record<"x" | "y", [number, number]>;

/** A part of a map, in data units: its centre, and the distance east that takes the whole map's width in pixels. */
export interface View extends Point {
  span: number;
}

export interface FrameRequest {
  width: number;
  /** The drawing area's height; with `aspect`, the most that it may take. */
  height: number;
  xDomain: [number, number];
  yDomain: [number, number];
  /** The length of a unit of y over that of a unit of x; 1 gives equal axes. */
  aspect?: number;
  /** Whether to leave out the axes. */
  bare?: boolean;
  view?: View | null;
}

export const MAX_ZOOM = 128;

/** On equal axes, a longer and thinner map would be a line. Its axes are usually in different units, and are stretched. */
export const MAX_ELONGATION = 50;

export const CHARACTER_WIDTH = 6.2;

export function ticksOf(scale: Scale, pixelsEach: number): { value: number; text: string }[] {
  const [from, to] = scale.range();
  const room = Math.abs(to - from) / pixelsEach;
  let values = scale.ticks(Math.max(2, room));
  // d3 may give half as many again as were asked for.
  if (values.length > room + 1.5) values = values.filter((_, index) => index % 2 === 0);
  return values.map((value) => ({ value, text: formatNumber(value, 10) }));
}

export function widestText(ticks: { text: string }[]): number {
  return CHARACTER_WIDTH * Math.max(3, ...ticks.map(({ text }) => text.length));
}

/** A share of a domain about a centre. The map's edge may come as far as the middle, but less so as it nears its whole. */
function partOf([low, high]: [number, number], share: number, centre: number, zoom: number): [number, number] {
  const half = (share * (high - low)) / 2;
  const inset = half * Math.max(0, 1 - 2 * (zoom - 1));
  const middle = clamp(centre, low + inset, high - inset);
  return [middle - half, middle + half];
}

/** The room for the y axis. It is the same wherever a map is panned to, so that the map doesn't shake. */
function leftMargin(domain: [number, number], height: number, zoom: number): number {
  const ends = zoom > 1 ? domain.map((end) => partOf(domain, 1 / zoom, end, zoom)) : [];
  return 22 + widestText([domain, ...ends].flatMap((part) => ticksOf(scaleLinear(part, [height, 0]), 36)));
}

export function layOut({ width, height, xDomain, yDomain, aspect, bare, view }: FrameRequest): Frame {
  const zoom = view ? clamp((xDomain[1] - xDomain[0]) / view.span, 1, MAX_ZOOM) : 1;
  const margin = bare ? 1 : leftMargin(yDomain, height, zoom);
  const room = Math.max(40, width - margin - (bare ? 1 : 12));
  const trueShape = aspect && (aspect * (yDomain[1] - yDomain[0])) / (xDomain[1] - xDomain[0]);
  const shape = trueShape && Math.max(trueShape, 1 / trueShape) <= MAX_ELONGATION ? trueShape : height / room;
  const wholeAcross = zoom * Math.min(room, height / shape);
  // A narrow map spreads into the room beside it as it is enlarged.
  const [across, down] = [Math.min(room, wholeAcross), Math.min(height, wholeAcross * shape)];
  const left = margin + (room - across) / 2;
  const top = bare ? 1 : 8;
  const [right, bottom] = [left + across, top + down];
  const x = scaleLinear(view ? partOf(xDomain, across / wholeAcross, view.x, zoom) : xDomain, [left, right]);
  const y = scaleLinear(view ? partOf(yDomain, down / (wholeAcross * shape), view.y, zoom) : yDomain, [bottom, top]);
  return { x, y, left, right, top, bottom, zoom };
}

/** Whether a pixel is in the drawing area. */
export const isInside = ({ left, right, top, bottom }: Frame, { x, y }: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

export const middleOf = ({ left, right, top, bottom }: Frame): Point => ({
  x: (left + right) / 2,
  y: (top + bottom) / 2,
});

/** A domain widened by a fraction of its length at each end. */
export function padded([low, high]: [number, number], fraction = 0.04): [number, number] {
  return [low - (high - low) * fraction, high + (high - low) * fraction];
}
