import { reference } from "../../workbook/address";
import { cellCount } from "../../workbook/areas";
import type { Area, ChartSeries, ScatterChart } from "../../workbook/workbook";
import { hexOf, seriesColor } from "./colors";
import type { FileWorkbook } from "./file-workbook";
import { excelLimits } from "./limits";
import { element, escaped, NAMESPACES, numberText, parent, valued, type Content } from "./xml";

const AXIS_IDS = { x: 1, y: 2 };
/** In English Metric Units. */
const POINT = 12_700;

const fill = (color: string) => parent("a:solidFill", valued("a:srgbClr", hexOf(color)));
const line = (color: string, points = 0.75) => element("a:ln", { w: points * POINT }, fill(color));
const shape = (...content: Content[]) => parent("c:spPr", content);
const label = (text: string) => escaped(text.slice(0, excelLimits.shortText));

function title(text: string, points: number, isUpright = false): Content {
  const font = (name: string) => element(name, { sz: 100 * points, b: 0 });
  const paragraphs = text
    .split("\n")
    .map((each) =>
      parent("a:p", parent("a:pPr", font("a:defRPr")), parent("a:r", font("a:rPr"), parent("a:t", label(each)))),
    );
  const body = element("a:bodyPr", isUpright ? { rot: -5_400_000, vert: "horz" } : {});
  return text !== "" && parent("c:title", parent("c:tx", parent("c:rich", body, paragraphs)), valued("c:overlay", 0));
}

/** A reference with the numbers that it holds now, which a viewer draws without calculating. */
function numbers(area: Area, workbook: FileWorkbook): string {
  const points = workbook
    .cells(area.sheet)
    .within(area)
    .map(({ row, column, value }) => {
      const idx = (row - area.row) * area.columnCount + column - area.column;
      return (
        typeof value === "number" &&
        Number.isFinite(value) &&
        element("c:pt", { idx }, parent("c:v", numberText(value)))
      );
    });
  const cache = parent("c:numCache", parent("c:formatCode", "General"), valued("c:ptCount", cellCount(area)), points);
  return parent("c:numRef", parent("c:f", escaped(reference(area, ""))), cache);
}

function series({ name, x, y, mark, color: own }: ChartSeries, index: number, workbook: FileWorkbook): string {
  const color = own ?? seriesColor(index);
  const dots = [valued("c:symbol", "circle"), valued("c:size", 6), shape(fill(color), line(color))];
  return parent(
    "c:ser",
    valued("c:idx", index),
    valued("c:order", index),
    name !== "" && parent("c:tx", parent("c:v", label(name))),
    shape(mark === "line" ? line(color, 1.5) : parent("a:ln", "<a:noFill/>")),
    parent("c:marker", mark === "line" ? valued("c:symbol", "none") : dots),
    parent("c:xVal", numbers(x, workbook)),
    parent("c:yVal", numbers(y, workbook)),
    valued("c:smooth", 0),
  );
}

function axis(which: "x" | "y", chart: ScatterChart): string {
  const [min, max] = chart.limits?.[which] ?? [NaN, NaN];
  const hasEnds = min < max && Number.isFinite(max - min);
  return parent(
    "c:valAx",
    valued("c:axId", AXIS_IDS[which]),
    parent("c:scaling", valued("c:orientation", "minMax"), hasEnds && [valued("c:max", max), valued("c:min", min)]),
    valued("c:delete", 0),
    valued("c:axPos", which === "x" ? "b" : "l"),
    parent("c:majorGridlines", shape(line("#e0e0e0"))),
    title(chart[`${which}Title`], 10, which === "y"),
    element("c:numFmt", { formatCode: "General", sourceLinked: 0 }),
    valued("c:majorTickMark", "none"),
    valued("c:minorTickMark", "none"),
    // The labels stay at the edge when the data are negative.
    valued("c:tickLblPos", "low"),
    shape(line("#a0a0a0")),
    valued("c:crossAx", AXIS_IDS[which === "x" ? "y" : "x"]),
    valued("c:crosses", "autoZero"),
    valued("c:crossBetween", "midCat"),
  );
}

export function chartXml(chart: ScatterChart, workbook: FileWorkbook): string {
  const sheets = new Set(workbook.file.sheets.map(({ name }) => name.toLowerCase()));
  const drawn = chart.series.filter(({ x, y }) => [x, y].every(({ sheet }) => sheets.has(sheet.toLowerCase())));
  const scatter = parent(
    "c:scatterChart",
    valued("c:scatterStyle", "lineMarker"),
    valued("c:varyColors", 0),
    drawn.map((each, index) => series(each, index, workbook)),
    valued("c:axId", AXIS_IDS.x),
    valued("c:axId", AXIS_IDS.y),
  );
  return element(
    "c:chartSpace",
    { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.drawing },
    valued("c:roundedCorners", 0),
    parent(
      "c:chart",
      title(chart.title, 13),
      valued("c:autoTitleDeleted", chart.title ? 0 : 1),
      parent("c:plotArea", "<c:layout/>", scatter, axis("x", chart), axis("y", chart), shape("<a:noFill/>")),
      drawn.length > 1 && parent("c:legend", valued("c:legendPos", "b"), valued("c:overlay", 0)),
      valued("c:plotVisOnly", 0),
      valued("c:dispBlanksAs", "gap"),
    ),
    shape(fill("#ffffff"), line("#d9d9d9")),
  );
}
