import { chunk } from "es-toolkit";
import { nuggetOf } from "../../core/models/evaluate";
import { reference, within } from "../../workbook/address";
import { textLiteral } from "../../workbook/formula";
import type { Area, Entry } from "../../workbook/workbook";
import { curvesIn, type Exercise } from "./exercise";
import type { Inputs } from "./inputs";

// The later steps are far below the inputs, so each repeats those that it needs, as a line of text.

/** Words, and the contents of input cells. */
export type Reminder = (string | { cell: Area; value: number | string })[];

const CHARACTERS_IN_A_LINE = 100;

const given = (area: Area, row: number, column: number, value: number | string) => ({
  cell: within(area, row, column),
  value,
});

/** The structure with this index, the nugget not counted. */
function structureOf({ model }: Exercise, inputs: Inputs, index: number): Reminder {
  const { type, sill, range, minor = range, azimuth = 0 } = curvesIn(model)[index];
  const row = inputs.structures[index];
  const words = ["", ", partial sill ", ", range ", ", minor range ", ", azimuth "];
  return [type, sill, range, minor, azimuth]
    .slice(0, row.columnCount)
    .flatMap((value, column) => [words[column], given(row, 0, column, value)]);
}

export const structureReminder = (exercise: Exercise, inputs: Inputs, index: number): Reminder[] => [
  ["Given: ", ...structureOf(exercise, inputs, index)],
];

export function modelReminder(exercise: Exercise, inputs: Inputs): Reminder[] {
  const [first = [], ...others] = inputs.structures.map((_, index) => structureOf(exercise, inputs, index));
  const nugget = ["Given: nugget ", given(inputs.sills, 0, 0, nuggetOf(exercise.model))];
  return [first.length > 0 ? [...nugget, "; ", ...first] : nugget, ...others.map((other) => ["Given: ", ...other])];
}

export function valuesReminder({ samples, headers, mean }: Exercise, inputs: Inputs): Reminder[] {
  const longest = Math.max(...samples.map(({ name, value }) => `; ${name} = ${value}`.length));
  const values = samples.map(({ name, value }, row) => ["; ", `${name} = `, given(inputs.values, row, 0, value)]);
  const lines = chunk(values, Math.ceil(CHARACTERS_IN_A_LINE / longest));
  return [
    ...lines.map((line) => [`Given, ${headers[headers.length - 1]}: `, ...line.flat().slice(1)]),
    ...(inputs.mean && mean !== null ? [["Given: known mean ", given(inputs.mean, 0, 0, mean)]] : []),
  ];
}

export const reminderText = (reminder: Reminder): Entry =>
  reminder.map((part) => (typeof part === "string" ? part : part.value)).join("");

/** The same text, following its cells. */
export function reminderFormula(reminder: Reminder): Entry {
  const parts = reminder
    .filter((part) => part !== "")
    .map((part) => (typeof part === "string" ? textLiteral(part) : reference(part.cell, part.cell.sheet)));
  return { formula: `=${parts.join("&")}` };
}
