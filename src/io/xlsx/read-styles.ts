import { isTrue, type XmlElement } from "./archive";
import { PLAIN_BORDER, type Palette } from "./colors";
import { builtInFormat } from "./number-formats";
import type { Border, CellFormat } from "./workbook-file";
import { unescaped } from "./xml";

export interface CellStyle {
  /** Undefined for the workbook's plain style. */
  format?: CellFormat;
  /** Whether it has more than `format` holds, such as an indent. */
  hasMore: boolean;
}

const cellStylesIn = (styles: XmlElement | undefined) => styles?.child("cellXfs")?.children ?? [];

/** The number format of each of a workbook's cell styles. */
export function numberFormats(styles: XmlElement | undefined): string[] {
  const custom = styles?.child("numFmts")?.children ?? [];
  const codes = new Map(
    custom.map(({ attribute }) => [Number(attribute("numFmtId")), unescaped(attribute("formatCode"))]),
  );
  return cellStylesIn(styles).map(({ attribute }) => {
    const id = Number(attribute("numFmtId"));
    return codes.get(id) || builtInFormat(id) || "General";
  });
}

function fontFormat(font: XmlElement | undefined, palette: Palette): CellFormat {
  const isOn = (name: string) => !["0", "false", "none", undefined].includes(font?.val(name));
  return {
    bold: isOn("b"),
    italic: isOn("i"),
    underline: isOn("u"),
    strikethrough: isOn("strike"),
    fontSize: Number(font?.val("sz")),
    fontName: unescaped(font?.val("name") ?? ""),
    color: palette.of(font?.child("color")),
  };
}

/** The strict form of xlsx has other names for left and right. */
const SIDES = { left: "left", start: "left", right: "right", end: "right", top: "top", bottom: "bottom" } as const;

function borderFormat(border: XmlElement | undefined, palette: Palette): CellFormat {
  const borders: Record<string, Border> = {};
  let bottomBorder = false;
  for (const [name, side] of Object.entries(SIDES)) {
    const line = border?.child(name);
    const [style, color] = [line?.attribute("style"), palette.of(line?.child("color"))];
    if (side === "bottom" && style === PLAIN_BORDER.style && color === PLAIN_BORDER.color) bottomBorder = true;
    else if (style && style !== "none") borders[side] = { style, ...(color && { color }) };
  }
  return { bottomBorder, ...(Object.keys(borders).length > 0 && { borders }) };
}

const oneOf = <Word extends string>(value: string | undefined, words: Word[]) => words.find((word) => word === value);

/** What each of a workbook's cell styles adds to its plain font. */
export function readStyles(styles: XmlElement | undefined, palette: Palette): CellStyle[] {
  const [fonts, fills, borders] = ["fonts", "fills", "borders"].map((name) =>
    // Excel may wrap an item in a choice between newer and older forms.
    (styles?.child(name)?.children ?? []).map((item) => item.child("Fallback")?.children[0] ?? item),
  );
  const plain = fontFormat(fonts[0], palette);
  const codes = numberFormats(styles);
  return cellStylesIn(styles).map((style, index) => {
    const item = (list: XmlElement[], id: string): XmlElement | undefined => list[Number(style.attribute(id))];
    const [font, fill, border] = [item(fonts, "fontId"), item(fills, "fillId"), item(borders, "borderId")];
    const alignment = (name: string) => style.child("alignment")?.attribute(name) ?? "";
    const pattern = fill?.child("patternFill")?.attribute("patternType") || "none";
    const all: CellFormat = {
      ...fontFormat(font, palette),
      ...borderFormat(border, palette),
      fill: pattern === "solid" ? palette.of(fill?.child("patternFill", "fgColor")) : undefined,
      numberFormat: /^general$/i.test(codes[index]) ? undefined : codes[index],
      align: oneOf(alignment("horizontal"), ["left", "center", "right"]),
      // Cells are aligned at the bottom anyway, and LibreOffice says so of every one.
      verticalAlign: oneOf(alignment("vertical"), ["top", "center"]),
      wrap: isTrue(alignment("wrapText")),
    };
    for (const key of ["fontSize", "fontName", "color"] as const) if (all[key] === plain[key]) delete all[key];
    const given = Object.entries(all).filter(([, value]) => value);
    const hasMore =
      ["indent", "textRotation"].some((name) => Number(alignment(name)) > 0) ||
      isTrue(alignment("shrinkToFit")) ||
      (!all.align && !["", "general"].includes(alignment("horizontal"))) ||
      /^su/.test(font?.val("vertAlign") ?? "") ||
      !["none", "solid"].includes(pattern) ||
      Boolean(fill?.child("gradientFill") ?? border?.child("diagonal")?.attribute("style"));
    return { format: given.length > 0 ? Object.fromEntries(given) : undefined, hasMore };
  });
}
