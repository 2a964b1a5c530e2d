import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { emptySheet } from "../../src/io/xlsx/workbook-file";
import { areaOfRange } from "../../src/workbook/parse-formula";

export const area = (address: string, sheet = "A") => areaOfRange(address, sheet);

export const error = (basicValue: string) => ({ type: "Error", basicValue });

/** A sheet from its cells by address, row by row. Each is a value, or a cell's fields. */
export function sheetOf(name: string, cells: Record<string, unknown>, more = {}) {
  const list = Object.entries(cells).map(([address, given]) => {
    const { row, column } = area(address);
    const isFields = given && typeof given === "object" && !("basicValue" in given);
    return { row, column, value: null, ...(isFields ? given : { value: given }) };
  });
  return { ...emptySheet(name), cells: list.sort((a, b) => a.row - b.row || a.column - b.column), ...more };
}

/** A workbook of one sheet, named A. */
export const fileOf = (cells: Record<string, unknown>, more = {}) => ({
  sheets: [sheetOf("A", cells)],
  names: [],
  settings: null,
  activeSheet: "A",
  ...more,
});

export function cellIn(sheet, address: string) {
  const { row, column } = area(address);
  return sheet.cells.find((cell) => cell.row === row && cell.column === column);
}

/** A file's XML parts as text, by path. */
export const partsOf = (bytes: Uint8Array): Record<string, string> =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes))
      .filter(([path]) => /\.(xml|rels)$/.test(path))
      .map(([path, part]) => [path, strFromU8(part)]),
  );

/** The root of a part, from a parser that takes only well-formed XML. */
export const rootOf = (xml: string) =>
  new DOMParser({
    onError(_, message) {
      throw new Error(message);
    },
  }).parseFromString(xml, "text/xml").documentElement;

/** Two pixels by two: red and green over blue and yellow. */
const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAFElEQVR4nGP4z8DAAMIM////ZwAAHu8E/KPItPcAAAAASUVORK5CYII=";

export const DATA = "Site's <1> & data";

/** Every kind of thing that a saved workbook holds. */
export function everything() {
  const header = { bold: true, color: "#242424", fill: "#e8f0f8", bottomBorder: true, align: "center" };
  const spilled = (value) => ({ value, isSpilled: true });
  const data = sheetOf(
    DATA,
    {
      A1: { value: "East", format: header },
      B1: { value: "North", format: header },
      C1: { value: "Lead µg/L", format: header },
      ...{ A2: 0, B2: 0, C2: 12.5, A3: 30, B3: 10, C3: 18, A4: 60, B4: 40, C4: 31.25 },
      A6: "=1+1",
      B6: " 007 ",
      C6: { value: "two\nlines 😀", format: { wrap: true, verticalAlign: "top" } },
      D6: error("#N/A"),
      A7: { value: 45352, format: { numberFormat: "yyyy\\-mm\\-dd" } },
      B7: { value: 0.125, format: { numberFormat: "0.00%", italic: true, underline: true, strikethrough: true } },
      C7: {
        format: {
          borders: { top: { style: "medium", color: "#b10e1c" }, left: { style: "dashed", color: "#0f548c" } },
        },
      },
      A8: { value: "Merged", format: { fontName: "Arial", fontSize: 16 } },
    },
    {
      columnWidths: new Map([
        [0, 148],
        [2, 96],
      ]),
      rowHeights: new Map([[5, 44]]),
      hiddenRows: [9],
      hiddenColumns: [6],
      merges: [area("A8:C8", DATA)],
      frozen: { rows: 1, columns: 2 },
      colorScales: [{ area: area("C2:C4", DATA), colors: ["#ffffcc", "#fd8d3c", "#bd0026"] }],
    },
  );
  const on = "'Site''s <1> & data'!";
  const [x, y] = [area("A2:A4", DATA), area("C2:C4", DATA)];
  const results = sheetOf(
    "Results",
    {
      A1: {
        formula: `=OKRIGE(${on}A2:B4,Lead,${on}A2:B3,"1 sph(100)")`,
        value: 12.5,
        spill: { rowCount: 2, columnCount: 2 },
      },
      B1: spilled("exact"),
      A2: spilled(18),
      B2: spilled(error("#N/A")),
      A4: { formula: "=ROWS(A1#)", value: 2 },
      B4: { formula: "=MAX(IF(Lead<20,Lead))", value: 18 },
      C4: { formula: "=A1<A2", value: true },
      D4: { formula: '=IF(A1>0,"","no")', value: "" },
      A5: { formula: "=LET(half,Half,half*2)", value: 1 },
      B5: { formula: "=_xldudf_OTHER_READ_NSCORE(A1)", value: "kept" },
      C5: { formula: `=STDEV.P(${on}A2:A3)`, value: 15 },
      D5: { formula: "=1/0", value: error("#DIV/0!") },
    },
    {
      hidesGridlines: true,
      colorScales: [
        { area: area("A1:A2", "Results"), colors: ["#0000ff", "#ffffff", "#ff0000"], stops: [-1, 12.5, 20] },
      ],
      charts: [
        {
          title: "Lead & distance",
          xTitle: "East",
          yTitle: "Lead",
          series: [
            { name: "Samples", x, y, mark: "points" },
            { name: "=North", x, y: area("B2:B4", DATA), mark: "line", color: "#b10e1c" },
          ],
          limits: { x: [-10, 70], y: [0, 45] },
          over: area("A7:F21", "Results"),
        },
      ],
      pictures: [{ at: area("B23", "Results"), picture: { png: PNG, width: 120, height: 90 } }],
    },
  );
  return {
    sheets: [data, results, sheetOf("Spare", { B2: 1e-7 }, { isHidden: true })],
    activeSheet: "Results",
    names: [
      { name: "Half", formula: "=0.5", sheet: "Results" },
      { name: "Lead", formula: `=${on}$C$2:$C$4` },
    ],
    settings: { version: 2, note: ' "µ" _x000D_ \r\n', list: [1, null] },
  };
}
