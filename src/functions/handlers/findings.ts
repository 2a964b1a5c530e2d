import type { Argument, Rows } from "../../cells/cell";
import { BadCell, isOmitted } from "../../cells/input/range";
import { noSamplesError, type ParsedSamples } from "../../cells/input/samples";
import { tableWithHeader } from "../../cells/layout";
import { describeTransform } from "../../cells/models/model-transform";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import {
  dataFindings,
  errorFinding,
  extentFindings,
  info,
  LEVELS,
  searchFinding,
  type Finding,
} from "../../cells/output/findings";
import { ellipseFindings, modelFindings, varianceFindings } from "../../cells/output/model-findings";
import { nonDetectFindings } from "../../cells/output/non-detect-findings";
import { pluralise } from "../../cells/wording";
import { systemsWithin } from "../../core/checks/work";
import { SAFE_CONDITION } from "../../core/kriging/group-rules";
import type { KrigingSetup } from "../../core/kriging/setup";
import { Refusal } from "../../core/refusal";
import { datasetOf, run } from "../../workers/jobs";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { coreSamples } from "./autofit";
import { automaticChoice } from "./automatic-transform";
import { withExpectedValues } from "./censoring";
import { driftOf } from "./drift";
import { forecastFindings, krigingWorkOf } from "./forecast";
import { prepareKriging, resolveMethod } from "./kriging-setup";
import type { Call } from "./run-handler";

const MAX_BAD_CELLS = 20;
/** Fewer of a search's systems are tested where they are large, so that the check of a long job is not itself one. */
const TESTING_SECONDS = 2;

/**
 * Whether a given model is far from the samples' variance. The setup's pseudo-observations follow that model, so censored
 * samples take their expected values under an automatic one. If none can be fitted, there is nothing to compare with.
 */
async function mismatchOf(call: Call, setup: KrigingSetup, samples: ParsedSamples, { transform }: FunctionOptions) {
  const observed = await withExpectedValues(call, samples).catch((problem: unknown) =>
    problem instanceof Refusal ? undefined : Promise.reject(problem),
  );
  if (!observed) return undefined;
  const { values, errors } = observed;
  return run(
    "varianceMismatch",
    { setup: { ...setup, samples: { ...setup.samples, values, errors } }, transform },
    call,
  );
}

/** The findings about the search, the model and long jobs. An omitted model is checked only if `fitsModel`. */
async function krigingFindings(
  call: Call,
  samples: ParsedSamples,
  locationCount: number,
  model: Argument,
  options: FunctionOptions,
  fitsModel: boolean,
): Promise<Finding[]> {
  const search = searchFor(options, samples, samples.locations.count);
  const isAutomatic = isOmitted(model);
  const withoutModel = () => [searchFinding(search, samples), ...extentFindings(samples)];
  try {
    if (isAutomatic && !fitsModel) {
      requireSolvable(search, [samples.locations.count]);
      const work = await krigingWorkOf(call, samples, locationCount, { search }, options);
      return [...withoutModel(), ...(await forecastFindings(call, samples, work, options))];
    }
    const { setup } = await prepareKriging(call, samples, model, options);
    const work = await krigingWorkOf(call, samples, locationCount, setup, options);
    const condition = await run("condition", systemsWithin(TESTING_SECONDS, work), call, datasetOf("kriger", setup));
    // A group's matrix is worse conditioned than one neighbourhood's.
    work.hasGroups &&= condition < SAFE_CONDITION / 10;
    const mismatch = isAutomatic ? undefined : await mismatchOf(call, setup, samples, options);
    const elliptical = searchFor({ ...options, search: "ellipse" }, samples, samples.locations.count, setup.model);
    return [
      // A model can turn the search into an ellipse, so the search is described again.
      searchFinding(setup.search, samples),
      ...extentFindings(samples, isAutomatic ? undefined : setup.model),
      ...varianceFindings(mismatch, options),
      ...ellipseFindings(setup.search, elliptical),
      ...modelFindings(setup, condition, isAutomatic),
      ...(await forecastFindings(call, samples, work, options)),
    ];
  } catch (problem) {
    return [...withoutModel(), errorFinding(problem)];
  }
}

/** Checks the samples and the model, and lists the errors first. Bad data is reported; only bad options throw. */
export async function findingsFor(
  call: Call,
  args: SampleArguments & { model: Argument },
  fitsModel: boolean,
): Promise<Finding[]> {
  const options = resolveMethod(optionsFor(call, args.options));
  if (options.transform !== "indicator" && !options.output?.includes("probability"))
    rejectUnusedOptions(options, ["threshold"], "without transform=indicator or output=probability");
  const findings: Finding[] = [];
  let badCells = 0;
  const onBadCell = (problem: BadCell): void => {
    if (++badCells <= MAX_BAD_CELLS) findings.push(errorFinding(problem));
  };
  try {
    const samples = await samplesFor(call, args, { ...options, onBadCell });
    if (badCells > MAX_BAD_CELLS)
      findings.push({ level: "Error", text: `${pluralise(badCells - MAX_BAD_CELLS, "more cell")} can't be read.` });
    findings.push(...nonDetectFindings(samples.nonDetects, options));
    if (samples.locations.count === 0) throw noSamplesError();
    const plane = samples.geometry === "distances" ? undefined : await driftOf(call, "linear", samples);
    const diagnostics = await run(
      "diagnoseSamples",
      { samples: coreSamples(samples, plane), plane: plane?.form, transform: samples.transform },
      call,
    );
    findings.push(...dataFindings(samples, diagnostics, options, args.coords));
    const choice = automaticChoice(samples);
    if (choice) findings.push(info(`transform=auto kriges ${describeTransform(choice)}.`));
    findings.push(...(await krigingFindings(call, samples, diagnostics.locations, args.model, options, fitsModel)));
  } catch (problem) {
    findings.push(errorFinding(problem));
  }
  return LEVELS.flatMap((level) => findings.filter((finding) => finding.level === level));
}

export async function findingRows(call: Call, args: SampleArguments & { model: Argument }): Promise<Rows> {
  const findings = await findingsFor(call, args, true);
  return tableWithHeader(
    ["Level", "Finding"],
    findings.map(({ level, text }) => [level, text]),
  );
}
