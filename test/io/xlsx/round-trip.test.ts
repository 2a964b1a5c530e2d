import fc from "fast-check";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { freeSheetName } from "../../../src/workbook/sheet-names";
import { area, error, everything, fileOf, partsOf, rootOf, sheetOf } from "../../support/xlsx";

const expectKept = (file, options = {}) => expect(readXlsx(writeXlsx(file, options))).toEqual({ file, lost: [] });

const AWKWARD = [..."<>&\"' \t\n\r\0\x1b=_x\ufffe😀", "\ud800", "\udc00", "_x000D_", "_x0041", "005F_", "]]>", "&amp;"];
const text = fc.string({ unit: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "grapheme", maxLength: 1 })) });
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0);
const value = fc.oneof(text, number, fc.boolean(), fc.constantFrom("#N/A", "#REF!", "#NAME?").map(error));
const color = fc.stringMatching(/^#[0-9a-f]{6}$/);

test.each(["", "KRIG."])(
  "a workbook with everything in it opens as it was saved, under the prefix %j",
  (functionPrefix) => {
    expectKept(everything(), { functionPrefix });
  },
);

test("the same workbook gives the same bytes, whatever the order of its cells, and is not changed", () => {
  const [file, reversed] = [everything(), everything()];
  for (const sheet of reversed.sheets) sheet.cells.reverse();
  expect(writeXlsx(reversed)).toEqual(writeXlsx(file));
  expect(file).toEqual(everything());
  expect(writeXlsx(readXlsx(writeXlsx(file)).file)).toEqual(writeXlsx(file));
});

test("any value comes back exactly, as a constant, as a result and in a spill, in well-formed XML", () => {
  fc.assert(
    fc.property(value, (each) => {
      const spill = { rowCount: 1, columnCount: 2 };
      const file = fileOf({
        A1: each,
        A2: { formula: "=A1", value: each },
        A3: { formula: "=A1:B1", value: 0, spill },
        B3: { value: each, isSpilled: true },
        XFD1048576: each,
      });
      expectKept(file);
      Object.values(partsOf(writeXlsx(file))).forEach(rootOf);
    }),
  );
});

test("any text comes back within a formula, and as the name of a sheet that a chart draws from", () => {
  fc.assert(
    fc.property(text, (each) => {
      const name = freeSheetName(each, []);
      const cells = area("A1:A2", name);
      const chart = { title: each.replace(/\n/g, ""), xTitle: "", yTitle: "a\nb", over: area("B2:D9", name) };
      const sheet = sheetOf(
        name,
        { C1: { formula: `='${name.replaceAll("'", "''")}'!A1&"${each.replaceAll('"', '""')}"` } },
        { charts: [{ ...chart, series: [{ name: each, x: cells, y: cells, mark: "line" }] }] },
      );
      expectKept(fileOf({}, { sheets: [sheet], activeSheet: name }));
    }),
  );
});

test("any format, width and height comes back", () => {
  const on = fc.constant(true);
  const border = fc.record(
    { style: fc.constantFrom("medium", "dotted", "double"), color },
    { requiredKeys: ["style"] },
  );
  const format = fc.record(
    {
      ...{ bold: on, italic: on, underline: on, strikethrough: on, wrap: on, bottomBorder: on, color, fill: color },
      fontSize: fc.constantFrom(8, 10.5, 72),
      fontName: fc.constantFrom("Arial", "ＭＳ ゴシック"),
      numberFormat: fc.constantFrom("0.00", "@", ";;;", '0.0" <m> & _x0041_"', "m/d/yyyy", "[Red]0.000E+00"),
      align: fc.constantFrom("left", "center", "right"),
      verticalAlign: fc.constantFrom("top", "center"),
      borders: fc.record({ top: border, left: border, right: border }, { requiredKeys: ["top"] }),
    },
    { requiredKeys: ["fill"] },
  );
  const pixels = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(format, format, pixels(1785), pixels(545), (one, other, width, height) => {
      const sizes = { columnWidths: new Map([[3, width]]), rowHeights: new Map([[7, height]]) };
      const sheet = sheetOf("A", { A1: { format: one }, B1: { value: 1, format: other }, C1: 2 }, sizes);
      expectKept(fileOf({}, { sheets: [sheet] }));
    }),
  );
});

test("any formula comes back as it was typed", () => {
  const { expression } = fc.letrec((tie) => {
    const inner = tie("expression");
    const names = ["SUM", "OKRIGE", "SUMPRODUCT", "_xldudf_A_B", ""];
    return {
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(
          "1.5E-3",
          "A1",
          "$B$2:C9",
          "A:A",
          "'B 2'!A1#",
          "@C1:C5",
          "@A!D4#",
          "Lead",
          "{1,2;3,4}",
          '"SORT(A1#)"',
        ),
        fc.tuple(inner, fc.constantFrom("+", " * ", "&", "<=", "\n-"), inner).map((parts) => parts.join("")),
        fc
          .tuple(fc.constantFrom(...names), fc.array(inner, { minLength: 1, maxLength: 3 }))
          .map(([name, args]) => `${name}(${args})`),
        fc.tuple(fc.constantFrom("ABS", "NORM.S.INV", "MINVERSE"), inner).map(([name, only]) => `${name}(${only})`),
        fc.tuple(fc.constantFrom("IF", "FILTER"), inner, inner).map(([name, ...args]) => `${name}(${args})`),
        fc.tuple(inner, inner).map(([given, body]) => `LET(x,${given},x+${body})`),
      ),
    };
  });
  fc.assert(
    fc.property(expression, (each) => expectKept(fileOf({ A1: { formula: `=${each}` } }), { functionPrefix: "K2." })),
  );
});

test("settings longer than a cell come back, and a second saving keeps one sheet of them", () => {
  const file = fileOf({}, { settings: { ring: Array.from({ length: 20_000 }, (_, index) => index / 8) } });
  expectKept(readXlsx(writeXlsx(file)).file);
  expectKept(file);
});
