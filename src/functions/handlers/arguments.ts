import type { Argument } from "../../cells/cell";
import { cachedSamplesIn } from "../../cells/input/sample-cache";
import type { ParsedSamples, SampleRules } from "../../cells/input/samples";
import { snapSecondSamples } from "../../cells/input/snapping";
import type { FunctionOptions } from "../../cells/options/option-values";
import { readOptions } from "../../cells/options/options";
import { Refusal } from "../../core/refusal";
import { paced } from "../../workers/pacing";
import { withAutomaticTransform, type AutomaticRules } from "./automatic-transform";
import { withIndicators } from "./censoring";
import type { FunctionDeclaration } from "./declaration";
import { withExpectedValuesInOwnUnits } from "./expected-values";
import type { Call } from "./run-handler";

/** The arguments that nearly every function has. */
export interface SampleArguments {
  coords: Argument;
  values: Argument;
  options: Argument;
}

export function optionsFor(declaration: FunctionDeclaration, argument: Argument): FunctionOptions {
  return { ...readOptions(argument, declaration), ...declaration.fixedOptions };
}

/** Reads the samples, and transforms them. A `model` is needed only for the choice that its table may record. */
export async function samplesFor(
  call: Call,
  { coords, values, model }: Omit<SampleArguments, "options"> & { model?: Argument },
  rules: AutomaticRules,
): Promise<ParsedSamples> {
  const withoutOption = call.options.includes("nondetect") ? undefined : call.name;
  const read = (given: SampleRules) => paced(cachedSamplesIn(coords, values, { ...given, withoutOption }), call);
  if (rules.transform === "auto") return withAutomaticTransform(call, await read(rules), model, rules);
  if (rules.nondetect !== "censored" || rules.transform !== "indicator") return read(rules);
  return withIndicators(call, await read({ ...rules, transform: "none" }), rules.threshold ?? 0);
}

/** Reads the second variable of co-kriging, which is never transformed, and has one number for each sample. */
export async function secondSamples(
  call: Call,
  coords: Argument,
  values: Argument,
  first: ParsedSamples,
  { missing, nondetect, detection }: FunctionOptions,
) {
  const { geometry } = first;
  if (geometry === "distances") {
    throw new Refusal(
      `options: ${call.name} needs the distances between the two sets of samples. Give coordinates, not geometry=distances.`,
    );
  }
  const second = await samplesFor(call, { coords, values }, { missing, geometry, nondetect, detection, suffix: "2" });
  const [own, other] = [first, second].map(({ coordinates }) => coordinates.dimensions);
  if (own === other) {
    const locations = await paced(snapSecondSamples(second.locations, first.locations), call);
    return withExpectedValuesInOwnUnits(call, { ...second, locations });
  }
  throw new Refusal(`coords2 has ${other} coordinates, but coords has ${own}. Select the same ones for both.`);
}
