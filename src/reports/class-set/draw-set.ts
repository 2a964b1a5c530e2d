import { randomStreams } from "../../core/math/random";
import type { Control } from "../../workers/control";
import type { Exercise } from "../answer-sheet/exercise";
import { drawCode } from "./codes";
import type { Key, Student } from "./key";
import { fileNamesFor, numbered, requireNames } from "./names";
import { variantsOf } from "./own-numbers";
import { pause } from "./progress";

/** Tables are found again by their labels, so none may be empty. */
const labelled = (exercise: Exercise): Exercise => ({
  ...exercise,
  headers: exercise.headers.map((header, index) => header.trim() || `Column ${index + 1}`),
});

/** Gives each name its own numbers. The same seed gives the same set. */
export async function drawSet(exercise: Exercise, names: string[], seed: number, control: Control = {}): Promise<Key> {
  requireNames(names);
  const [, stream] = randomStreams(seed, 2);
  const codes = new Set<string>();
  while (codes.size <= names.length) codes.add(drawCode(stream));
  const [set, ...ownCodes] = codes;
  const [variants, distinct] = [variantsOf(labelled(exercise), seed), numbered(names)];
  const students: Student[] = [];
  for (const [index, file] of fileNamesFor(distinct).entries()) {
    students.push({ name: distinct[index], code: ownCodes[index], file, exercise: variants.next().value });
    await pause(control, index / names.length);
  }
  return { set, students };
}
