import fc from "fast-check";
import { Refusal } from "../../src/core/refusal";
import { reference } from "../../src/workbook/address";
import { textLiteral } from "../../src/workbook/formula";
import { formulaTokens } from "../../src/workbook/formula-tokens";
import { parseFormula, partsOf } from "../../src/workbook/parse-formula";

const kinds = (formula) => formulaTokens(formula).map(({ kind, text }) => `${kind} ${text}`);
const formulaLike = fc.string({ unit: fc.constantFrom(..."AB1$:!'\"#(){}[],;+-^%.e é\n") });

test("a formula's tokens, joined, are the formula", () => {
  const joined = (text) =>
    formulaTokens(text)
      .map((token) => token.text)
      .join("");
  fc.assert(fc.property(fc.oneof(formulaLike, fc.string({ unit: "binary" })), (text) => joined(text) === text));
});

test("a function or a sheet that looks like a cell is not taken for one", () => {
  expect(kinds("LOG10(Q1!A1#)")).toEqual([
    "function LOG10",
    "symbol (",
    "sheet Q1!",
    "range A1",
    "symbol #",
    "symbol )",
  ]);
  expect(kinds("Tab1[[#All],[a']b]]")).toEqual(["name Tab1", "brackets [[#All],[a']b]]"]);
  expect(kinds('"A1"&1E+5')).toEqual(['text "A1"', "symbol &", "number 1E+5"]);
});

test("any text is read or refused", () => {
  fc.assert(
    fc.property(formulaLike, (text) => {
      try {
        return "kind" in parseFormula(text, "S");
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
  );
  expect(() => parseFormula(`=${"(".repeat(8000)}`, "S")).toThrow("nested too deeply");
});

test("a reference or a text that we write reads back as itself", () => {
  const size = fc.integer({ min: 1, max: 800 });
  const sheet = fc.string({ unit: fc.constantFrom(..."aB1 '!é,(\""), minLength: 1 });
  const areas = fc.record({ sheet, row: fc.nat(10 ** 6), column: fc.nat(15000), rowCount: size, columnCount: size });
  fc.assert(
    fc.property(areas, fc.string(), (area, value) => {
      expect(parseFormula(`=k.Okrige(${reference(area, "Here")},,${textLiteral(value)})`, "Here")).toEqual({
        kind: "call",
        name: "K.OKRIGE",
        args: [{ kind: "reference", area, isSpill: false }, null, { kind: "constant", value }],
      });
    }),
  );
});

test("whole columns, spills and arrays are read", () => {
  const [, columns, spill, array] = partsOf(parseFormula('=F(b:C, $D$2#, {1,-2;"a",TRUE})', "S"));
  expect(columns).toMatchObject({ area: { sheet: "S", row: 0, column: 1, rowCount: 1_048_576, columnCount: 2 } });
  expect(spill).toMatchObject({ area: { row: 1, column: 3 }, isSpill: true });
  expect(array).toEqual({
    kind: "array",
    rows: [
      [1, -2],
      ["a", true],
    ],
  });
});

test.each(["=Table1[Lead]", "=[1]Sheet1!A1", "=Jan:Dec!A1", "=@A1:A3", "=A1 B1", "=SUM(1", "={1,2;3}"])(
  "%s is refused",
  (formula) => expect(() => parseFormula(formula, "S")).toThrow(Refusal),
);
