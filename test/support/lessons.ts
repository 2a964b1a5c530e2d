import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readLesson } from "../../src/reports/lessons/lesson";
import { ROOT } from "./paths";

const FOLDER = join(ROOT, "src/reports/lessons/content");

export const lessons = readdirSync(FOLDER)
  .sort((one, other) => one.localeCompare(other, "en", { numeric: true }))
  .map((file) => ({ file, ...readLesson(file, JSON.parse(readFileSync(join(FOLDER, file), "utf8"))) }));
