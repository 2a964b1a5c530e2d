import { range } from "d3-array";
import { isIsotropic } from "../../core/models/anisotropy";
import { hasSill } from "../../core/models/evaluate";
import { columnAfter, columnName, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { layOutProse } from "../layout/prose";
import { checksOf, TOLERANCE } from "./checks";
import type { Exercise } from "./exercise";
import { columnHeader, inputCheck, layOutInputs, type Inputs } from "./inputs";
import { addDistances, addSemivariances, addSystem } from "./matrices";
import { reminderFormula, reminderText, type Reminder } from "./reminders";
import { addInverse, addResults, addWeights } from "./solution";
import { relative, StepList, type Step } from "./steps";
import { layOutWrongMethods, type KeyAreas } from "./wrong-methods";

const FAULT_ROW = 2;
const toFill = { color: "#242424", fill: "#eaf6ea", bottomBorder: true };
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
function layOutFrame(draft: SheetDraft, step: Step, index: number, remind: (reminder: Reminder) => Entry): void {
  const { top, area, rows, columns, reminders = [] } = step;
  draft.cell(top, 0, `${index + 1}. ${step.title}`, cellStyles.heading);
  const below = layOutProse(draft, top + 1, step.explanation, cellStyles.note);
  reminders.forEach((reminder, line) => draft.cell(below + line, 0, remind(reminder)));
  draft.put(area.row - 1, 0, [[null, ...columns]], columnHeader);
  draft.put(
    area.row,
    0,
    rows.map((name) => [name]),
  );
  if (step.numberFormats.length === 1) draft.format(area, { numberFormat: formatOf(step, 0) });
  else rows.forEach((_, row) => draft.format(within(area, row, 0), { numberFormat: formatOf(step, row) }));
}

function markToFill(draft: SheetDraft, { area, rows }: Step): void {
  rows.forEach((_, row) => draft.format(within(area, row, 0, 1, area.columnCount), toFill));
}

function layOutHead(draft: SheetDraft, exercise: Exercise, kind: string, advice: string): void {
  draft.cell(0, 0, `${exercise.mean === null ? "Ordinary" : "Simple"} kriging: ${kind}`, cellStyles.title);
  draft.cell(1, 0, advice, cellStyles.note);
  draft.widths(0, [148]);
  draft.format(draft.area(0, 1, 1, Math.max(8, exercise.samples.length + 3)), { columnWidth: 96 });
}

/** What textbooks and programs differ on. Returns the next free row. */
function layOutConventions(draft: SheetDraft, row: number, { model }: Exercise, more: string): number {
  const lines = [
    "A partial sill is one structure’s own part. The total sill is the nugget plus the partial sills.",
    "A range is the practical range: there a spherical curve reaches its sill, and an exponential or Gaussian one 95% of it.",
    ...(hasSill(model) ? [] : ["A linear structure has no sill. It rises by its partial sill over each range."]),
    ...(model.every(isIsotropic) ? [] : ["An azimuth is in degrees, clockwise from north, which is the y axis."]),
    more,
  ];
  draft.cell(row, 0, "Conventions", cellStyles.heading);
  return layOutProse(draft, row + 1, lines.join("\n"), cellStyles.note) + 1;
}

/** Repeats the weights and the result beside the samples. */
function layOutSummary(draft: SheetDraft, { values }: Inputs, weights: Step, results: Step): void {
  const copy = (step: Step, row: number, to: Area) =>
    draft.cell(to.row, to.column, { formula: `=${relative(step.area, row)}` }, { numberFormat: formatOf(step, row) });
  const corner = within(values, -1, 2);
  draft.cell(corner.row - 1, corner.column, "Result", cellStyles.heading);
  draft.put(corner.row, corner.column, [["Weight", results.rows[1], results.rows[2]]], columnHeader);
  range(values.rowCount).forEach((row) => copy(weights, row, within(corner, 1 + row, 0)));
  // In the target's row.
  for (const row of [1, 2]) draft.format(copy(results, row, within(corner, 1 + values.rowCount, row)), { bold: true });
}

/** The working for one target, in built-in formulas only. */
export function layOutAnswerSheet(draft: SheetDraft, exercise: Exercise): void {
  const advice =
    "Change the yellow cells, and every step follows. All formulas are built in: this sheet needs no add-in.";
  layOutHead(draft, exercise, "the working", advice);
  const [fault, inputs] = [draft.area(FAULT_ROW, 0), layOutInputs(draft, FAULT_ROW + 1, exercise)];
  const { steps } = workingAt(draft.area(inputs.end, 1), exercise, inputs, fault);
  draft.cell(fault.row, 0, inputCheck(inputs, steps[0].area), cellStyles.warning);
  steps.forEach((step, index) => {
    layOutFrame(draft, step, index, reminderFormula);
    draft.put(step.area.row, step.area.column, step.entries);
  });
  layOutSummary(draft, inputs, steps[steps.length - 2], steps[steps.length - 1]);
}

/** The exercise to hand in: the steps left empty, and no formula or answer anywhere. `heading` says whose it is. */
export function layOutHandout(draft: SheetDraft, exercise: Exercise, heading: [label: string, text: string][]): void {
  const advice =
    "The yellow cells are your own numbers: leave them as they are. Fill the green cells, with formulas or numbers.";
  layOutHead(draft, exercise, "an exercise to hand in", advice);
  const inputs = layOutInputs(draft, rowAfter(draft.put(3, 0, heading)) + 1, exercise);
  const row = layOutConventions(
    draft,
    inputs.end,
    exercise,
    "If you round, keep three figures or more. In the estimate and its interval, keep more decimals than the values have.\n" +
      "Leave the code, titles and labels as they are, and hand the workbook in as an xlsx file.",
  );
  workingAt(draft.area(row, 1), exercise, inputs, draft.area(FAULT_ROW, 0)).steps.forEach((step, index) => {
    layOutFrame(draft, step, index, reminderText);
    markToFill(draft, step);
  });
}

/** The practice version: the same steps, left empty. Its checks read a hidden answer key far to the right. */
export function layOutStudentSheet(draft: SheetDraft, exercise: Exercise): void {
  const advice =
    "The yellow cells are given. Fill the green cells, with formulas or numbers; each row is checked as you go.";
  layOutHead(draft, exercise, "self-checking practice", advice);
  const [fault, inputs] = [draft.area(FAULT_ROW, 0), layOutInputs(draft, FAULT_ROW + 1, exercise)];
  const tolerance = within(draft.put(inputs.end, 0, [["Checks allow", TOLERANCE]]), 0, 1);
  draft.format(tolerance, { ...cellStyles.input, numberFormat: "0.0#%" });
  const purpose = "This version is for practice, not for marks: its checks read answers that are hidden in the sheet.";
  const top = layOutConventions(draft, inputs.end + 2, exercise, purpose);
  const keyColumn = exercise.samples.length + COLUMNS_BEFORE_KEY;
  const [{ steps }, { steps: key, ...keyAreas }] = [1, keyColumn].map((column) =>
    workingAt(draft.area(top, column), exercise, inputs, fault),
  );
  draft.cell(fault.row, 0, inputCheck(inputs, key[0].area), cellStyles.warning);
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
    layOutFrame(draft, step, index, reminderFormula);
    markToFill(draft, step);
    draft.cell(area.row - 1, columnAfter(step.area), "Check", { ...cellStyles.header, align: "center" });
    draft.put(area.row, area.column, entries, { numberFormat: HIDDEN });
    const checks = checksOf(step, key[index], { tolerance, fault, wrongResults });
    draft.put(area.row, columnAfter(step.area), checks, { align: "center" });
  });
}
