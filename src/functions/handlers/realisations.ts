import type { Argument, Rows } from "../../cells/cell";
import { isOmitted } from "../../cells/input/range";
import type { ParsedSamples } from "../../cells/input/samples";
import { snapTargetsTogether } from "../../cells/input/snapping";
import { targetsIn } from "../../cells/input/targets";
import { alignedRows, requireAlignedResultFits } from "../../cells/layout";
import { requireSill } from "../../cells/models/model-checks";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import { inverse } from "../../core/data/transform";
import { Refusal } from "../../core/refusal";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { automaticModel, coreSamples, withDefaultSearch } from "./autofit";
import { transformedMean } from "./back-transform";
import { censoredSamples } from "./censoring";
import { givenModel } from "./kriging-setup";
import type { Call } from "./run-handler";

function simulationOptions(call: Call, argument: Argument): FunctionOptions {
  const options: FunctionOptions = { transform: "nscore", ...optionsFor(call, argument) };
  const { transform, mean, decluster, geometry } = options;
  if (transform === "nscore")
    rejectUnusedOptions(options, ["mean"], "without transform=none, auto, log, boxcox or indicator");
  if (decluster === "yes" && mean !== undefined) rejectUnusedOptions(options, ["decluster"], "with a given mean");
  if (transform === "indicator" && mean !== undefined && (mean < 0 || mean > 1))
    throw new Refusal(`options: an indicator's mean is a share, and this is ${mean}. Give one from 0 to 1.`);
  if (geometry === "distances") {
    throw new Refusal(
      "options: simulation needs the distances between the targets too. Give coordinates, not geometry=distances.",
    );
  }
  return options;
}

/** DECLUSTER's weights, which follow the values in their own units. */
function declusteringWeights(call: Call, { locations, values, transform }: ParsedSamples): Promise<Float64Array> {
  const own = transform ? values.map((value) => inverse(transform, value)) : values;
  return run("declusterWeights", { locations, values: own }, call);
}

/** The samples with normal scores in place of their values, and of their limits if they are censored. */
async function asNormalScores(call: Call, samples: ParsedSamples, weights?: Float64Array): Promise<ParsedSamples> {
  const censored = censoredSamples(samples);
  if (!censored) return { ...samples, values: await run("normalScores", { values: samples.values, weights }, call) };
  const values = await run("censoredScores", { values: censored.values, sides: censored.sides, weights }, call);
  return { ...samples, values, nonDetects: samples.nonDetects && { ...samples.nonDetects, limits: values } };
}

export async function simulationRows(
  call: Call,
  args: SampleArguments & Record<"targets" | "model", Argument>,
): Promise<Rows> {
  const options = simulationOptions(call, args.options);
  const { realisations = 1, seed = 1, mean } = options;
  const scores = options.transform === "nscore";
  const samples = await samplesFor(call, args, options);
  const targets = await paced(targetsIn(args.targets, samples, options), call);
  requireAlignedResultFits(targets, realisations, call, "Use fewer targets or realisations.");
  const count = samples.locations.count + targets.locations.count;
  requireAlignedResultFits(
    { ...targets, records: count, across: false },
    realisations,
    {},
    "Samples count as rows too. Use fewer realisations.",
  );
  requireSolvable(searchFor(options, samples, count), [count]);
  const weights = options.decluster === "yes" ? await declusteringWeights(call, samples) : undefined;
  const fitted = async () => {
    const modelled = scores ? await asNormalScores(call, samples, weights) : samples;
    return automaticModel(call, modelled, undefined, options);
  };
  const { model, hasMixedUnits } = isOmitted(args.model)
    ? await fitted()
    : { model: givenModel(call, args.model, samples, options), hasMixedUnits: false };
  requireSill(model, "simulation", "OKRIGE");
  const { transform, limits } = samples;
  const backTransform = (transform ?? limits) && { transform, limits };
  const plan = {
    samples: censoredSamples(samples) ?? coreSamples(samples),
    weights,
    targets: await paced(snapTargetsTogether(targets.locations, samples.locations), call),
    model,
    search: searchFor(withDefaultSearch(options, hasMixedUnits), samples, count, model),
    scores,
    isIndicator: options.transform === "indicator",
    backTransform,
    mean: mean === undefined ? undefined : transformedMean(mean, backTransform, model),
    realisations,
    seed,
  };
  const fields = await run("simulateValues", plan, call);
  const names = Array.from({ length: realisations }, (_, r) => `Realisation ${r + 1}`);
  return paced(
    alignedRows(targets, names, (target, r) => fields[target * realisations + r]),
    call,
  );
}
