import { range } from "d3-array";
import { SHEET_COLUMNS } from "../../workbook/address";
import { areaOfRange } from "../../workbook/parse-formula";
import type { Area } from "../../workbook/workbook";
import { isTrue, type Attribute, type XmlElement } from "./archive";
import { halfway } from "./colors";
import type { LossKind } from "./losses";
import type { SheetPart } from "./parts";
import { CellReader } from "./read-cells";
import type { Reading } from "./reading";
import { DEFAULT_COLUMN_WIDTH, PIXELS_PER_CHARACTER, POINTS_PER_PIXEL } from "./sizes";
import { emptySheet, type ColorScale, type FileSheet } from "./workbook-file";

/** Elements of a sheet, each of which is one thing that can't be kept. */
const LOST_ELEMENTS: Record<string, LossKind> = {
  dataValidation: "validation",
  hyperlink: "hyperlink",
  autoFilter: "filter",
  sparkline: "sparkline",
};

/** LibreOffice, and a user who sizes every column at once, give one width to thousands. */
const LONG_RUN = 256;

/** An element's `sqref` or `ref`, which newer rules have as a child. */
const rangesOf = (element: XmlElement) =>
  (element.attribute("sqref") || element.attribute("ref") || element.child("sqref")?.text || "")
    .split(" ")
    .filter(Boolean);

export function placeOf(element: XmlElement, sheet: string): string {
  const [first] = rangesOf(element);
  return first ? `at ${sheet}!${first}` : `on ${sheet}`;
}

const areasOf = (element: XmlElement, sheet: string): Area[] =>
  rangesOf(element).flatMap((text) => areaOfRange(text, sheet) ?? []);

function readView(view: XmlElement | undefined, sheet: FileSheet): void {
  if (["0", "false"].includes(view?.attribute("showGridLines") ?? "")) sheet.hidesGridlines = true;
  const pane = view?.child("pane");
  if (!pane?.attribute("state").startsWith("frozen")) return;
  const [rows, columns] = ["ySplit", "xSplit"].map((name) =>
    Math.max(0, Math.trunc(Number(pane.attribute(name))) || 0),
  );
  if (rows + columns > 0) sheet.frozen = { rows, columns };
}

/** Notes what a row or a run of columns has that can't be kept. */
function checkLine(attribute: Attribute, style: string, sheet: string, { styles, losses }: Reading): void {
  if (Number(attribute("outlineLevel")) > 0) losses.add("outline", `on ${sheet}`);
  if (Number(style) > 0 && styles[Number(style)]?.format) losses.add("lineStyle", `on ${sheet}`);
}

function readColumns(root: XmlElement, sheet: FileSheet, reading: Reading): void {
  const pixels = (characters: string | undefined) => Math.round(Number(characters) * PIXELS_PER_CHARACTER);
  const used = sheet.cells.reduce((count, { column }) => Math.max(count, column + 1), 0);
  // Programs differ by part of a character in what they call the usual width.
  const usual = pixels(root.child("sheetFormatPr")?.attribute("defaultColWidth"));
  if (usual > 0 && Math.abs(usual - DEFAULT_COLUMN_WIDTH) > PIXELS_PER_CHARACTER)
    for (const column of range(used)) sheet.columnWidths.set(column, usual);
  let next = 0;
  const runs = root.all("col").sort((a, b) => Number(a.attribute("min")) - Number(b.attribute("min")));
  for (const { attribute } of runs) {
    const [first, end] = [
      Math.max(Number(attribute("min")) - 1, next),
      Math.min(Number(attribute("max")), SHEET_COLUMNS),
    ];
    if (!(first < end)) continue;
    next = end;
    checkLine(attribute, attribute("style"), sheet.name, reading);
    const width = pixels(attribute("width"));
    const isHidden = isTrue(attribute("hidden")) || (attribute("width") !== "" && width === 0);
    if (isHidden) (sheet.hiddenColumns ??= []).push(...range(first, end));
    const isOwn = width > 0 && (isTrue(attribute("customWidth")) || width !== DEFAULT_COLUMN_WIDTH);
    for (const column of range(first, end - first > LONG_RUN ? Math.min(end, used) : end)) {
      if (isOwn) sheet.columnWidths.set(column, width);
      else sheet.columnWidths.delete(column);
    }
  }
}

function readRow(attribute: Attribute, row: number, sheet: FileSheet, reading: Reading): void {
  const height = Number(attribute("ht")) / POINTS_PER_PIXEL;
  // Any other height is only what the last program fitted to the row's text.
  if (height > 0 && isTrue(attribute("customHeight"))) sheet.rowHeights.set(row, Math.round(height));
  if (isTrue(attribute("hidden"))) (sheet.hiddenRows ??= []).push(row);
  checkLine(attribute, isTrue(attribute("customFormat")) ? attribute("s") : "", sheet.name, reading);
}

function readScale(scale: XmlElement, place: string, { palette, losses }: Reading): Omit<ColorScale, "area"> | null {
  const colors = scale.all("color").flatMap((color) => palette.of(color) ?? []);
  const points = scale.all("cfvo").map((point) => ({
    type: point.attribute("type"),
    value: Number(point.attribute("val") || point.child("f")?.text),
  }));
  if (colors.length !== points.length || colors.length < 2 || colors.length > 3) return null;
  if (colors.length === 2) {
    const isFixed = points.every(({ type }) => type === "num");
    colors.splice(1, 0, halfway(colors[0], colors[1]));
    points.splice(
      1,
      0,
      isFixed ? { type: "num", value: (points[0].value + points[1].value) / 2 } : { type: "percent", value: 50 },
    );
  }
  const [low, middle, high] = points;
  const kept: Omit<ColorScale, "area"> = { colors: [colors[0], colors[1], colors[2]] };
  if (points.every(({ type, value }) => /^(num|formula)$/.test(type) && Number.isFinite(value))) {
    return { ...kept, stops: [low.value, middle.value, high.value] };
  }
  const isEven = low.type === "min" && middle.type === "percent" && middle.value === 50 && high.type === "max";
  if (!isEven) losses.add("scaleStops", place);
  return kept;
}

function readConditionalFormats(root: XmlElement, sheet: FileSheet, reading: Reading): void {
  // A data bar is given twice, in an older form that has the id of the newer.
  const repeated = new Set(root.all("id").map(({ text }) => text));
  for (const formatting of root.all("conditionalFormatting")) {
    const place = placeOf(formatting, sheet.name);
    for (const rule of formatting.all("cfRule").filter(({ attribute }) => !repeated.has(attribute("id")))) {
      const element = rule.child("colorScale");
      const scale = element && readScale(element, place, reading);
      if (!scale) reading.losses.add("conditionalFormat", place);
      else for (const area of areasOf(formatting, sheet.name)) sheet.colorScales.push({ area, ...scale });
    }
  }
}

function noteLosses(root: XmlElement, sheet: string, { losses }: Reading): void {
  for (const [name, kind] of Object.entries(LOST_ELEMENTS)) {
    for (const element of root.all(name)) losses.add(kind, placeOf(element, sheet));
  }
  if (isTrue(root.child("sheetProtection")?.attribute("sheet"))) losses.add("protection", `on ${sheet}`);
  // LibreOffice gives every sheet a header of its name and a footer of the page's number.
  const hasOwnText = ({ text }: XmlElement) => text.replace(/&("[^"]*"|K\w{6}|\d+|.)|Page|\s/g, "") !== "";
  losses.add("printing", `on ${sheet}`, root.child("headerFooter")?.children.filter(hasOwnText).length ?? 0);
}

/** A sheet's own part: all but its charts and pictures. */
export function readSheet({ name, path, isHidden }: SheetPart, reading: Reading): FileSheet {
  const sheet: FileSheet = { ...emptySheet(name), ...(isHidden && { isHidden }) };
  const cells = new CellReader(sheet, reading);
  const root = reading.archive.tree(path, "sheetData", {
    open(element, attribute) {
      if (element === "row") readRow(attribute, cells.startRow(attribute), sheet, reading);
      else cells.open(element, attribute);
    },
    close: (element, text) => cells.close(element, text),
  });
  readView(root.child("sheetViews", "sheetView"), sheet);
  readColumns(root, sheet, reading);
  const merges = root.all("mergeCell").flatMap((merge) => areasOf(merge, name));
  if (merges.length > 0) sheet.merges = merges;
  readConditionalFormats(root, sheet, reading);
  noteLosses(root, name, reading);
  return sheet;
}
