import { sum } from "d3-array";
import { formatNumber } from "../../cells/number-format";
import { element, escapeText, INK, type Block } from "./svg";

/** The first three have the same widths, and every system has one of them. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";

export interface TextStyle {
  size: number;
  isBold?: boolean;
  color?: string;
  anchor?: "start" | "middle" | "end";
  /** The colour of an outline that keeps it legible on the map. */
  halo?: string;
}

/** In ems, rounded up. With no DOM, nothing can be measured. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ .,:;!/ftI[\]]/, 0.28],
  [/[r()-]/, 0.34],
  [/[cksvxyzJ°²³]/, 0.5],
  [/[mM%]/, 0.89],
  [/[wABEFKLPSTVXYZ&]/, 0.7],
  [/[W@…—]/, 1],
  [/[\da-z]/, 0.56],
  [/\p{Lu}/u, 0.78],
  [/[ -\u052f−–]/, 0.6],
];
const BOLD_WIDENING = 1.09;
const LINE_SPACING = 1.3;
/** Far more than fits on any figure, so that a huge text is cut before it is measured. */
const MAX_CHARACTERS = 1500;

export function textWidth(words: string, { size, isBold }: TextStyle): number {
  const ems = sum(words, (character) => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1);
  return ems * size * (isBold ? BOLD_WIDENING : 1);
}

/** One line of text, with the middle of its digits at `y`. */
export function text(x: number, y: number, words: string, { size, isBold, color = INK, anchor, halo }: TextStyle) {
  const shared = {
    x,
    y: y + 0.36 * size,
    "font-size": size,
    "font-weight": isBold ? "bold" : undefined,
    "text-anchor": anchor,
  };
  // Word ignores `paint-order` and `dominant-baseline`.
  const outline = { fill: halo, stroke: halo, "stroke-width": 0.22 * size, "stroke-linejoin": "round" };
  const behind = halo ? element("text", { ...shared, ...outline, "aria-hidden": "true" }, escapeText(words)) : "";
  return behind + element("text", { ...shared, fill: color }, escapeText(words));
}

/** Lines no wider than `width`. What doesn't fit in `maxLines` gives way to an ellipsis. */
export function wrap(words: string, style: TextStyle, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = [
    ...words
      .slice(0, MAX_CHARACTERS)
      .replace(/[^\S\u00a0]+/g, " ")
      .trim(),
  ];
  while (rest.length > 0 && lines.length < maxLines) {
    let [count, used] = [0, 0];
    while (count < rest.length && (used += textWidth(rest[count], style)) <= width) count++;
    if (count === rest.length) return [...lines, rest.join("")];
    const space = rest.lastIndexOf(" ", count);
    const isLast = lines.length === maxLines - 1;
    const end = Math.max(1, isLast ? count - 3 : space > 0 ? space : count);
    lines.push(rest.slice(0, end).join("").trimEnd() + (isLast ? "…" : ""));
    rest = rest.slice(rest[end] === " " ? end + 1 : end);
  }
  return lines;
}

export const fitted = (words: string, style: TextStyle, width: number): string => wrap(words, style, width, 1)[0] ?? "";

export function paragraph(words: string, style: TextStyle, width: number, maxLines: number): Block {
  const lines = wrap(words, style, width, maxLines);
  const spacing = LINE_SPACING * style.size;
  return {
    width: Math.max(0, ...lines.map((line) => textWidth(line, style))),
    height: lines.length * spacing,
    svg: lines.map((line, at) => text(0, (at + 0.5) * spacing, line, style)).join(""),
  };
}

/** A number as it is printed on a figure, with a true minus sign. */
export const numberLabel = (value: number, digits = 12): string => formatNumber(value, digits).replace(/^-/, "−");
