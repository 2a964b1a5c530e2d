import type { Argument, Rows } from "../../cells/cell";
import { BadCell, isOmitted } from "../../cells/input/range";
import { noSamplesError, type ParsedSamples } from "../../cells/input/samples";
import { tableWithHeader } from "../../cells/layout";
import { modelText } from "../../cells/models/model-writer";
import type { FunctionOptions } from "../../cells/options/option-values";
import { describeSearch, searchFor } from "../../cells/options/search";
import { dataFindings, type Finding } from "../../cells/output/findings";
import { pluralise } from "../../cells/wording";
import { instabilityMessage, invalidTypes } from "../../core/kriging/instability";
import type { KrigingSetup } from "../../core/kriging/setup";
import { curvesOf } from "../../core/models/anisotropy";
import { nuggetOf, totalSill } from "../../core/models/evaluate";
import { families } from "../../core/models/families";
import { Refusal } from "../../core/refusal";
import type { Search } from "../../core/search/search";
import { datasetOf, run } from "../../workers/jobs";
import type { Call } from "./run-handler";
import { coreSamples } from "./autofit";
import { driftOf } from "./drift";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging, resolveMethod } from "./kriging-setup";

const MAX_BAD_CELLS = 20;
/** Past this condition number, small changes in the data move the weights a great deal. */
const ILL_CONDITIONED = 1e8;

function errorFinding(problem: unknown): Finding {
  if (!(problem instanceof Refusal)) throw problem;
  return { level: "Error", text: problem.message, cell: problem instanceof BadCell ? problem.place : undefined };
}

function modelWarnings(setup: KrigingSetup, condition: number): string[] {
  const { model, samples } = setup;
  const structures = model.filter(({ sill }) => sill > 0);
  const curves = curvesOf(structures);
  const hasNugget = nuggetOf(model) > 1e-6 * totalSill(model) || samples.errors !== undefined;
  const isGaussian =
    curves.some(({ type }) => type === "gaussian") &&
    curves.every(({ type }) => type === "gaussian" || type === "nugget");
  const remedy = "Add a small nugget (1% of the sill, say).";
  const warnings = invalidTypes(structures, samples.locations.dimensions).map(
    (type) =>
      `The ${type} type is valid only up to ${families[type].maxDimensions}-D, so it may give negative variances here. The spherical type is safe.`,
  );
  if (condition === Infinity) return [...warnings, `Kriging would be refused. ${instabilityMessage(setup)}`];
  if (condition > ILL_CONDITIONED) {
    return [
      ...warnings,
      `The kriging equations are close to unstable, so estimates may swing far outside the data. ${remedy}`,
    ];
  }
  return isGaussian && !hasNugget
    ? [...warnings, `A Gaussian model with no nugget makes the equations unstable where samples are close. ${remedy}`]
    : warnings;
}

const searchInfo = (search: Search, { locations }: ParsedSamples): Finding => ({
  level: "Info",
  text: `Search: ${describeSearch(search, locations.count)}.`,
});

async function modelFindings(
  call: Call,
  samples: ParsedSamples,
  model: Argument,
  options: FunctionOptions,
): Promise<Finding[]> {
  const { setup } = await prepareKriging(call, samples, model, options);
  const condition = await run("condition", null, call, datasetOf("kriger", setup));
  const warnings = modelWarnings(setup, condition).map((text): Finding => ({ level: "Warning", text }));
  const name = `${isOmitted(model) ? "The automatic model" : "The model"}, ${modelText(setup.model)},`;
  return [
    searchInfo(setup.search, samples),
    ...(warnings.length > 0 ? warnings : [{ level: "Info", text: `${name} gives stable equations.` } as const]),
  ];
}

function searchFinding(samples: ParsedSamples, options: FunctionOptions): Finding {
  try {
    return searchInfo(searchFor(options, samples, samples.locations.count), samples);
  } catch (problem) {
    return errorFinding(problem);
  }
}

/** What is worth knowing of the data and the model, errors first. Only bad options are refused. */
export async function findingsFor(
  call: Call,
  args: SampleArguments & { model: Argument },
  fitsModel: boolean,
): Promise<Finding[]> {
  const options = resolveMethod(optionsFor(call, args.options));
  const findings: Finding[] = [];
  let badCells = 0;
  const onBadCell = (problem: BadCell): void => void (badCells++ < MAX_BAD_CELLS && findings.push(errorFinding(problem)));
  try {
    const samples = await samplesFor(call, args, { ...options, onBadCell });
    if (badCells > MAX_BAD_CELLS)
      findings.push({ level: "Error", text: `${pluralise(badCells - MAX_BAD_CELLS, "more cell")} can't be read.` });
    if (samples.locations.count === 0) throw noSamplesError();
    const plane = samples.geometry === "distances" ? undefined : await driftOf(call, "linear", samples);
    const survey = await run(
      "diagnoseSamples",
      { samples: coreSamples(samples, plane), plane: plane?.form, transform: options.transform },
      call,
    );
    findings.push(...dataFindings(samples, survey, options, args));
    const withoutModel = [searchFinding(samples, options)];
    const onRefusal = (problem: unknown): Finding[] => [
      ...withoutModel.filter(({ level }) => level === "Info"),
      errorFinding(problem),
    ];
    findings.push(
      ...(fitsModel || !isOmitted(args.model)
        ? await modelFindings(call, samples, args.model, options).catch(onRefusal)
        : withoutModel),
    );
  } catch (problem) {
    findings.push(errorFinding(problem));
  }
  return ["Error", "Warning", "Info"].flatMap((level) => findings.filter((finding) => finding.level === level));
}

export async function findingRows(call: Call, args: SampleArguments & { model: Argument }): Promise<Rows> {
  const findings = await findingsFor(call, args, true);
  return tableWithHeader(
    ["Level", "Finding"],
    findings.map(({ level, text }) => [level, text]),
  );
}
