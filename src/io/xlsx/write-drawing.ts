import { strToU8 } from "fflate";
import { columnAfter, rowAfter } from "../../workbook/address";
import type { ScatterChart } from "../../workbook/workbook";
import type { FileWorkbook } from "./file-workbook";
import type { PackageWriter } from "./package-writer";
import { EMUS_PER_PIXEL } from "./sizes";
import type { FileSheet } from "./workbook-file";
import { chartXml } from "./write-chart";
import { element, NAMESPACES, parent } from "./xml";

const corner = (name: string, row: number, column: number) =>
  parent(
    name,
    `<xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff>`,
  );

const ORIGIN = element("a:off", { x: 0, y: 0 });

function chartAnchor({ over, title }: ScatterChart, id: number, partId: string): string {
  const names = element("xdr:cNvPr", { id, name: `Chart ${id}`, descr: title || undefined });
  const chart = element("c:chart", { "xmlns:c": NAMESPACES.chart, "r:id": partId });
  const frame = element(
    "xdr:graphicFrame",
    { macro: "" },
    parent("xdr:nvGraphicFramePr", names, "<xdr:cNvGraphicFramePr/>"),
    parent("xdr:xfrm", ORIGIN, element("a:ext", { cx: 0, cy: 0 })),
    parent("a:graphic", element("a:graphicData", { uri: NAMESPACES.chart }, chart)),
  );
  const corners = [corner("xdr:from", over.row, over.column), corner("xdr:to", rowAfter(over), columnAfter(over))];
  return parent("xdr:twoCellAnchor", corners, frame, "<xdr:clientData/>");
}

function pictureAnchor({ at, picture }: FileSheet["pictures"][number], id: number, partId: string): string {
  const size = { cx: Math.round(picture.width * EMUS_PER_PIXEL), cy: Math.round(picture.height * EMUS_PER_PIXEL) };
  const names = element("xdr:cNvPr", { id, name: `Picture ${id}` });
  const pic = parent(
    "xdr:pic",
    parent("xdr:nvPicPr", names, parent("xdr:cNvPicPr", element("a:picLocks", { noChangeAspect: 1 }))),
    parent("xdr:blipFill", element("a:blip", { "r:embed": partId }), parent("a:stretch", "<a:fillRect/>")),
    parent(
      "xdr:spPr",
      parent("a:xfrm", ORIGIN, element("a:ext", size)),
      element("a:prstGeom", { prst: "rect" }, "<a:avLst/>"),
    ),
  );
  return parent(
    "xdr:oneCellAnchor",
    corner("xdr:from", at.row, at.column),
    element("xdr:ext", size),
    pic,
    "<xdr:clientData/>",
  );
}

/** Adds a sheet's charts and pictures, if it has any, and returns the id by which the sheet refers to them. */
export function addDrawing(
  writer: PackageWriter,
  sheetPath: string,
  sheet: FileSheet,
  workbook: FileWorkbook,
): string | undefined {
  const { charts, pictures } = sheet;
  if (charts.length + pictures.length === 0) return undefined;
  writer.tallies.drawings(charts.length + pictures.length);
  const path = writer.nextPath("xl/drawings/drawing#.xml");
  const chartAnchors = charts.map((chart, index) => {
    const partId = writer.add(path, "chart", writer.nextPath("xl/charts/chart#.xml"), chartXml(chart, workbook));
    return chartAnchor(chart, index + 1, partId);
  });
  const pictureAnchors = pictures.map((placed, index) => {
    const partId = writer.add(
      path,
      "image",
      writer.nextPath("xl/media/image#.png"),
      strToU8(atob(placed.picture.png), true),
    );
    return pictureAnchor(placed, charts.length + index + 1, partId);
  });
  const namespaces = {
    "xmlns:xdr": NAMESPACES.sheetDrawing,
    "xmlns:a": NAMESPACES.drawing,
    "xmlns:r": NAMESPACES.relationships,
  };
  return writer.add(sheetPath, "drawing", path, element("xdr:wsDr", namespaces, chartAnchors, pictureAnchors));
}
