import type { Transform } from "../../core/data/transform";
import { limits } from "../../core/limits";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { commonMark } from "../input/number-text";
import { describeCell, isEmpty, isLabel, isMissing, plainValue, rangeOf } from "../input/range";
import { listWithOr, nearestWord, normaliseWord } from "../wording";
import { HEADERS, modelOf, takesShape, type Parameter, type Term } from "./model-terms";
import { termsInText } from "./model-text";
import { MODEL_TABLE_VERSION, TRANSFORM_HEADERS, transformInRows, type TransformCells } from "./model-transform";
import { typeNamed } from "./model-types";

type Column = Parameter | keyof typeof TRANSFORM_HEADERS | "type" | "note" | "version";

const TITLES: Record<Column, string> = {
  type: "Type",
  ...HEADERS,
  ...TRANSFORM_HEADERS,
  note: "Note",
  version: "Version",
};
const COLUMNS = new Map((Object.keys(TITLES) as Column[]).map((column) => [normaliseWord(TITLES[column]), column]));
/** The order of the columns in a table with no header. */
const DEFAULT_COLUMNS: Column[] = [
  "type",
  "sill",
  "range",
  "minor",
  "azimuth",
  "vertical",
  "dip",
  "roll",
  "shape",
  "note",
  "sill2",
  "crossSill",
];
/** Older Excel sends blank cells as 0, which none of these can be. */
const NEVER_ZERO: Column[] = ["range", "scale", "minor", "vertical", "shape", "version"];

const textIn = (cell: unknown): string => (isLabel(cell) ? String(plainValue(cell)) : "");
const isBlankOrZero = (cell: unknown): boolean => cell === 0 || isMissing(cell);
const isHeader = (row: unknown[]): boolean => row.some((cell) => normaliseWord(textIn(cell)) === "type");

function columnsIn(row: unknown[], place: string): (Column | undefined)[] {
  return row.map((cell, index) => {
    if (isBlankOrZero(cell)) return undefined;
    const name = normaliseWord(textIn(cell));
    const column = COLUMNS.get(name);
    if (!column) {
      const titles = Object.values(TITLES);
      throw new Refusal(
        `${place}: ${describeCell(cell)} is not a column of a model. Did you mean ${nearestWord(name, titles)}? The columns are ${listWithOr(titles)}.`,
      );
    }
    if (row.slice(0, index).some((other) => normaliseWord(textIn(other)) === name)) {
      throw new Refusal(`${place}: there are two columns named ${TITLES[column]}. Remove one.`);
    }
    return column;
  });
}

function termIn(row: unknown[], columns: (Column | undefined)[], place: string): Term & TransformCells {
  const cells: Partial<Record<Column, unknown>> = {};
  row.forEach((cell, index) => {
    const column = columns[index];
    if (column === undefined && !isBlankOrZero(cell)) {
      throw new Refusal(
        `${place}: ${describeCell(cell)} is in a column with no header. Name the column, or leave it out.`,
      );
    }
    if (column && !isMissing(cell) && !(cell === 0 && NEVER_ZERO.includes(column))) cells[column] = cell;
  });
  if (cells.version !== undefined && ![1, MODEL_TABLE_VERSION].includes(Number(plainValue(cells.version)))) {
    throw new Refusal(
      `${place}: this table is of version ${describeCell(cells.version)}, and needs a later Krigsheet. Update it.`,
    );
  }
  const text = textIn(cells.type);
  if (!text) throw new Refusal(`${place}: the type is ${describeCell(cells.type)}. Enter one, such as spherical.`);
  const name = text.replace(/^\s*(times\b|[*×])/i, "");
  const [type, isFactor] = [typeNamed(name, place), name !== text];
  // A Shape is often left behind when the type is changed.
  if (!takesShape(type)) delete cells.shape;
  for (const sill of ["sill", "sill2", "crossSill"] as const) if (isFactor && cells[sill] === 0) delete cells[sill];
  return { place, type, isFactor, cells };
}

/** Refuses the two things that are most often passed as a model by mistake: a variogram table, and options. */
function rejectNonModel([first]: unknown[][]): void {
  if (first.some((cell) => normaliseWord(textIn(cell)) === "semivariance")) {
    throw new Refusal(
      "model: this is a variogram, which a model must be fitted to. Put it inside FITSPHERICAL( ) or FITVARIOGRAM( ).",
    );
  }
  if (/^\s*[a-z]+\s*=/i.test(textIn(first[0]))) {
    throw new Refusal(
      `model: ${describeCell(first[0])} looks like options, which come last. To leave the model out, put one more separator before them.`,
    );
  }
}

/** The sentence of `core/autofit/note.ts` that says how a model was fitted. */
const AUTOFIT_NOTE = /\b(Chose the .+ model, fitted|Fitted the .+ model) by /;

/**
 * A model from a table, a text, or a column of texts, with the transform that a table records. It `isAutomatic` if it
 * has that record, or AUTOFIT's Note.
 */
export function readModelAndTransform(argument: Argument): {
  model: Model;
  transform?: Transform;
  isAutomatic: boolean;
} {
  const { cells } = rangeOf("model", argument);
  rejectNonModel(cells);
  const firstHeader = cells.findIndex(isHeader);
  const terms: (Term & Partial<TransformCells>)[] = [];
  let columns: (Column | undefined)[] = DEFAULT_COLUMNS;
  for (const [index, row] of cells.entries()) {
    const place = cells.length > 1 ? `model, row ${index + 1}` : "model";
    const standsAlone = row.slice(1).every(isBlankOrZero);
    const isTitle = index < firstHeader && standsAlone && !/^\s*[\d.,]/.test(textIn(row[0]));
    if (row.every((cell) => cell === 0 || isEmpty(cell)) || (isTitle && isLabel(row[0]))) continue;
    if (
      isHeader(row) &&
      row.filter(isLabel).length > 1 &&
      !row.some((cell) => typeof cell === "number" && cell !== 0)
    ) {
      columns = columnsIn(row, place);
    } else if (standsAlone && isLabel(row[0]) && (row.length === 1 || /[\d(]/.test(textIn(row[0])))) {
      terms.push(...termsInText(textIn(row[0]), place));
    } else terms.push(termIn(row, columns, place));
    if (terms.length > limits.curves) break;
  }
  const typed = terms.flatMap((term) => Object.values(term.cells)).filter((cell) => typeof cell === "string");
  const mark = commonMark(typed);
  const model = modelOf(terms.map((term) => ({ mark, ...term })));
  const transform = transformInRows(terms, mark);
  const hasNote = terms.some(({ cells }) => "note" in cells && AUTOFIT_NOTE.test(textIn(cells.note)));
  return { model, transform, isAutomatic: transform !== undefined || hasNote };
}

export const readModel = (argument: Argument): Model => readModelAndTransform(argument).model;
