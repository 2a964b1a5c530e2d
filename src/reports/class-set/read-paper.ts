import { isAmbiguous, isNumeric, readBothWays } from "../../cells/input/number-text";
import { formatRounded, pluralise, quoted } from "../../cells/wording";
import type { FileCell } from "../../io/xlsx/workbook-file";
import { columnName } from "../../workbook/address";
import { errorCode } from "../../workbook/cell-error";
import type { Exercise } from "../answer-sheet/exercise";
import { givensOf, MEAN_LABEL, MODEL_TITLE, SAMPLES_TITLE, tableGivens } from "./givens";
import type { LabelledSheet, Placement } from "./labelled-sheet";
import { answersTo, stepsOf, type Labels, type Table, type WorkedStep } from "./working";

/** What a student has put in a green cell. */
export interface Answer {
  address: string;
  /** Null if the cell is blank or has a fault. */
  number: number | null;
  /** The error that it shows. */
  error?: string;
  /** Why else it gives no number. */
  fault?: string;
}

/** A number, with its row and column in its step. */
export interface Written extends Answer {
  number: number;
  i: number;
  j: number;
}

/** A step's cells, or why they can't safely be marked. */
export type Answers = Answer[][] | string;

export const isBlank = ({ number, error, fault }: Answer): boolean => number === null && !error && !fault;

const addressOf = (row: number, column: number) => `${columnName(column)}${row + 1}`;

/** A text such as "1,234" is read in the way that is nearer to the right answer. */
function numberIn(value: unknown, right: number): number | null {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  const readings = readBothWays(typeof value === "string" ? value.replace(/^\s*[=≈~]/, "") : "");
  if (!isNumeric(readings)) return null;
  const [point, comma] = [readings["."], readings[","]];
  const isComma = isAmbiguous(readings) ? Math.abs(comma - right) < Math.abs(point - right) : Number.isNaN(point);
  return numberIn(isComma ? comma : point, right);
}

function answerIn(cell: FileCell | undefined, address: string, right: number): Answer {
  const value = cell?.value ?? null;
  const answer = { address, number: numberIn(value, right) };
  if (answer.number !== null) return answer;
  if (value === null && cell?.formula)
    return {
      ...answer,
      fault: `${address} has a formula with no saved result. Open the file, save it, and mark again`,
    };
  if (errorCode(value)) return { ...answer, error: errorCode(value) };
  const text = String(value ?? "").trim();
  return text ? { ...answer, fault: `${address} holds ${quoted(text)}, which is not a number` } : answer;
}

const titlesOf = (steps: WorkedStep[]) => [SAMPLES_TITLE, MODEL_TITLE, ...new Set(steps.map(({ title }) => title))];

const isSame = (a: number | null, b: number) => a !== null && Math.abs(a - b) <= 1e-9 * Math.abs(b);

/** By hand, a symmetric table is often written as one triangle, and a diagonal of zeros left out. */
function completed(answers: Answer[][], { kind }: WorkedStep, right: Table): Answer[][] {
  if (answers.length < 2 || answers[0].length < answers.length) return answers;
  const size = answers.length;
  const cellsWhere = (isIn: (i: number, j: number) => boolean) =>
    answers.flatMap((row, i) => row.filter((_, j) => j < size && isIn(i, j)));
  const [upper, lower] = [cellsWhere((i, j) => i < j), cellsWhere((i, j) => i > j)];
  const [filled, empty] = upper.some(isBlank) ? [lower, upper] : [upper, lower];
  if (filled.some(isBlank)) return answers;
  const isMirrored = empty.every(isBlank);
  const lacksZeros = kind !== "inverse" && cellsWhere((i, j) => i === j).every(isBlank);
  return answers.map((row, i) =>
    row.map((answer, j) => {
      if (j >= size || !isBlank(answer)) return answer;
      if (i === j) return lacksZeros && right[i][j] === 0 ? { ...answer, number: 0 } : answer;
      return isMirrored ? answers[j][i] : answer;
    }),
  );
}

/** Numbers that may be the answers, pushed out of their cells or worked beside them. */
function strayNumbers(sheet: LabelledSheet, { rows, columns, band }: Placement, isWholeTable: boolean): FileCell[] {
  const near = isWholeTable ? sheet.between(...band) : rows.flatMap((row) => sheet.line(row));
  const isLabel = (cell: FileCell) => cell === sheet.line(cell.row)[0] && rows.includes(cell.row);
  return near.filter(
    (cell) =>
      typeof cell.value === "number" && !isLabel(cell) && !(rows.includes(cell.row) && columns.includes(cell.column)),
  );
}

/** What a sheet has for each step of an exercise. */
export function readAnswers(sheet: LabelledSheet, exercise: Exercise): Answers[] {
  const [steps, right] = [stepsOf(exercise), answersTo(exercise)];
  return steps.map((step) => {
    const place = sheet.locate(step, titlesOf(steps));
    if (typeof place === "string") return place;
    const cells = place.rows.map((row, i) =>
      place.columns.map((column, j) => answerIn(sheet.at(row, column), addressOf(row, column), right[step.id][i][j])),
    );
    const answers = completed(cells, step, right[step.id]);
    const blanks = answers.flat().filter(isBlank).length;
    const isWholeTable = steps.every((other) => other === step || other.title !== step.title);
    const strays = blanks > 0 ? strayNumbers(sheet, place, isWholeTable) : [];
    if (blanks === 0 || strays.length < blanks) return answers;
    return `Green cells are empty, and there are numbers outside them, from ${addressOf(strays[0].row, strays[0].column)}`;
  });
}

/**
 * Returns a way to compare the sheet's yellow cells with those of any exercise that has this one's outline. That gives a
 * remark on those that differ, or null if none does.
 */
export function givensOn(sheet: LabelledSheet, like: Exercise): (exercise: Exercise) => string | null {
  const titles = titlesOf(stepsOf(like));
  const places = new Map<Labels, Placement | string>();
  const cells = tableGivens(like).map(({ table, row, column }) => {
    const place = places.get(table) ?? sheet.locate(table, titles);
    places.set(table, place);
    return typeof place === "string" ? undefined : sheet.at(place.rows[row], place.columns[column]);
  });
  cells.push(sheet.beside(MEAN_LABEL)[0]);
  return (exercise) => {
    const changed = givensOf(exercise)
      .map((given, index) => ({ ...given, found: numberIn(cells[index]?.value, given.value) }))
      .filter(({ value, found }) => !isSame(found, value));
    if (changed.length === 0) return null;
    const [{ name, value, found }] = changed;
    const example = `“${name}” is ${found === null ? "missing" : formatRounded(found, 12)}, and was ${value}`;
    const count = pluralise(changed.length, "given number was", "given numbers were");
    return `${count} changed: ${example}. The marks are for the key’s numbers.`;
  };
}
