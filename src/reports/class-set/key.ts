import { roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import type { FileCell, FileSheet } from "../../io/xlsx/workbook-file";
import { belowHeader, columnName, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Entry } from "../../workbook/workbook";
import { supportedTypes, type Exercise } from "../answer-sheet/exercise";
import { columnHeader } from "../answer-sheet/inputs";
import { codeOn, keyCode } from "./codes";
import { exerciseFrom, givensOf, outlineOf, type Outline } from "./givens";
import { findLabels, LabelledSheet, plainLabel } from "./labelled-sheet";
import { MAX_STUDENTS } from "./names";
import { allowanceFor, differ } from "./tolerance";
import { answersTo, stepsOf } from "./working";

export interface Student {
  name: string;
  code: string;
  /** The name of the file that was handed out. */
  file: string;
  exercise: Exercise;
}

export interface Key {
  set: string;
  students: Student[];
}

const METHODS = {
  simple: "Simple kriging",
  covariances: "Ordinary kriging, in covariances",
  semivariances: "Ordinary kriging, in semivariances",
};

const STUDENT_HEADERS = ["Student", "Student’s code", "File"];

const methodOf = ({ isSimple, inSemivariances }: Outline) =>
  METHODS[isSimple ? "simple" : inSemivariances ? "semivariances" : "covariances"];

function resultsOf(exercise: Exercise): { name: string; value: number }[] {
  const answers = answersTo(exercise);
  const steps = stepsOf(exercise);
  const weights = steps.findIndex(({ kind }) => kind === "weights");
  return [...steps.slice(weights + 1), steps[weights]].flatMap(({ id, kind, rows }) =>
    rows.map((label, row) => ({
      name: kind === "weights" && row < exercise.samples.length ? `Weight of ${label}` : label,
      value: roundTo(answers[id][row][0], 7),
    })),
  );
}

/** A row for each student, with the results and then the givens. */
export function layOutKey(draft: SheetDraft, { set, students }: Key): void {
  const [{ exercise: first }] = students;
  const outline = outlineOf(first);
  draft.cell(0, 0, `Key to class set ${set}: for the teacher only`, cellStyles.title);
  const advice = "Marking needs this file: keep it. To mark, open Learn, then Class, in the pane of any workbook.";
  draft.cell(1, 0, advice, cellStyles.note);
  const head = draft.put(3, 0, [
    ["Code", keyCode(set)],
    ["Method", methodOf(outline)],
    ["Columns", ...outline.headers],
    ["Samples", ...outline.sampleNames],
    ["Structures", ...outline.types],
  ]);
  const numbersOf = (exercise: Exercise) => [...resultsOf(exercise), ...givensOf(exercise)];
  const table = draft.put(rowAfter(head) + 1, 0, [
    [...STUDENT_HEADERS, ...numbersOf(first).map(({ name }) => name)],
    ...students.map(({ name, code, file, exercise }) => [
      name,
      code,
      file,
      ...numbersOf(exercise).map(({ value }) => value),
    ]),
  ]);
  const givenCount = givensOf(first).length;
  draft.format({ ...table, rowCount: 1 }, { ...columnHeader, wrap: true, columnWidth: 96 });
  draft.format(within(table, 0, 0, 1, STUDENT_HEADERS.length), { align: "left" });
  draft.format(
    within(belowHeader(table), 0, table.columnCount - givenCount, students.length, givenCount),
    cellStyles.input,
  );
  draft.widths(0, [180, 110, 180]);
}

/** Every table of every student's working, one below another. */
export function workingRows({ students }: Key): { cells: Entry[]; style?: "heading" | "header" }[] {
  return students.flatMap(({ name, exercise }) => {
    const answers = answersTo(exercise);
    const tables = stepsOf(exercise).flatMap(({ id, title, rows, columns }, index, steps) => [
      ...(title === steps[index - 1]?.title ? [] : [{ cells: [title, ...columns], style: "header" as const }]),
      ...rows.map((label, row) => ({ cells: [label, ...answers[id][row].map((number) => roundTo(number, 7))] })),
    ]);
    return [{ cells: [name], style: "heading" as const }, ...tables, { cells: [] }];
  });
}

const damaged = (cause: string) =>
  new Refusal(`The key has been changed: ${cause}. Take it again from the zip file that was saved with the set.`);

function readOutline(sheet: LabelledSheet): Outline {
  const list = (label: string) => sheet.beside(label).map(({ value }) => String(value));
  const [[method], headers, sampleNames] = [list("Method"), list("Columns"), list("Samples")];
  const types = list("Structures").flatMap((text) => supportedTypes.find(({ type }) => type === text)?.type ?? []);
  if (!Object.values(METHODS).includes(method) || headers.length < 2 || headers.length > 4 || sampleNames.length === 0)
    throw damaged("the method, the columns or the samples are missing from its top rows");
  return {
    headers,
    sampleNames,
    types,
    hasEllipses: types.some((type) => sheet.labelled(`${type}: Minor range`).length > 0),
    isSimple: method === METHODS.simple,
    inSemivariances: method === METHODS.semivariances,
  };
}

/** The key on a sheet; null if it holds none. Its rows may have been sorted or deleted, and columns added. */
export function readKey(file: FileSheet): Key | null {
  const code = codeOn(file);
  if (!code || code.student !== null) return null;
  const sheet = new LabelledSheet(file);
  const outline = readOutline(sheet);
  const [corner] = sheet.labelled(STUDENT_HEADERS[1]);
  if (!corner) throw damaged(`the column “${STUDENT_HEADERS[1]}” is missing`);
  let count = 0;
  // Any numbers will do for the headings, so long as an ellipse stays one.
  const givenNames = givensOf(exerciseFrom(outline, () => ++count)).map(({ name }) => name);
  const headers = [...STUDENT_HEADERS, "Estimate", "Variance", ...givenNames];
  const found = findLabels(headers, sheet.line(corner.row));
  const columns = found.map((cell, index) => {
    if (!cell) throw damaged(`the column “${headers[index]}” is missing`);
    return cell.column;
  });

  function readStudent({ row }: FileCell): Student {
    const [name, student, handedOut] = STUDENT_HEADERS.map((_, index) =>
      String(sheet.at(row, columns[index])?.value ?? ""),
    );
    const [estimate, variance, ...givens] = columns.slice(STUDENT_HEADERS.length).map((column) => {
      const value = sheet.at(row, column)?.value;
      if (typeof value !== "number") throw damaged(`${columnName(column)}${row + 1} holds no number`);
      return value;
    });
    const exercise = exerciseFrom(outline, () => givens.shift() ?? NaN);
    const [answers, stated] = [answersTo(exercise), { estimate, variance }];
    for (const step of stepsOf(exercise)) {
      if (step.kind !== "estimate" && step.kind !== "variance") continue;
      if (
        differ(
          [[stated[step.kind]]],
          [[roundTo(answers[step.id][0][0], 7)]],
          allowanceFor(step, exercise, answers),
          0.1,
        )
      )
        throw damaged(`the ${step.kind} in row ${row + 1} doesn’t follow from that row’s numbers`);
    }
    return { name, code: student.trim().toUpperCase(), file: handedOut, exercise };
  }

  const codes = sheet
    .between(corner.row + 1, Infinity)
    .filter(({ column, value }) => column === corner.column && /^[a-z]{6}$/.test(plainLabel(value)));
  if (codes.length === 0 || codes.length > MAX_STUDENTS) throw damaged(`it lists ${codes.length} students`);
  return { set: code.set, students: codes.map(readStudent) };
}
