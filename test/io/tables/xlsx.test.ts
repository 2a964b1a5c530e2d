import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { declaringSize, read, readingsOf, refusalOf, rowsXml, xlsx, xlsxParts, zip } from "../../support/files";
import { fileOf } from "../../support/xlsx";

const ROWS = [
  ["x", "y", "zinc"],
  [1, 2.5, 300],
  [4, 0.1 + 0.2, -1e-7],
];
const SHEET = "xl/worksheets/sheet1.xml";
/** The rows from B3 on, with other cells. */
function saved(others, more = {}) {
  const cells = ROWS.flatMap((row, i) => row.map((value, j) => ["BCD"[j] + (i + 3), value]));
  return writeXlsx(fileOf({ ...Object.fromEntries(cells), ...others }, more));
}
const withCell = (cell: string, options = {}) => xlsx({ A: rowsXml([ROWS[0], [1, 2, cell], [3, 4, null]]) }, options);

test("a workbook is read exactly, without its title and empty rows", () => {
  const table = read(saved({ A1: "Survey <1> & more" }));
  expect(table).toEqual({ rows: ROWS, hasHeader: true, remarks: ["Survey <1> & more"], warnings: [], dateFormats: [] });
});

test.each([
  ['<c t="s"><v>1</v></c>', "Zn total"],
  ['<c t="s"><v>0</v></c>', "a\nb & 😀"],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
  ['<c t="b"><v>1</v></c>', true],
  ["<c><f>A2+B2</f><v>3</v></c>", 3],
  ['<c t="str"><f>""</f><v></v></c>', null],
  ["=1+1", "=1+1"],
  ["12,5", 12.5],
])("the cell %s comes in as %j", (cell, value) => {
  const strings =
    "<si><t>a_x000A_b &amp; &#x1F600;</t></si>" +
    '<si><r><t>Zn</t></r><r><t xml:space="preserve"> total</t></r><rPh><t>guide</t></rPh></si>';
  expect(read(withCell(cell, { strings })).rows[1]).toEqual([1, 2, value]);
});

test("a formula with no saved result is pointed out, and not taken for a blank", () => {
  const { rows, warnings } = read(withCell("<c><f>A2+B2</f><v/></c>"));
  expect(rows[1][2]).toBe("=A2+B2");
  expect(warnings).toEqual([expect.stringContaining("1 formula with no saved result, the first in C2")]);
});

test("dates keep their day and get a format, also if they count from 1904", () => {
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
    '<cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs>';
  const dated = (style: number, properties = "") =>
    read(withCell(`<c s="${style}"><v>43890</v></c>`, { styles, properties }));
  expect(dated(0).dateFormats).toEqual([]);
  expect(dated(1).dateFormats).toEqual([[2, "yyyy-mm-dd"]]);
  expect(dated(1).rows[1][2]).toBe(43890);
  // 1 March 2024, counted from 1904 and from 1900.
  expect(dated(1, '<workbookPr date1904="1"/>').rows[1][2]).toBe(45352);
});

test("elements may have prefixes", () => {
  const parts = Object.entries(xlsxParts({ A: rowsXml(ROWS) }));
  const prefixed = parts.map(([path, xml]) => [path, xml.replace(/<(\/?)(\w)/g, "<$1x:$2")]);
  expect(read(zip(Object.fromEntries(prefixed))).rows).toEqual(ROWS);
});

test("empty, hidden and text-only sheets are skipped, and between the others the user chooses", () => {
  const others = { Empty: "", Notes: rowsXml([["Read me"]]), "Old?": rowsXml([[7, 8]]) };
  expect(read(xlsx({ ...others, Data: rowsXml(ROWS) })).rows).toEqual(ROWS);
  expect(readingsOf(xlsx({ ...others, North: rowsXml(ROWS), South: rowsXml([[5, 6]]) }))).toEqual({
    North: ROWS,
    South: [[5, 6]],
  });
});

test("an exercise's hidden answers are left out, and that is said", () => {
  const hidden = (fields) => ({ ...fields, format: { numberFormat: ";;;" } });
  const table = read(saved({ Z4: hidden({ value: 0.25 }), Z5: hidden({ formula: "=B5*2" }), Z6: hidden({}) }));
  expect(table.rows).toEqual(ROWS);
  expect(table.warnings).toEqual([expect.stringContaining("2 cells hidden by the number format ;;; (from Z4)")]);
  expect(refusalOf(writeXlsx(fileOf({ A1: hidden({ value: 1 }) }))).message).toMatch(
    /no table of numbers.*1 cell hidden/,
  );
});

test("the sheet of the pane's settings is never offered, however large it is", () => {
  const settings = { text: "1 2 3 ".repeat(50_000) };
  expect(
    refusalOf(saved({}, { settings }), { sheet: "Krigsheet settings" }).interpretations.map(({ label }) => label),
  ).toEqual(["A"]);
  expect(refusalOf(writeXlsx(fileOf({ A1: "Notes" }, { settings }))).message).toContain("no table of numbers");
});

test("a stray cell in the far corner takes no room", () => {
  const stray = '<row r="1048576"><c r="XFD1048576"><v>9</v></c></row>';
  expect(read(xlsx({ A: rowsXml(ROWS) + stray })).rows).toEqual([
    ...ROWS.map((row) => [...row, null]),
    [null, null, null, 9],
  ]);
});

test("a sheet that would unpack past the limit is refused from the directory alone", () => {
  // Zip packs by a factor of 1,032 at most, so a part must be this large to declare so much.
  const large = xlsx({ A: rowsXml(Array.from({ length: 60_000 }, (_, row) => [row, Math.sin(row)])) });
  expect(refusalOf(declaringSize(large, SHEET, 399.5e6)).message).toMatch(/unpacks to 400 MB, and the limit is 300 MB/);
});

test("a sheet that is larger than it declares is not unpacked beyond that", () => {
  const large = xlsx({ A: rowsXml(Array(10_000).fill([1, 2])) });
  expect(refusalOf(declaringSize(large, SHEET, 500)).message).toContain("damaged");
});

test("a workbook that is cut short is refused, wherever the cut falls", () => {
  const parts = xlsxParts({ A: rowsXml(ROWS) });
  expect(refusalOf(zip(parts).subarray(0, 900)).message).toContain("damaged");
  expect(refusalOf(zip({ ...parts, [SHEET]: parts[SHEET].split("<row><c><v>4")[0] })).message).toContain("damaged");
});

test("another kind of zip file is refused as such", () => {
  expect(refusalOf(zip({ "data.csv": "x,y\n1,2" })).message).toContain("not an xlsx workbook");
});
