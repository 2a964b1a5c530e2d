import { range } from "d3-array";
import { columnAfter, columnName, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area } from "../../workbook/workbook";
import { layOutProse } from "../layout/prose";
import { checksOf, TOLERANCE } from "./checks";
import type { Exercise } from "./exercise";
import { columnHeader, inputCheck, layOutInputs, type Inputs } from "./inputs";
import { addDistances, addSemivariances, addSystem } from "./matrices";
import { addInverse, addResults, addWeights } from "./solution";
import { relative, StepList, type Step } from "./steps";
import { layOutWrongMethods, type KeyAreas } from "./wrong-methods";

const FAULT_ROW = 2;
const toFill = { color: "#242424", fill: "#eaf6ea", bottomBorder: true };
const warning = { bold: true, color: "#b10e1c" };
const HIDDEN = ";;;";
/** Between a student's steps and the key, so that the key is out of sight. */
const COLUMNS_BEFORE_KEY = 24;

function workingAt(corner: Area, exercise: Exercise, inputs: Inputs, fault: Area): { steps: Step[] } & KeyAreas {
  const given = { list: new StepList(corner), exercise, inputs };
  const distances = addDistances(given);
  const semivariances = addSemivariances(given, distances);
  const system = addSystem(given, semivariances);
  addResults(given, system, addWeights(given, system, addInverse(given, system)), fault);
  return { steps: given.list.steps, distances, semivariances };
}

const formatOf = ({ numberFormats }: Step, row: number) => numberFormats[Math.min(row, numberFormats.length - 1)];

/** Lays out a step's title, explanation, headers and formats, but not its numbers. */
function layOutFrame(draft: SheetDraft, step: Step, index: number, moreColumns: string[]): void {
  const { top, area, rows, columns } = step;
  draft.cell(top, 0, `${index + 1}. ${step.title}`, cellStyles.heading);
  layOutProse(draft, top + 1, step.explanation, cellStyles.note);
  draft.put(area.row - 1, 0, [[null, ...columns]], columnHeader);
  if (moreColumns.length > 0)
    draft.put(area.row - 1, columnAfter(area), [moreColumns], { ...cellStyles.header, align: "center" });
  draft.put(
    area.row,
    0,
    rows.map((name) => [name]),
  );
  if (step.numberFormats.length === 1) draft.format(area, { numberFormat: formatOf(step, 0) });
  else rows.forEach((_, row) => draft.format(within(area, row, 0), { numberFormat: formatOf(step, row) }));
}

function layOutHead(draft: SheetDraft, exercise: Exercise, kind: string, advice: string) {
  draft.cell(0, 0, `${exercise.mean === null ? "Ordinary" : "Simple"} kriging: ${kind}`, cellStyles.title);
  draft.cell(1, 0, advice, cellStyles.note);
  draft.widths(0, [148]);
  draft.format(draft.area(0, 1, 1, Math.max(8, exercise.samples.length + 3)), { columnWidth: 96 });
  return { inputs: layOutInputs(draft, FAULT_ROW + 1, exercise), fault: draft.area(FAULT_ROW, 0) };
}

/** The working for one target, in built-in formulas only. */
export function layOutAnswerSheet(draft: SheetDraft, exercise: Exercise): void {
  const advice =
    "Change the yellow cells, and every step follows. All formulas are built in: this sheet needs no add-in.";
  const { inputs, fault } = layOutHead(draft, exercise, "the working", advice);
  const { steps } = workingAt(draft.area(inputs.end, 1), exercise, inputs, fault);
  draft.cell(fault.row, 0, inputCheck(inputs, steps[0].area), warning);
  steps.forEach((step, index) => {
    layOutFrame(draft, step, index, []);
    draft.put(step.area.row, step.area.column, step.entries);
  });

  // Repeats the result beside the inputs.
  const results = steps[steps.length - 1];
  const corner = within(inputs.values, -1, 2);
  draft.cell(corner.row - 1, corner.column, "Result", cellStyles.heading);
  range(2).forEach((index) => {
    const [column, row] = [corner.column + index, 1 + index];
    draft.cell(corner.row, column, results.rows[row], columnHeader);
    const copy = { formula: `=${relative(results.area, row)}` };
    draft.cell(corner.row + 1, column, copy, { bold: true, numberFormat: formatOf(results, row) });
  });
}

/** The exercise: the same steps, left empty. Its checks read a hidden answer key far to the right. */
export function layOutStudentSheet(draft: SheetDraft, exercise: Exercise): void {
  const advice =
    "The yellow cells are given. Fill the green cells, with formulas or numbers; each row is checked as you go.";
  const { inputs, fault } = layOutHead(draft, exercise, "an exercise", advice);
  const tolerance = within(draft.put(inputs.end, 0, [["Checks allow", TOLERANCE]]), 0, 1);
  draft.format(tolerance, { ...cellStyles.input, numberFormat: "0.0#%" });
  const keyColumn = exercise.samples.length + COLUMNS_BEFORE_KEY;
  const [{ steps }, { steps: key, ...keyAreas }] = [1, keyColumn].map((column) =>
    workingAt(draft.area(inputs.end + 2, column), exercise, inputs, fault),
  );
  draft.cell(fault.row, 0, inputCheck(inputs, key[0].area), warning);
  draft.cell(
    0,
    keyColumn,
    `The checks need the columns from ${columnName(keyColumn)} on. Hide them, but don’t delete them.`,
    cellStyles.note,
  );
  const corner = draft.area(rowAfter(key[key.length - 1].area) + 1, keyColumn);
  const wrong = layOutWrongMethods(draft, corner, inputs, keyAreas);
  draft.format(within(corner, 0, 0, Math.max(exercise.samples.length, wrong.estimates.rowCount), 5), {
    numberFormat: HIDDEN,
  });
  const wrongResults = { Estimate: wrong.estimates, Variance: wrong.variances, "Standard deviation": wrong.deviations };
  steps.forEach((step, index) => {
    const { area, entries } = key[index];
    layOutFrame(draft, step, index, ["Check"]);
    step.rows.forEach((_, row) => draft.format(within(step.area, row, 0, 1, area.columnCount), toFill));
    draft.put(area.row, area.column, entries, { numberFormat: HIDDEN });
    const checks = checksOf(step, key[index], { tolerance, fault, wrongResults });
    draft.put(area.row, columnAfter(step.area), checks, { align: "center" });
  });
}
