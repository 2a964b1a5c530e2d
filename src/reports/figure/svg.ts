/** A piece of a figure, drawn from its own top left corner. Lengths are CSS pixels, 96 to the inch. */
export interface Block {
  width: number;
  height: number;
  svg: string;
}

export type Attributes = Record<string, string | number | undefined>;
export type Pixel = [x: number, y: number];

export const INK = "#1a1a1a";
export const FAINT_INK = "#555555";

/** Characters that XML forbids, even as entities. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeText = (text: string): string =>
  text.replace(FORBIDDEN, " ").replace(/[&<>"]/g, (character) => ENTITIES[character]);

const short = (length: number) => Math.round(100 * length) / 100;

/** `children` are markup. A user's text must come through `escapeText`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? short(value) : escapeText(value)}"`,
  );
  const content = children.join("");
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

export const group = (attributes: Attributes, children: string[]): string =>
  element("g", attributes, children.filter(Boolean).join("\n"));

export const placed = (x: number, y: number, svg: string, degrees = 0): string =>
  element("g", { transform: `translate(${short(x)} ${short(y)})${degrees ? ` rotate(${short(degrees)})` : ""}` }, svg);

export function pathData(lines: Pixel[][], isClosed = false): string {
  const through = (line: Pixel[]) => line.map(([x, y]) => `${short(x)} ${short(y)}`).join(" ");
  return lines.map((line) => (line.length > 1 ? `M${through(line)}${isClosed ? "Z" : ""}` : "")).join("");
}

export const segment = (x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string =>
  element("line", { x1, y1, x2, y2, stroke: INK, "stroke-width": 0.75, ...attributes });

/** How far a drawn line may stray from the true one: under a dot at 600 to the inch. */
const TOLERANCE = 0.12;

/** A line without the vertices that make no visible difference (Douglas and Peucker). */
export function simplified(line: Pixel[]): Pixel[] {
  const isKept = line.map((_, at) => at === 0 || at === line.length - 1);
  const spans = line.length > 2 ? [[0, line.length - 1]] : [];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    const [x, y] = line[first];
    const [alongX, alongY] = [line[last][0] - x, line[last][1] - y];
    let [farthest, greatest] = [-1, TOLERANCE ** 2];
    for (let at = first + 1; at < last; at++) {
      const [toX, toY] = [line[at][0] - x, line[at][1] - y];
      const share = Math.min(1, Math.max(0, (toX * alongX + toY * alongY) / (alongX ** 2 + alongY ** 2) || 0));
      const square = (toX - share * alongX) ** 2 + (toY - share * alongY) ** 2;
      if (square > greatest) [farthest, greatest] = [at, square];
    }
    if (farthest < 0) continue;
    isKept[farthest] = true;
    spans.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, at) => isKept[at]);
}
