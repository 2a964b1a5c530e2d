import { max, ticks } from "d3-array";
import { element, INK, placed, segment, type Block } from "./svg";
import { fitted, text, textWidth, type TextStyle } from "./text";

export interface Axis {
  title: string;
  domain: [number, number];
  /** Labels all the ticks at once, so that they can share their decimals. */
  labels: (values: number[]) => string[];
}

const TICK = 4;
const NUMBERS: TextStyle = { size: 10 };
const TITLE: TextStyle = { size: 11, anchor: "middle" };
const TITLE_ROOM = 20;

/** Numbers with the fewest decimals that show them all in full. */
export function tickLabels(values: number[]): string[] {
  const largest = max(values, Math.abs) ?? 0;
  const isExtreme = largest >= 1e10 || (largest > 0 && largest < 1e-4);
  let decimals = 0;
  while (decimals < 15 && values.some((value) => Number(value.toFixed(decimals)) !== value)) decimals++;
  return values.map((value) =>
    (isExtreme && value !== 0 ? value.toExponential() : value.toFixed(isExtreme ? 0 : decimals)).replace(/^-/, "−"),
  );
}

/** As many round ticks as leave room between their labels, and at least one. */
function ticksAlong({ domain: [low, high], labels }: Axis, length: number, roomFor: (label: string) => number) {
  const choices = [8, 6, 5, 4, 3, 2, 1].map((count) => ticks(low, high, count)).filter(({ length }) => length > 0);
  const fits = (values: number[]) =>
    values.length === 1 || ((values[1] - values[0]) * length) / (high - low) >= (max(labels(values), roomFor) ?? 0);
  const values = choices.find(fits) ?? choices.at(-1)?.slice(0, 1) ?? [];
  return labels(values).map((label, at) => ({ label, offset: ((values[at] - low) * length) / (high - low) }));
}

/** A plot in a frame, with ticks, numbers and titles outside it. `left` and `top` are where the frame starts. */
export function framed({ width, height, svg }: Block, x: Axis, y: Axis): Block & { left: number; top: number } {
  const across = ticksAlong(x, width, (label) => textWidth(label, NUMBERS) + 24);
  const up = ticksAlong(y, height, () => 36);
  const numbersWidth = TICK + 3 + (max(up, ({ label }) => textWidth(label, NUMBERS)) ?? 0);
  // Beside a low frame, the title may reach down past the other axis.
  const titleLength = Math.min(textWidth(y.title, TITLE), Math.max(height, 110));
  const [left, top] = [numbersWidth + (y.title ? TITLE_ROOM : 0), 4];
  const overhang = Math.max(0, ...across.map(({ label, offset }) => offset + textWidth(label, NUMBERS) / 2 - width));
  const parts = [
    svg,
    element("rect", { width, height, fill: "none", stroke: INK, "stroke-width": 0.9 }),
    ...across.flatMap(({ label, offset }) => [
      segment(offset, height, offset, height + TICK),
      text(offset, height + TICK + 8, label, { ...NUMBERS, anchor: "middle" }),
    ]),
    ...up.flatMap(({ label, offset }) => [
      segment(-TICK, height - offset, 0, height - offset),
      text(-TICK - 3, height - offset, label, { ...NUMBERS, anchor: "end" }),
    ]),
    text(width / 2, height + TICK + 26, fitted(x.title, TITLE, Math.max(width, 140)), TITLE),
    placed(
      6 - left,
      Math.max(height, titleLength) / 2,
      text(0, 0, fitted(y.title, TITLE, titleLength + 1), TITLE),
      -90,
    ),
  ];
  return {
    left,
    top,
    width: left + width + overhang,
    height: top + Math.max(titleLength, height + TICK + 14 + (x.title ? TITLE_ROOM : 0)),
    svg: placed(left, top, parts.join("\n")),
  };
}
