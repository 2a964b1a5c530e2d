import type { Argument } from "../../cells/cell";
import { cachedSamplesIn } from "../../cells/input/sample-cache";
import type { ParsedSamples, SampleRules } from "../../cells/input/samples";
import type { FunctionOptions } from "../../cells/options/option-values";
import { readOptions, rejectUnusedOptions } from "../../cells/options/options";
import { Refusal } from "../../core/refusal";
import { paced } from "../../workers/pacing";
import type { Call } from "./run-handler";
import { optionsOf, reasonsOf } from "./option-groups";

/** The arguments that nearly every function has. */
export interface SampleArguments {
  coords: Argument;
  values: Argument;
  options: Argument;
}

function checkTransform(options: FunctionOptions, name: string): void {
  const { transform = "none", threshold, error } = options;
  const allowed = name === "KRIGSIM" ? ["nscore", "none"] : ["log", "indicator", "none"];
  if (!allowed.includes(transform)) {
    throw new Refusal(
      `options: ${name} takes transform=${allowed[0]} or ${allowed[1]}, not ${transform}. Use one of those.`,
    );
  }
  if (transform !== "indicator") return;
  if (threshold === undefined)
    throw new Refusal("options: transform=indicator needs a threshold. Add one, such as threshold=500.");
  if (error)
    throw new Refusal("options: an indicator is 0 or 1, and has no error variance. Remove error, and use a nugget.");
}

export function optionsFor({ name }: Pick<Call, "name">, argument: Argument): FunctionOptions {
  const allowed = optionsOf[name as keyof typeof optionsOf];
  const options = readOptions(argument, name, allowed, reasonsOf[name]);
  checkTransform(options, name);
  // Where there are outputs, a threshold may wait for its own, so that one cell can switch between them.
  if (options.transform !== "indicator" && !/^KRIG(GRID|VAR)$|KRIGE$/.test(name)) {
    rejectUnusedOptions(options, ["threshold"], "without transform=indicator");
  }
  return options;
}

export function samplesFor(
  call: Call,
  { coords, values }: Omit<SampleArguments, "options">,
  rules: SampleRules,
): Promise<ParsedSamples> {
  return paced(cachedSamplesIn(coords, values, rules), call);
}

/** The second variable of co-kriging, which is never transformed. */
export async function secondSamples(
  call: Call,
  coords: Argument,
  values: Argument,
  first: ParsedSamples,
  { missing }: FunctionOptions,
) {
  const { geometry } = first;
  if (geometry === "distances") {
    throw new Refusal(
      `options: ${call.name} needs the distances between the two sets of samples. Give coordinates, not geometry=distances.`,
    );
  }
  const second = await samplesFor(call, { coords, values }, { missing, geometry, suffix: "2" });
  const [own, other] = [first, second].map(({ coordinates }) => coordinates.dimensions);
  if (own === other) return second;
  throw new Refusal(`coords2 has ${other} coordinates, but coords has ${own}. Select the same ones for both.`);
}
