import { range } from "d3-array";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { Refusal } from "../../core/refusal";
import type { FileSheet } from "../../io/xlsx/workbook-file";

// A student's workbook and a key are each known by a code in a cell, which every spreadsheet program keeps.

/** Of both: the layout of their cells, and the labels that those are found by. */
export const CLASS_SET_VERSION = 1;

/** With no digits or vowels, a code is never read as a number or a word. */
const LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

export const drawCode = (stream: RandomGenerator): string =>
  range(6)
    .map(() => LETTERS[uniformInt(stream, 0, LETTERS.length - 1)])
    .join("");

const KEY = "KEY";

export const workbookCode = (set: string, student: string): string =>
  `KRIGSHEET-${CLASS_SET_VERSION}-${set}-${student}`;

export const keyCode = (set: string): string => workbookCode(set, KEY);

export interface Code {
  set: string;
  /** Null in a key. */
  student: string | null;
}

/** The topmost code on a sheet. */
export function codeOn({ cells }: FileSheet): Code | null {
  const [found] = cells
    .filter(({ value }) => typeof value === "string" && /^\s*KRIGSHEET-\d+-[A-Z]+-[A-Z]+\s*$/i.test(value))
    .sort((a, b) => a.row - b.row);
  if (!found) return null;
  const [, version, set, student] = String(found.value).trim().toUpperCase().split("-");
  if (Number(version) > CLASS_SET_VERSION)
    throw new Refusal("It was made by a later release of Krigsheet. Mark it with that release.");
  return { set, student: student === KEY ? null : student };
}
