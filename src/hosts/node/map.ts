import { parseArgs } from "node:util";
import { once } from "es-toolkit";
import { calculateOneMap, mapJob } from "../../analysis/map/maps";
import { roundGrid } from "../../analysis/map/round-grid";
import type { ModelledSetup } from "../../analysis/setup";
import { areaJob } from "../../analysis/site/site-jobs";
import { calculateAreas } from "../../analysis/site/site-results";
import { readSampleIds } from "../../analysis/source/sample-ids";
import { scoreJob, scoreModel } from "../../analysis/validation/cross-validation";
import { calculateVariograms, variogramJob } from "../../analysis/variogram/classes";
import { Refusal } from "../../core/refusal";
import { crsLabel } from "../../io/crs/crs";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import { COLORINGS, PALETTES, type PaletteName } from "../../reports/figure/bands";
import { readLevels } from "../../reports/figure/levels";
import { mapContent, SAMPLE_LABELS } from "../../reports/figure/map-content";
import { DEFAULT_STYLE, type MapStyle } from "../../reports/figure/map-figure";
import { areaSentences } from "../../reports/figure/method-line";
import { variogramContent } from "../../reports/figure/variogram-content";
import { variogramFigure } from "../../reports/figure/variogram-figure";
import { isWorkbook, requireCrsFor, writerFor, type MapWork } from "./map-formats";
import { INPUT_FLAGS, openInputs } from "./map-inputs";
import { analysisLines, reportText, type ReportLine } from "./map-report";
import { warningsFor, withFittedModel } from "./map-setup";
import { mapWorkbook, requireRoomFor } from "./map-workbook";
import { prefixOf } from "./namespace";
import { cellsOf, fileAmong } from "./open-samples";
import { choice } from "./open-table";
import { stepsOn, type Step, type Terminal } from "./progress";
import { withUnitOf } from "./sample-crs";
import { requireWritable, writeFiles, type OutputFile } from "./write-files";

const text = { type: "string" } as const;
const FLAGS = {
  ...INPUT_FLAGS,
  levels: text,
  colors: text,
  palette: text,
  labels: text,
  title: text,
  variogram: text,
  namespace: text,
  out: { type: "string", multiple: true },
  force: { type: "boolean" },
} as const;

/** `parseArgs` would take the −5 of `--threshold -5` for a flag. */
const withNegativesJoined = (args: string[]): string[] =>
  args.flatMap((arg, at) => {
    const takesNegative = (flag: number) => /^--(threshold|levels)$/.test(args[flag]) && /^-[\d.]/.test(args[flag + 1]);
    return takesNegative(at - 1) ? [] : takesNegative(at) ? `${arg}=${args[at + 1]}` : arg;
  });

const readFlags = (args: string[]) =>
  parseArgs({ args: withNegativesJoined(args), options: FLAGS, allowPositionals: true });
type Flags = ReturnType<typeof readFlags>["values"];

const wordOf = <Word extends string>(flag: string, words: readonly Word[], given?: string) =>
  choice(flag, Object.fromEntries(words.map((word) => [word, word])), given);

function styleOf({ colors, palette, levels }: Flags): MapStyle {
  return {
    coloring: wordOf("colors", COLORINGS, colors) ?? DEFAULT_STYLE.coloring,
    palette: wordOf("palette", Object.keys(PALETTES) as PaletteName[], palette) ?? DEFAULT_STYLE.palette,
    levels: levels === undefined ? null : readLevels(levels, "--levels"),
  };
}

/** A map can stand without its cross-validation, so a refusal of that is only a warning. */
async function crossValidate(setup: ModelledSetup, step: Step, warnings: string[]) {
  try {
    return await step("Cross-validating", (control) => scoreModel(scoreJob(setup, setup.model), control));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    warnings.push(`There is no cross-validation. ${error.message}`);
    return null;
  }
}

/** As in a formula, the interval allows for the error of a fitted model, and takes a given one as known. */
async function areasAboveLimit(setup: ModelledSetup, isFitted: boolean, step: Step): Promise<string[]> {
  const { threshold } = setup.settings.data;
  if (threshold === null) return [];
  const job = areaJob(setup, [threshold]);
  const template = isFitted ? job.template : { ...job.template, note: undefined };
  return areaSentences(setup, await step("Finding the area", (run) => calculateAreas({ ...job, template }, run)));
}

/** Runs `krigsheet map`, and returns what it prints. */
export async function mapCommand(args: string[], terminal: Terminal = process.stderr): Promise<string> {
  const { values: flags, positionals } = readFlags(args);
  const { out = [], variogram, title, force } = flags;
  const path = fileAmong("map", positionals);
  const paths = [...out, ...(variogram === undefined ? [] : [variogram])];
  if (paths.length === 0) throw new Error("krigsheet map needs a file to write, such as --out map.svg.");
  if (variogram !== undefined && !/\.svg$/i.test(variogram))
    throw new Refusal(`--variogram ${variogram}: the figure is an SVG file. End the name in .svg.`);
  const [writers, style] = [out.map(writerFor), styleOf(flags)];
  const labels = wordOf("labels", SAMPLE_LABELS, flags.labels) ?? "none";
  const functionPrefix = prefixOf(flags.namespace);
  if (functionPrefix && !out.some(isWorkbook))
    throw new Refusal("--namespace does nothing without a workbook to write. Remove it, or add --out report.xlsx.");
  const inputs = [path, ...(flags.boundary === undefined ? [] : [flags.boundary])];
  requireWritable(paths, inputs, force);

  const step = stepsOn(terminal);
  const { file, options, crs, warnings, ...read } = await openInputs(path, flags, step);
  warnings.push(...requireCrsFor(out, crs));
  if (out.some(isWorkbook)) requireRoomFor(file);
  const setup = read.modelled ?? (await step("Fitting the model", (control) => withFittedModel(read.setup, control)));
  warnings.push(...(await step("Checking the samples", (control) => warningsFor(setup, control))));
  const withUnit = withUnitOf(setup, crs);
  const ids = labels === "ids" ? await readSampleIds(cellsOf(file.table), file.source, setup.samples) : null;
  const krige = (grid: Parameters<typeof mapJob>[1]) =>
    step("Kriging the map", (control) => calculateOneMap(mapJob(setup, grid), control));
  const map = await krige(options.cells === undefined ? roundGrid(setup, options.step) : {});
  const score = await crossValidate(setup, step, warnings);
  const areas = await areasAboveLimit(withUnit, !read.modelled, step);

  const systems = crs ? [crsLabel(crs)] : [];
  const content = once(async () => {
    const fine = (options.cells ?? options.step) === undefined ? map : await krige(roundGrid(setup));
    const notes = [[...areas.slice(-1), ...systems.map((system) => `Coordinates: ${system}.`)].join(" ")];
    return mapContent(withUnit, fine, { score, labels, ids, title, notes });
  });
  const workbook = once(() =>
    step("Writing the workbook", async (control) => {
      const levels = style.levels && { layer: setup.settings.map.layer, values: style.levels };
      const figure = { ...style, title: title ?? "", levels, labels };
      const parts = { samples: file, boundary: read.boundaryTable, setup, crs: crs?.code ?? null, figure };
      const written = await mapWorkbook(parts, control);
      if (written.whyValues) warnings.push("The results are too large for formulas, so the workbook holds values.");
      return writeXlsx(written.file, { functionPrefix });
    }),
  );
  const work: MapWork = { setup, map, content, style, crs, workbook };
  const files: OutputFile[] = [];
  for (const [index, write] of writers.entries()) files.push({ path: out[index], content: await write(work) });
  if (variogram !== undefined) {
    const classes = await step("Calculating the variogram", (run) => calculateVariograms(variogramJob(setup), run));
    files.push({ path: variogram, content: variogramFigure(variogramContent(withUnit, classes)).svg });
  }
  // A file may have appeared during the work.
  requireWritable(paths, inputs, force);
  writeFiles(files);

  const labelled = (label: string, texts: string[]) => texts.map((each): ReportLine => [label, each]);
  return reportText([
    ...analysisLines(setup, map, score),
    ...labelled("CRS", systems),
    ...labelled("Boundary", read.boundaryRemarks),
    ...labelled("Area", areas),
    ...labelled("Warning", warnings),
    ...labelled("Wrote", paths),
  ]);
}
