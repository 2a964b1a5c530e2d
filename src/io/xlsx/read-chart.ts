import { formulaTokens } from "../../workbook/formula-tokens";
import { areaOfRange } from "../../workbook/parse-formula";
import type { Area, ChartSeries, ScatterChart } from "../../workbook/workbook";
import { isTrue, type XmlElement } from "./archive";
import { seriesColor, type Palette } from "./colors";
import type { FileWorkbook } from "./file-workbook";
import { unescaped } from "./xml";

/** The cells that a part of a chart refers to, if they are one block of this workbook. */
function areaIn(element: XmlElement | undefined, workbook: FileWorkbook): Area | null {
  const tokens = formulaTokens(unescaped(element?.all("f")[0]?.text ?? ""));
  if (tokens.map(({ kind }) => kind).join() !== "sheet,range") return null;
  const name = tokens[0].text.slice(0, -1).replace(/^'(.*)'$/s, (_, inner: string) => inner.replaceAll("''", "'"));
  const sheet = workbook.file.sheets.find((each) => each.name.toLowerCase() === name.toLowerCase());
  return sheet ? areaOfRange(tokens[1].text, sheet.name) : null;
}

/** The text of a title or of a series' name, whether it was typed or is in a cell. */
function textIn(element: XmlElement | undefined, workbook: FileWorkbook): string {
  const source = element?.child("tx");
  if (!source) return "";
  const paragraphs = source.all("p").map((paragraph) =>
    paragraph
      .all("t")
      .map(({ text }) => text)
      .join(""),
  );
  const saved =
    paragraphs.join("\n") ||
    source
      .all("v")
      .map(({ text }) => text)
      .join(" ");
  const area = areaIn(source, workbook);
  const value = area && workbook.cells(area.sheet).find(area.row, area.column)?.value;
  return saved || typeof value === "object" ? unescaped(saved) : String(value ?? "");
}

function readSeries(element: XmlElement, index: number, workbook: FileWorkbook, palette: Palette): ChartSeries | null {
  const [x, y] = ["xVal", "yVal"].map((name) => areaIn(element.child(name), workbook));
  if (!x || !y) return null;
  const mark = element.child("spPr", "ln", "noFill") ? "points" : "line";
  const fill =
    mark === "line" ? element.child("spPr", "ln", "solidFill") : element.child("marker", "spPr", "solidFill");
  const color = palette.ofFill(fill ?? element.child("spPr", "solidFill"));
  return { name: textIn(element, workbook), x, y, mark, ...(color && color !== seriesColor(index) && { color }) };
}

/** The scatter chart in a chart's part, and whether that had more than is kept; null for any other kind. */
export function readChart(
  part: XmlElement,
  over: Area,
  workbook: FileWorkbook,
  palette: Palette,
): { chart: ScatterChart; hasMore: boolean } | null {
  const plot = part.child("chart", "plotArea");
  const layers = plot?.children.filter(({ name }) => name.endsWith("Chart")) ?? [];
  if (!plot || layers.some(({ name }) => name !== "scatterChart")) return null;
  const all = plot.all("ser").map((element, index) => readSeries(element, index, workbook, palette));
  const series = all.filter((each) => each !== null);
  if (series.length === 0) return null;
  const axes = plot.all("valAx");
  const [x, y] = layers[0].all("axId").map((id) => axes.find((axis) => axis.val("axId") === id.attribute("val")));
  const ends = [x, y].flatMap((axis) => ["min", "max"].map((end) => Number(axis?.val("scaling", end))));
  const hasLimits = ends.every(Number.isFinite);
  const [title, xTitle, yTitle] = [part.child("chart"), x, y].map((owner) => textIn(owner?.child("title"), workbook));
  const chart: ScatterChart = { title, xTitle, yTitle, series, over };
  if (hasLimits) chart.limits = { x: [ends[0], ends[1]], y: [ends[2], ends[3]] };
  const hasMore =
    series.length < all.length ||
    axes.length > 2 ||
    axes.some((axis) => axis.val("scaling", "orientation") === "maxMin") ||
    (!hasLimits && ends.some(Number.isFinite)) ||
    ["trendline", "errBars", "logBase"].some((name) => plot.all(name).length > 0) ||
    plot.all("showVal").some(({ attribute }) => isTrue(attribute("val")));
  return { chart, hasMore };
}
