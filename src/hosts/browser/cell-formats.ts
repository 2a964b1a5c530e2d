import {
  BorderStyleTypes,
  ColorKit,
  VerticalAlign,
  WrapStrategy,
  type IBorderStyleData,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from "@univerjs/presets";
import { omitBy } from "es-toolkit";
import type { Border, CellFormat } from "../../io/xlsx/workbook-file";
import { ALIGNMENTS, BOTTOM_BORDER, toStyle } from "./styles";

const VERTICAL_ALIGNMENTS = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };

const SIDES = { top: "t", right: "r", bottom: "b", left: "l" } as const;

/** By their names in xlsx. */
const BORDER_STYLES: Record<string, BorderStyleTypes> = {
  thin: BorderStyleTypes.THIN,
  hair: BorderStyleTypes.HAIR,
  dotted: BorderStyleTypes.DOTTED,
  dashed: BorderStyleTypes.DASHED,
  dashDot: BorderStyleTypes.DASH_DOT,
  dashDotDot: BorderStyleTypes.DASH_DOT_DOT,
  double: BorderStyleTypes.DOUBLE,
  medium: BorderStyleTypes.MEDIUM,
  mediumDashed: BorderStyleTypes.MEDIUM_DASHED,
  mediumDashDot: BorderStyleTypes.MEDIUM_DASH_DOT,
  mediumDashDotDot: BorderStyleTypes.MEDIUM_DASH_DOT_DOT,
  slantDashDot: BorderStyleTypes.SLANT_DASH_DOT,
  thick: BorderStyleTypes.THICK,
};

const keysOf = <Key extends string>(table: Partial<Record<Key, unknown>>) => Object.keys(table) as Key[];

const nameIn = <Name extends string>(table: Record<Name, unknown>, value: unknown) =>
  keysOf(table).find((name) => table[name] === value);

/** Any of Univer's spellings of a colour as `#rrggbb`. */
export const hexColor = (color: string): string => new ColorKit(color).toHexString();

const colorOf = (color: Nullable<IColorStyle>) => (color?.rgb ? hexColor(color.rgb) : undefined);

export function styleOfFormat(format: CellFormat): IStyleData {
  const { fontName, underline, strikethrough, verticalAlign, bottomBorder, borders = {} } = format;
  const line = ({ style, color = "#000000" }: Border) => ({
    s: BORDER_STYLES[style] ?? BorderStyleTypes.THIN,
    cl: { rgb: color },
  });
  const lines = keysOf(borders).map((side) => [SIDES[side], borders[side] && line(borders[side])]);
  if (bottomBorder) lines.unshift([SIDES.bottom, BOTTOM_BORDER]);
  return {
    ...toStyle(format),
    ...(fontName && { ff: fontName }),
    ...(underline && { ul: { s: 1 } }),
    ...(strikethrough && { st: { s: 1 } }),
    ...(verticalAlign && { vt: VERTICAL_ALIGNMENTS[verticalAlign] }),
    ...(lines.length > 0 && { bd: Object.fromEntries(lines) }),
  };
}

function borderOf(line: Nullable<IBorderStyleData>): Border | undefined {
  const style = nameIn(BORDER_STYLES, line?.s);
  return style ? { style, color: colorOf(line?.cl) } : undefined;
}

/** Undefined for a plain cell. */
export function formatOfStyle(style: IStyleData): CellFormat | undefined {
  const bottom = style.bd?.b;
  const bottomBorder = bottom?.s === BOTTOM_BORDER.s && colorOf(bottom.cl) === BOTTOM_BORDER.cl.rgb;
  const borders = keysOf(SIDES)
    .filter((side) => side !== "bottom" || !bottomBorder)
    .map((side) => [side, borderOf(style.bd?.[SIDES[side]])])
    .filter(([, border]) => border);
  const format: CellFormat = {
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    underline: Boolean(style.ul?.s),
    strikethrough: Boolean(style.st?.s),
    fontName: style.ff ?? undefined,
    fontSize: style.fs,
    color: colorOf(style.cl),
    fill: colorOf(style.bg),
    numberFormat: style.n?.pattern,
    align: nameIn(ALIGNMENTS, style.ht),
    verticalAlign: nameIn(VERTICAL_ALIGNMENTS, style.vt),
    wrap: style.tb === WrapStrategy.WRAP,
    bottomBorder,
    borders: borders.length > 0 ? Object.fromEntries(borders) : undefined,
  };
  const given = omitBy(format, (value) => !value);
  return Object.keys(given).length > 0 ? given : undefined;
}
