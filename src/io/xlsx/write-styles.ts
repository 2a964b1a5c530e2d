import { Refusal } from "../../core/refusal";
import { argbOf, PLAIN_BORDER } from "./colors";
import { excelLimits } from "./limits";
import { BUILT_IN_FORMATS } from "./number-formats";
import type { CellFormat } from "./workbook-file";
import { counted, element, NAMESPACES, Numbering, parent, valued } from "./xml";

const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_IDS = new Map([...BUILT_IN_FORMATS].map(([id, code]) => [code, id]));

const BORDER_STYLE =
  /^(thin|thick|double|hair|dotted|dashed|dashDot(Dot)?|slantDashDot|medium(Dashed|DashDot(Dot)?)?)$/;

const colorElement = (name: string, color: string | undefined) => color && element(name, { rgb: argbOf(color) });

const font = (format: CellFormat) =>
  parent(
    "font",
    format.bold && "<b/>",
    format.italic && "<i/>",
    format.strikethrough && "<strike/>",
    format.underline && "<u/>",
    valued("sz", Math.min(Math.max(format.fontSize || 11, 1), excelLimits.rowPoints)),
    colorElement("color", format.color),
    valued("name", format.fontName?.slice(0, 31) || "Calibri"),
    valued("family", 2),
  );

const fill = (patternType: string, color?: string) =>
  parent(
    "fill",
    element("patternFill", { patternType }, color && [colorElement("fgColor", color), '<bgColor indexed="64"/>']),
  );

function border({ borders, bottomBorder }: CellFormat): string {
  const sides = (["left", "right", "top", "bottom"] as const).map((side) => {
    const line = borders?.[side] ?? (side === "bottom" && bottomBorder ? PLAIN_BORDER : undefined);
    if (!line) return element(side);
    const style = BORDER_STYLE.test(line.style) ? line.style : "thin";
    return element(side, { style }, colorElement("color", line.color) || '<color auto="1"/>');
  });
  return parent("border", sides, "<diagonal/>");
}

/** Numbers the formats of a workbook's cells, and writes them as its styles part. */
export class StyleWriter {
  private readonly numberFormats = new Numbering();
  private readonly fonts = new Numbering(font({}));
  /** Excel reserves these two. */
  private readonly fills = new Numbering(fill("none"), fill("gray125"));
  private readonly borders = new Numbering(border({}));
  private readonly styles = new Numbering(this.style({}));
  /** Cells often share a format. */
  private readonly known = new Map<string, number>();

  indexOf(format: CellFormat | undefined): number {
    if (!format) return 0;
    const key = JSON.stringify(format);
    const index = this.known.get(key) ?? this.styles.of(this.style(format));
    if (index >= excelLimits.cellFormats) {
      throw new Refusal(
        `The cells have more than the ${excelLimits.cellFormats.toLocaleString("en")} different formats that Excel takes. Clear some formats, then save again.`,
      );
    }
    this.known.set(key, index);
    return index;
  }

  xml(): string {
    const numberFormats = this.numberFormats.items.map((formatCode, index) =>
      element("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + index, formatCode }),
    );
    return element(
      "styleSheet",
      { xmlns: NAMESPACES.main },
      numberFormats.length > 0 && counted("numFmts", numberFormats),
      counted("fonts", this.fonts.items),
      counted("fills", this.fills.items),
      counted("borders", this.borders.items),
      counted("cellStyleXfs", [element("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      counted("cellXfs", this.styles.items),
      counted("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }

  private style(format: CellFormat): string {
    const { numberFormat = "", align, verticalAlign, wrap } = format;
    const code = numberFormat.length > 0 && numberFormat.length <= excelLimits.shortText ? numberFormat : "General";
    const numFmtId = BUILT_IN_IDS.get(code) ?? FIRST_CUSTOM_FORMAT + this.numberFormats.of(code);
    const fontId = this.fonts.of(font(format));
    const fillId = format.fill ? this.fills.of(fill("solid", format.fill)) : 0;
    const borderId = this.borders.of(border(format));
    const isAligned = Boolean(align || verticalAlign || wrap);
    return element(
      "xf",
      {
        ...{ numFmtId, fontId, fillId, borderId, xfId: 0 },
        applyNumberFormat: numFmtId > 0,
        applyFont: fontId > 0,
        applyFill: fillId > 0,
        applyBorder: borderId > 0,
        applyAlignment: isAligned,
      },
      isAligned && element("alignment", { horizontal: align, vertical: verticalAlign, wrapText: wrap }),
    );
  }
}
