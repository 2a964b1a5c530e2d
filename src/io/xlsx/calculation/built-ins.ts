import { max, min, range, sum, transpose } from "d3-array";
import { LuDecomposition, Matrix } from "ml-matrix";
import { normalQuantile } from "../../../core/math/normal";
import { Refusal } from "../../../core/refusal";
import { cellCount } from "../../../workbook/areas";
import type { CellValue } from "../../../workbook/workbook";
import { compare, divide, OPERATIONS } from "./operators";
import { arithmetic, eachCell, fail, isError, toBoolean, toNumber, toText, unlessError, type Block } from "./values";

/** The most cells in a range or a result. */
export const MAX_BLOCK_CELLS = 1_000_000;

const notKnown = (what: string) => new Refusal(`Only a spreadsheet can calculate ${what}.`);

const isNumber = (cell: CellValue): cell is number => typeof cell === "number";
const first = (block: Block) => block[0][0];

/** A function of all the numbers in its arguments. It passes over texts and blanks, but not errors. */
const ofNumbers =
  (apply: (numbers: number[]) => number) =>
  (...blocks: Block[]): Block => [[apply(blocks.flat(2).map(unlessError).filter(isNumber))]];

const counting =
  (counts: (cell: CellValue) => boolean) =>
  (...blocks: Block[]): Block => [[blocks.flat(2).filter(counts).length]];

function truths(blocks: Block[]): boolean[] {
  const cells = blocks.flat(2).filter((cell) => cell !== null && typeof cell !== "string");
  return cells.length > 0 ? cells.map(toBoolean) : fail("#VALUE!");
}

/** Halves go away from 0, judged on the 15 figures that a spreadsheet keeps. */
function round(value: number, places: number): number {
  const [scale, isWhole] = [10 ** Math.abs(Math.trunc(places)), places < 0];
  const size = Math.round(Number(Math.abs(isWhole ? value / scale : value * scale).toPrecision(15)));
  return Math.sign(value) * (isWhole ? size * scale : size / scale);
}

function fixed(value: number, places: number): string {
  const digits = Math.min(20, Math.max(0, Math.trunc(places)));
  const format = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return (round(value, places) + 0).toLocaleString("en", format);
}

const matrixOf = (block: Block) =>
  new Matrix(block.map((row) => row.map((cell) => (isNumber(unlessError(cell)) ? Number(cell) : fail("#VALUE!")))));

function inverse(block: Block): Block {
  const matrix = matrixOf(block);
  if (!matrix.isSquare()) fail("#VALUE!");
  const factors = new LuDecomposition(matrix);
  return factors.isSingular() ? fail("#NUM!") : factors.solve(Matrix.eye(matrix.rows)).to2DArray();
}

function sumOfProducts(...blocks: Block[]): Block {
  const [{ length: rowCount }, { length: columnCount }] = [blocks[0], blocks[0][0]];
  if (blocks.some((block) => block.length !== rowCount || block[0].length !== columnCount)) fail("#VALUE!");
  const factors = blocks.map((block) => block.flat().map((cell) => (isNumber(unlessError(cell)) ? Number(cell) : 0)));
  return [[sum(factors[0], (_, at) => factors.reduce((product, each) => product * each[at], 1))]];
}

function sequence(...args: Block[]): Block {
  const [rows, columns, start, step] = range(4).map((index) => toNumber(args[index]?.[0][0] ?? 1));
  const size = { rowCount: Math.trunc(rows), columnCount: Math.trunc(columns) };
  if (size.rowCount < 1 || size.columnCount < 1) fail("#VALUE!");
  if (cellCount(size) > MAX_BLOCK_CELLS) throw notKnown("so long a SEQUENCE");
  return range(size.rowCount).map((i) => range(size.columnCount).map((j) => start + step * (i * size.columnCount + j)));
}

function index(block: Block, rows: Block, columns?: Block): Block {
  const place = columns ? [rows, columns] : block.length === 1 ? [[[1]], rows] : [rows, [[1]]];
  const isWholeLine = place.flat(2).some((at) => !at) || (!columns && block.length > 1 && block[0].length > 1);
  if (isWholeLine) throw notKnown("INDEX of a whole row or column");
  return eachCell((row, column) => {
    const cell = block[Math.trunc(toNumber(row)) - 1]?.[Math.trunc(toNumber(column)) - 1];
    return cell === undefined ? fail("#REF!") : cell;
  })(...place);
}

const isSame = (wanted: CellValue) => (cell: CellValue) =>
  cell !== null && !isError(cell) && compare(cell, wanted) === 0;

/** Where a value is in a list, from 0. */
function find(wanted: CellValue, list: CellValue[], approximately: Block | undefined): number {
  if (!approximately || toBoolean(first(approximately))) throw notKnown("an approximate match");
  const at = list.findIndex(isSame(unlessError(wanted)));
  return at < 0 ? fail("#N/A") : at;
}

/** 4 is MAX and 5 is MIN, and option 6 passes over errors. */
function aggregate(kind: Block, option: Block, ...blocks: Block[]): Block {
  const extreme = { 4: max, 5: min }[toNumber(first(kind))];
  if (!extreme || first(option) !== 6) throw notKnown("this AGGREGATE");
  return [[extreme(blocks.flat(2).filter(isNumber)) ?? 0]];
}

function countIf(block: Block, criterion: Block): Block {
  if (!isNumber(first(criterion))) throw notKnown("COUNTIF with a text");
  return counting(isSame(first(criterion)))(block);
}

/** A function, with the fewest and the most arguments that it takes here. An omitted argument is a blank. */
type BuiltIn = [fewest: number, most: number, apply: (...args: Block[]) => Block];

const MANY = 255;
const ofNumber = (apply: (value: number) => number): BuiltIn => [1, 1, arithmetic(apply)];

/** Those that our sheets use, and a few more that a student would work an exercise with. */
export const BUILT_INS: Record<string, BuiltIn> = {
  ABS: ofNumber(Math.abs),
  COS: ofNumber(Math.cos),
  EXP: ofNumber(Math.exp),
  INT: ofNumber(Math.floor),
  LN: ofNumber(Math.log),
  LOG10: ofNumber(Math.log10),
  "NORM.S.INV": ofNumber(normalQuantile),
  RADIANS: ofNumber((degrees) => (degrees * Math.PI) / 180),
  SIN: ofNumber(Math.sin),
  SQRT: ofNumber(Math.sqrt),
  PI: [0, 0, () => [[Math.PI]]],
  POWER: [2, 2, OPERATIONS["^"]],
  ROUND: [2, 2, arithmetic(round)],

  AGGREGATE: [3, MANY, aggregate],
  AVERAGE: [1, MANY, ofNumbers((numbers) => divide(sum(numbers), numbers.length))],
  COUNT: [1, MANY, counting(isNumber)],
  COUNTA: [1, MANY, counting((cell) => cell !== null)],
  COUNTIF: [2, 2, countIf],
  MAX: [1, MANY, ofNumbers((numbers) => max(numbers) ?? 0)],
  MIN: [1, MANY, ofNumbers((numbers) => min(numbers) ?? 0)],
  SUM: [1, MANY, ofNumbers((numbers) => sum(numbers))],
  SUMPRODUCT: [1, MANY, sumOfProducts],
  SUMSQ: [1, MANY, ofNumbers((numbers) => sum(numbers, (value) => value ** 2))],

  MINVERSE: [1, 1, inverse],
  MMULT: [2, 2, (a, b) => (a[0].length === b.length ? matrixOf(a).mmul(matrixOf(b)).to2DArray() : fail("#VALUE!"))],
  SEQUENCE: [1, 4, sequence],
  TRANSPOSE: [1, 1, (block) => transpose(block)],

  AND: [1, MANY, (...blocks) => [[truths(blocks).every(Boolean)]]],
  OR: [1, MANY, (...blocks) => [[truths(blocks).some(Boolean)]]],
  NOT: [1, 1, eachCell((cell) => !toBoolean(cell))],
  IF: [2, 3, chooseByTest],
  IFERROR: [2, 2, eachCell((cell, otherwise) => (isError(cell) ? otherwise : cell))],
  ISBLANK: [1, 1, eachCell((cell) => cell === null)],
  ISNUMBER: [1, 1, eachCell(isNumber)],
  NA: [0, 0, () => fail("#N/A")],

  CHOOSE: [2, MANY, chooseByPosition],
  INDEX: [2, 3, index],
  MATCH: [2, 3, (wanted, list, type) => eachCell((cell) => 1 + find(cell, list.flat(), type))(wanted)],
  VLOOKUP: [3, 4, lookUp],

  FIXED: [1, 2, eachCell((value, places = 2) => fixed(toNumber(value), toNumber(places)))],
  SUBSTITUTE: [3, 3, eachCell((text, from, to) => substitute(toText(text), toText(from), toText(to)))],
};

const isSingle = (block: Block) => block.length === 1 && block[0].length === 1;

/** A single test gives its choice whole, whatever the size of the other. */
function chooseByTest(tests: Block, yes: Block, no: Block = [[false]]): Block {
  if (isSingle(tests)) return toBoolean(first(tests)) ? yes : no;
  return eachCell((test, ...choices) => choices[toBoolean(test) ? 0 : 1] ?? 0)(tests, yes, no);
}

function chooseByPosition(positions: Block, ...blocks: Block[]): Block {
  const chosen = <Choice>(position: CellValue, choices: Choice[]): Choice => {
    const at = Math.trunc(toNumber(position)) - 1;
    return at in choices ? choices[at] : fail("#VALUE!");
  };
  if (isSingle(positions)) return chosen(first(positions), blocks);
  return eachCell((position, ...choices) => chosen(position, choices) ?? 0)(positions, ...blocks);
}

function lookUp(wanted: Block, table: Block, columns: Block, approximately?: Block): Block {
  const keys = table.map(([key]) => key);
  return eachCell((key, column) => first(index(table, [[1 + find(key, keys, approximately)]], [[column]])))(
    wanted,
    columns,
  );
}

const substitute = (text: string, from: string, to: string) => (from === "" ? text : text.split(from).join(to));
