import { scaleLinear, type ScaleLinear } from "d3-scale";
import { formatNumber } from "../../../cells/number-format";

export type Scale = ScaleLinear<number, number>;

/** A plot's scales, from data to pixels, and the edges of its drawing area. */
export interface Frame {
  x: Scale;
  y: Scale;
  left: number;
  right: number;
  top: number;
  bottom: number;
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
}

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

export function layOut({ width, height, xDomain, yDomain, aspect, bare }: FrameRequest): Frame {
  const margin = bare ? 1 : 22 + widestText(ticksOf(scaleLinear(yDomain, [height, 0]), 36));
  const room = Math.max(40, width - margin - (bare ? 1 : 12));
  const trueShape = aspect && (aspect * (yDomain[1] - yDomain[0])) / (xDomain[1] - xDomain[0]);
  const shape = trueShape && Math.max(trueShape, 1 / trueShape) <= MAX_ELONGATION ? trueShape : height / room;
  const across = Math.min(room, height / shape);
  const left = margin + (room - across) / 2;
  const top = bare ? 1 : 8;
  const [right, bottom] = [left + across, top + across * shape];
  return { x: scaleLinear(xDomain, [left, right]), y: scaleLinear(yDomain, [bottom, top]), left, right, top, bottom };
}

/** A domain widened by a fraction of its length at each end. */
export function padded([low, high]: [number, number], fraction = 0.04): [number, number] {
  return [low - (high - low) * fraction, high + (high - low) * fraction];
}
