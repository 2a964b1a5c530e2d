import type { Area, Format, Picture, ScatterChart } from "../../workbook/workbook";
import { rangeOf } from "./ranges";

const POINTS_PER_PIXEL = 0.75;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

/** Queues everything in a format except the number format, which is set cell by cell. */
export function applyFormat({ format: target }: Excel.Range, format: Format): void {
  if (format.bold !== undefined) target.font.bold = format.bold;
  if (format.italic !== undefined) target.font.italic = format.italic;
  if (format.fontSize) target.font.size = format.fontSize;
  if (format.color) target.font.color = format.color;
  if (format.fill) target.fill.color = format.fill;
  if (format.align) target.horizontalAlignment = ALIGNMENTS[format.align];
  if (format.wrap !== undefined) target.wrapText = format.wrap;
  if (format.bottomBorder) target.borders.getItem("EdgeBottom").style = "Continuous";
  if (format.columnWidth) target.columnWidth = format.columnWidth * POINTS_PER_PIXEL;
  if (format.rowHeight) target.rowHeight = format.rowHeight * POINTS_PER_PIXEL;
}

export function addColorScale(range: Excel.Range, [low, middle, high]: string[], stops?: number[]): void {
  const fixed = (stop: number) => stops && ({ type: "Number", formula: String(stops[stop]) } as const);
  range.conditionalFormats.add("ColorScale").colorScale.criteria = {
    minimum: { ...(fixed(0) ?? { type: "LowestValue" }), color: low },
    midpoint: { ...(fixed(1) ?? { type: "Percent", formula: "50" }), color: middle },
    maximum: { ...(fixed(2) ?? { type: "HighestValue" }), color: high },
  };
}

/** Chart text can't be escaped with an apostrophe, so a leading space stops Excel from reading it as a formula. */
const label = (text: string) => text.replace(/^(?=[=+-])/, " ").slice(0, 255);

export async function addChart(
  sheet: Excel.Worksheet,
  { over, series, limits, ...titles }: ScatterChart,
): Promise<void> {
  const cells = (area: Area) => rangeOf(sheet.context.workbook.worksheets.getItem(area.sheet), area);
  const chart = sheet.charts.add("XYScatter", cells(series[0].y), "Columns");
  // The series that Excel infers from the source range differ by platform, so replace them with explicit ones.
  const guessed = chart.series.load("items/name");
  await sheet.context.sync();
  for (const item of [...guessed.items].reverse()) item.delete();
  for (const { name, x, y, mark, color } of series) {
    const added = chart.series.add(label(name));
    added.setXAxisValues(cells(x));
    added.setValues(cells(y));
    added.chartType = mark === "line" ? "XYScatterLinesNoMarkers" : "XYScatter";
    // A line's colour would join a series of points.
    if (color && mark === "line") added.format.line.color = color;
    else if (color) [added.markerBackgroundColor, added.markerForegroundColor] = [color, color];
  }
  chart.title.text = label(titles.title);
  chart.axes.categoryAxis.title.text = label(titles.xTitle);
  chart.axes.valueAxis.title.text = label(titles.yTitle);
  if (limits) {
    [chart.axes.categoryAxis.minimum, chart.axes.categoryAxis.maximum] = limits.x;
    [chart.axes.valueAxis.minimum, chart.axes.valueAxis.maximum] = limits.y;
  }
  chart.legend.visible = series.length > 1;
  if (series.length > 1) chart.legend.position = "Bottom";
  chart.setPosition(cells(over).getCell(0, 0), cells(over).getLastCell());
}

export async function addPicture(sheet: Excel.Worksheet, at: Area, { png, width, height }: Picture): Promise<void> {
  const corner = rangeOf(sheet, at).load("left,top");
  await sheet.context.sync();
  const picture = sheet.shapes.addImage(png);
  picture.left = corner.left;
  picture.top = corner.top;
  picture.width = width * POINTS_PER_PIXEL;
  picture.height = height * POINTS_PER_PIXEL;
}
