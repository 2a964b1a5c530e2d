import { CFRuleType, CFValueType, type IColorScale } from "@univerjs/preset-sheets-conditional-formatting";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { halfway } from "../../io/xlsx/colors";
import type { ColorScale } from "../../io/xlsx/workbook-file";
import { addressLabel } from "../../workbook/address";
import { hexColor } from "./cell-formats";
import type { Losses } from "./losses";
import { toArea } from "./spreadsheet";

type Stop = IColorScale["config"][number];

/** How far a stop lies from the lowest value to the highest, if it is given that way. */
function percentOf({ value: { type, value } }: Stop): number | undefined {
  if (type === CFValueType.percent) return Number(value);
  return type === CFValueType.min ? 0 : type === CFValueType.max ? 100 : undefined;
}

/** A scale of two colours is the same as one of three, with their mixture halfway. */
function middleOf(low: Stop, high: Stop): Stop {
  const { type, value } = low.value;
  const number = { type, value: (Number(value) + Number(high.value.value)) / 2 };
  const color = halfway(hexColor(low.color), hexColor(high.color));
  return { index: 1, color, value: type === CFValueType.num ? number : { type: CFValueType.percent, value: 50 } };
}

export function savedColorScales(worksheet: FWorksheet, losses: Losses): ColorScale[] {
  // Univer lists the latest rule first.
  return [...worksheet.getConditionalFormattingRules()].reverse().flatMap(({ rule, ranges }) => {
    const areas = ranges.map((range) => toArea(worksheet.getSheetName(), range));
    if (rule.type !== CFRuleType.colorScale) {
      for (const area of areas) losses.add("Conditional formatting other than a colour scale", addressLabel(area));
      return [];
    }
    const [low, high] = [rule.config[0], rule.config[rule.config.length - 1]];
    const three = [low, rule.config.length === 3 ? rule.config[1] : middleOf(low, high), high];
    const colors = three.map(({ color }) => hexColor(color)) as ColorScale["colors"];
    if (three.every(({ value }) => value.type === CFValueType.num)) {
      const stops = three.map(({ value }) => Number(value.value)) as ColorScale["stops"];
      return areas.map((area) => ({ area, colors, stops }));
    }
    if (areas.length > 1 || three.some((stop, index) => percentOf(stop) !== 50 * index)) {
      losses.add("The stops of a colour scale, which now runs from lowest to highest", addressLabel(areas[0]));
    }
    return areas.map((area) => ({ area, colors }));
  });
}
