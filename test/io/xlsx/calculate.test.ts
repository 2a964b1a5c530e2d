import { calculate } from "../../../src/io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { cases, data } from "../../cases/core.json";
import { expectRows } from "../../support/functions";
import { area, areaFrom, asTyped } from "../../support/workbook";

async function workbookOf(blocks) {
  const workbook = new FileWorkbook();
  await workbook.addSheet("Sheet1");
  for (const [address, cells] of Object.entries(blocks)) {
    const rows = asTyped(Array.isArray(cells) ? cells : [[cells]]);
    await workbook.write(areaFrom(address, rows), rows);
  }
  return workbook;
}

const shown = async (workbook, address) =>
  (await workbook.read(area(address))).map((row) => row.map((cell) => cell?.basicValue ?? cell));

// A1:A4 hold 3, a blank, a text and 4. The results are those that Microsoft's help gives for each rule.
test.each([
  ["-2^2", 4],
  ["2^3^2", 64],
  ["1+2*3&4", "74"],
  ["50%*A1", 1.5],
  ["A1/A2", "#DIV/0!"],
  ["A1+A3", "#VALUE!"],
  ['"2"+TRUE', 3],
  ["SQRT(-1)", "#NUM!"],
  ["LN(0)", "#NUM!"],
  ["A2", 0],
  ['AND(A2="",A2=0,A3="WORD",A3>9,0.1+0.2=0.3)', true],
  ['1/3&"|"&1E+21&"|"&0.0000001', "0.333333333333333|1E+21|0.0000001"],
  ["ROUND(2.5,0)&ROUND(-1.005,2)&ROUND(1250,-2)", "3-1.011300"],
  ['FIXED(1234.567,1)&" "&FIXED(1234.567,-1)', "1,234.6 1,230"],
  ["INT(-0.5)", -1],
  ["SUM(A1:A4)&COUNT(A1:A4)&COUNTA(A1:A4)&AVERAGE(A1:A4)&COUNTIF(A1:A4,4)", "7233.51"],
  ["SUM(1,NA())", "#N/A"],
  ["AGGREGATE(5,6,{4,#N/A,2})", 2],
  ["IFERROR(1/0,7)+IF(TRUE,1,NA())", 8],
  ["SUMPRODUCT(A1:A4,A1:A4)", 25],
  ["SUMPRODUCT(A1:A4,A1:A3)", "#VALUE!"],
  ["SUM({1,2}*{10;100})", 330],
  ["SUM({1,2}+{1,2,3})", "#N/A"],
  ["SUM(MMULT(MINVERSE({2,0;0,4}),{2;2}))", 1.5],
  ["MINVERSE({1,2;2,4})", "#NUM!"],
  ["INDEX(A1:A4,MATCH(4,A1:A4,0))+INDEX({1,2,3},2)", 6],
  ["INDEX(A1:A4,5,1)", "#REF!"],
  ['VLOOKUP("B",{"a",1;"b",2},2,FALSE)', 2],
  ["SUM(CHOOSE({1,2},{1;2},{10;20})*{1,-1})", -27],
  ["SUM(SEQUENCE(2,2,0,10)*TRANSPOSE({1,0}))", 10],
  ["Missing!A1", "#REF!"],
  ['OKRIGE(A1,A1,A1,"no model")', "#VALUE!"],
])("=%s gives %s", async (formula, expected) => {
  const workbook = await workbookOf({ A1: [[3], [null], ["word"], [4]], C1: `=${formula}` });
  await calculate(workbook);
  expect(await shown(workbook, "C1")).toEqual([[expected]]);
});

test("a formula sees the spill of one that was written after it", async () => {
  const workbook = await workbookOf({ A1: "=SUM(C3:D9)", A2: "=D4", A3: "=SUM(C2#)", C2: "=SEQUENCE(3,2)" });
  await calculate(workbook);
  expect(await shown(workbook, "A1:A3")).toEqual([[18], [6], [21]]);
});

test("a formula that could spill over a blank that another reads may still need that other", async () => {
  const workbook = await workbookOf({ D4: "=B2+5", A1: "=D4*2" });
  await calculate(workbook);
  expect(await shown(workbook, "A1")).toEqual([[10]]);
});

test("a long chain of formulas is calculated", async () => {
  const chain = Array.from({ length: 5000 }, (_, row) => [`=A${row + 2}+1`]);
  const workbook = await workbookOf({ A1: [...chain, [0]] });
  await calculate(workbook);
  expect(await shown(workbook, "A1")).toEqual([[5000]]);
});

test("our functions give gstat's numbers over cells", async () => {
  const { call, expect: expected } = cases.find(({ name }) => name === "ordinary estimate");
  const { targets } = data;
  const samples = `A1:B${data.xy.length},C1:C${data.xy.length}`;
  const formula = `=OKRIGE(${samples},E1:F${targets.length},"${call[4]}")`;
  const workbook = await workbookOf({ A1: data.xy, C1: data.z, E1: targets, H1: formula });
  await calculate(workbook);
  expectRows(await workbook.read(area(`H1:H${targets.length}`)), expected, 1e-7);
});

test.each([
  ["=BESSELJ(1,1)", "Sheet1!A1: Only a spreadsheet can calculate BESSELJ."],
  ["=MATCH(1,{0,2})", "Sheet1!A1: Only a spreadsheet can calculate an approximate match."],
  ["=SUM(Z:Z)", "Sheet1!A1: Only a spreadsheet can calculate so large a range."],
  ["=SEQUENCE(1,2)", "Sheet1!A1: Another cell is in the way of its result."],
  ["=B1", "Sheet1!A1 needs its own result."],
  ["=SEQUENCE(3)+A3", "Sheet1!A1: It spills into cells that it needs."],
])("%s is refused and left without a result, and stops only what needs it", async (formula, message) => {
  const workbook = await workbookOf({ A1: formula, B1: "=A1+1", C1: "=2+2" });
  await expect(calculate(workbook)).rejects.toThrow(message);
  expect(await shown(workbook, "A1:C1")).toEqual([[null, null, 4]]);
});
