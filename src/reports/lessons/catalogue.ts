/// <reference types="webpack/module" />
import { readLesson, type Lesson } from "./lesson";

const files = import.meta.webpackContext("./content", { recursive: false, regExp: /^\.\/.*\.json$/ });

/** Every file of the lessons folder, in the order of their names. */
export function allLessons(): Lesson[] {
  return files
    .keys()
    .sort((one, other) => one.localeCompare(other, "en", { numeric: true }))
    .map((file) => readLesson(file, files(file)));
}
