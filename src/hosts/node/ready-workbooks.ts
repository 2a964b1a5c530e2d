// The build runs this, for the site's first page.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { kebabCase } from "es-toolkit";
import { newAnalysisSettings, storedSettings } from "../../analysis/settings";
import { readSetup } from "../../analysis/source/read-setup";
import { boundaryIn } from "../../analysis/source/select-boundary";
import { sourceIn } from "../../analysis/source/selection";
import { readModel } from "../../cells/models/model-reader";
import { calculate } from "../../io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import type { Exercise } from "../../reports/answer-sheet/exercise";
import { layOutAnswerSheet, layOutStudentSheet } from "../../reports/answer-sheet/layout";
import { allLessons } from "../../reports/lessons/catalogue";
import { layOutLesson } from "../../reports/lessons/layout";
import { writeSampleSite } from "../../reports/sample-data";
import { writeSiteReport } from "../../reports/site-sheet/write-site-report";
import { writeNewSheet, type SheetDraft } from "../../workbook/draft";
import type { Workbook } from "../../workbook/workbook";
import { withFittedModel } from "./map-setup";

interface ReadyWorkbook {
  /** Without its ending. Teachers link to it, so it must not change. */
  name: string;
  title: string;
  summary: string;
  fill: (workbook: Workbook) => Promise<unknown>;
}

const THREE_WELLS: Exercise = {
  headers: ["x (m)", "y (m)", "Head (m)"],
  samples: [
    { name: "Well A", coordinates: [100, 150], value: 42.5 },
    { name: "Well B", coordinates: [380, 220], value: 38.2 },
    { name: "Well C", coordinates: [210, 460], value: 45.1 },
  ],
  target: [240, 260],
  model: readModel("1 nugget + 12 spherical(600)"),
  mean: null,
  inSemivariances: false,
};

/** The site tutorial's last step. */
async function writeSiteExample(workbook: Workbook): Promise<void> {
  const { samples, boundary } = await writeSampleSite(workbook);
  const settings = {
    ...newAnalysisSettings,
    page: "site",
    source: (await sourceIn(workbook, [samples])).source,
    boundary: { ...(await boundaryIn(workbook, boundary)), mayEdit: true },
    data: { ...newAnalysisSettings.data, threshold: 400 },
    site: { ...newAnalysisSettings.site, thickness: 0.5, density: 1.8 },
  };
  const setup = await withFittedModel(await readSetup(workbook, settings, {}), {});
  await writeSiteReport(workbook, setup, {});
  await workbook.saveSettings(storedSettings(setup.settings));
}

const oneSheet = (name: string, layOut: (draft: SheetDraft) => unknown) => (workbook: Workbook) =>
  writeNewSheet(workbook, name, layOut);

const readyWorkbooks = (): ReadyWorkbook[] => [
  ...allLessons().map((lesson, index) => ({
    name: `lesson-${kebabCase(lesson.sheet)}`,
    title: `Lesson ${index + 1}. ${lesson.title}`,
    summary: lesson.summary,
    fill: oneSheet(lesson.sheet, (draft) => layOutLesson(draft, lesson, { withAnswers: false, functionPrefix: "" })),
  })),
  {
    name: "answer-sheet",
    title: "Answer sheet: three wells",
    summary: "Every step of ordinary kriging, in Excel’s own formulas. It needs no add-in.",
    fill: oneSheet("Answer sheet", (draft) => layOutAnswerSheet(draft, THREE_WELLS)),
  },
  {
    name: "practice",
    title: "Practice: three wells",
    summary: "The same steps left empty, each checked as it is filled. It holds its answers, so it is not for marks.",
    fill: oneSheet("Practice", (draft) => layOutStudentSheet(draft, THREE_WELLS)),
  },
  {
    name: "site-example",
    title: "Site example",
    summary: "From made-up lead results to the volume above a limit, its interval, and where to sample next.",
    fill: writeSiteExample,
  },
];

/** Writes each workbook into the folder, and lists them. */
export async function writeReadyWorkbooks(folder: string): Promise<{ file: string; title: string; summary: string }[]> {
  mkdirSync(folder, { recursive: true });
  const written = [];
  for (const { name, title, summary, fill } of readyWorkbooks()) {
    const [workbook, file] = [new FileWorkbook(), `${name}.xlsx`];
    await fill(workbook);
    await calculate(workbook);
    writeFileSync(join(folder, file), writeXlsx(workbook.file));
    written.push({ file, title, summary });
  }
  return written;
}
