import { max, sum } from "d3-array";
import { element, escapeText, FAINT_INK, placed, type Block } from "./svg";
import { FONT_FAMILY, paragraph } from "./text";

/** A whole SVG document, with its size in CSS pixels. */
export interface Figure extends Block {
  title: string;
}

const MARGIN = 14;
/** With the margins, 190 mm: A4 or Letter takes it at full size. */
export const CONTENT_WIDTH = 690;
/** Under a narrow map, the title and the notes still need room. */
const LEAST_WIDTH = 440;

const isDrawn = (block: Block | null): block is Block => block !== null && block.height > 0;

export function column(parts: (Block | null)[], gap: number): Block {
  const blocks = parts.filter(isDrawn);
  const top = (index: number) => sum(blocks.slice(0, index), ({ height }) => height + gap);
  return {
    width: max(blocks, ({ width }) => width) ?? 0,
    height: Math.max(0, top(blocks.length) - gap),
    svg: blocks.map(({ svg }, index) => placed(0, top(index), svg)).join("\n"),
  };
}

export function row(parts: (Block | null)[], gap: number): Block {
  const blocks = parts.filter(isDrawn);
  const left = (index: number) => sum(blocks.slice(0, index), ({ width }) => width + gap);
  return {
    width: Math.max(0, left(blocks.length) - gap),
    height: max(blocks, ({ height }) => height) ?? 0,
    svg: blocks.map(({ svg }, index) => placed(left(index), 0, svg)).join("\n"),
  };
}

export const indented = ({ width, height, svg }: Block, left: number, top = 0): Block => ({
  width: width + left,
  height: height + top,
  svg: placed(left, top, svg),
});

export interface PageWords {
  title: string;
  subtitle?: string;
  /** Small print, a paragraph each. */
  notes: string[];
}

/** A drawing on white paper, with its title above and its notes below. */
export function page(body: Block, { title, subtitle = "", notes }: PageWords): Figure {
  const room = Math.max(body.width, LEAST_WIDTH);
  const heading = [
    paragraph(title, { size: 17, isBold: true }, room, 3),
    paragraph(subtitle, { size: 11.5, color: FAINT_INK }, room, 2),
  ];
  const smallPrint = notes.map((note) => paragraph(note, { size: 9.5, color: FAINT_INK }, room, 6));
  const content = column([column(heading, 1), body, column(smallPrint, 2)], 10);
  const [width, height] = [room, content.height].map((length) => Math.ceil(length + 2 * MARGIN));
  const svg = element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT_FAMILY,
    },
    element("title", {}, escapeText(title)),
    element("rect", { width, height, fill: "white" }),
    placed(MARGIN, MARGIN, content.svg),
  );
  return { title, width, height, svg: `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n` };
}
