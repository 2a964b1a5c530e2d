import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { ISheetDrawingService, type ISheetDrawing, type ISheetImage } from "@univerjs/preset-sheets-drawing";
import type { FileSheet } from "../../io/xlsx/workbook-file";
import { addressLabel } from "../../workbook/address";
import type { Area, ScatterChart } from "../../workbook/workbook";
import { CHART_COMPONENT, type ChartData, type SeriesRange } from "./chart";
import type { Losses } from "./losses";
import { toArea, type Spreadsheet } from "./spreadsheet";

const PNG_PREFIX = "data:image/png;base64,";

/** The cells that a drawing covers, with each edge moved to the nearest line of the grid. */
function coveredArea(worksheet: FWorksheet, { axisAlignSheetTransform: { from, to } }: ISheetDrawing): Area {
  const model = worksheet.getSheet();
  const [row, endRow] = [from, to].map((at) => at.row + Number(at.rowOffset > model.getRowHeight(at.row) / 2));
  const [column, endColumn] = [from, to].map(
    (at) => at.column + Number(at.columnOffset > model.getColumnWidth(at.column) / 2),
  );
  const [rowCount, columnCount] = [Math.max(1, endRow - row), Math.max(1, endColumn - column)];
  return { sheet: worksheet.getSheetName(), row, column, rowCount, columnCount };
}

/** Without the series whose sheet has been deleted. */
function savedChart({ book }: Spreadsheet, chart: ChartData, over: Area): ScatterChart {
  const areaOf = ({ sheetId, range }: SeriesRange) => {
    const sheet = book.getSheetBySheetId(sheetId);
    return sheet && toArea(sheet.getSheetName(), range);
  };
  const series = chart.series.flatMap((each) => {
    const [x, y] = [areaOf(each.x), areaOf(each.y)];
    return x && y ? { ...each, x, y } : [];
  });
  return { ...chart, series, over };
}

/** In base64; null if the picture isn't held in the workbook, or can't be drawn. */
async function asPng(source: string): Promise<string | null> {
  if (source.startsWith(PNG_PREFIX)) return source.slice(PNG_PREFIX.length);
  if (!source.startsWith("data:")) return null;
  try {
    const image = Object.assign(new Image(), { src: source });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0);
    return canvas.toDataURL("image/png").slice(PNG_PREFIX.length) || null;
  } catch {
    return null;
  }
}

async function savePicture(image: ISheetImage, covered: Area, sheet: FileSheet, losses: Losses): Promise<void> {
  const at = { ...covered, rowCount: 1, columnCount: 1 };
  const png = await asPng(image.source);
  if (!png) return losses.add("A picture", addressLabel(at));
  const { width = 0, height = 0, angle, flipX, flipY } = image.transform ?? {};
  const isCropped = Object.values(image.srcRect ?? {}).some(Boolean);
  if (angle || flipX || flipY || isCropped) losses.add("The turning or cropping of a picture", addressLabel(at));
  sheet.pictures.push({ at, picture: { png, width: Math.round(width), height: Math.round(height) } });
}

/** Gives the file's sheet its charts and pictures, where they now are. */
export async function saveDrawings(
  spreadsheet: Spreadsheet,
  worksheet: FWorksheet,
  sheet: FileSheet,
  losses: Losses,
): Promise<void> {
  const drawings = spreadsheet.injector.get(ISheetDrawingService);
  for (const drawing of Object.values(drawings.getDrawingData(spreadsheet.book.getId(), worksheet.getSheetId()))) {
    if (drawing.groupId) losses.add("A grouped chart or picture", sheet.name);
    else if ("source" in drawing) await savePicture(drawing, coveredArea(worksheet, drawing), sheet, losses);
    else if ("componentKey" in drawing && drawing.componentKey === CHART_COMPONENT) {
      const data = drawing.data as unknown as ChartData;
      const chart = savedChart(spreadsheet, data, coveredArea(worksheet, drawing));
      if (chart.series.length < data.series.length) losses.add("A chart's series from a deleted sheet", sheet.name);
      if (chart.series.length > 0) sheet.charts.push(chart);
    }
  }
}
