import { CFRuleType, CFValueType } from "@univerjs/preset-sheets-conditional-formatting";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { BorderStyleTypes, HorizontalAlign, WrapStrategy, type IRange, type IStyleData } from "@univerjs/presets";
import type { Format } from "../../workbook/workbook";
import { highestValue } from "./univer-patches/color-scale";

export const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };

export const BOTTOM_BORDER = { s: BorderStyleTypes.THIN, cl: { rgb: "#808080" } };

export function toStyle({ bold, italic, fontSize, color, fill, numberFormat, align, wrap }: Format): IStyleData {
  return {
    ...(bold !== undefined && { bl: bold ? 1 : 0 }),
    ...(italic !== undefined && { it: italic ? 1 : 0 }),
    ...(fontSize && { fs: fontSize }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(wrap !== undefined && { tb: wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW }),
  };
}

export function applyFormat(sheet: FWorksheet, range: IRange, format: Format): void {
  const style = toStyle(format);
  if (Object.keys(style).length > 0) sheet.getRange(range).setValue({ s: style });
  if (format.bottomBorder) {
    sheet.getRange({ ...range, startRow: range.endRow }).setValue({ s: { bd: { b: BOTTOM_BORDER } } });
  }
  if (format.columnWidth) {
    sheet.setColumnWidths(range.startColumn, range.endColumn - range.startColumn + 1, format.columnWidth);
  }
  if (format.rowHeight) sheet.setRowHeightsForced(range.startRow, range.endRow - range.startRow + 1, format.rowHeight);
}

export function addColorScale(sheet: FWorksheet, range: IRange, [low, middle, high]: string[], stops?: number[]): void {
  const fixed = (stop: number) => stops && { type: CFValueType.num, value: stops[stop] };
  const rule = sheet.newConditionalFormattingRule().setColorScale([
    { index: 0, color: low, value: fixed(0) ?? { type: CFValueType.min } },
    { index: 1, color: middle, value: fixed(1) ?? { type: CFValueType.percent, value: 50 } },
    { index: 2, color: high, value: fixed(2) ?? highestValue() },
  ]);
  sheet.addConditionalFormattingRule(rule.setRanges([range]).build());
}

export function colorScaleRanges(sheet: FWorksheet): IRange[] {
  return sheet
    .getConditionalFormattingRules()
    .flatMap(({ rule, ranges }) => (rule.type === CFRuleType.colorScale ? ranges : []));
}
