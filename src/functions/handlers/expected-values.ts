import type { ParsedSamples } from "../../cells/input/samples";
import { inverse } from "../../core/data/transform";
import type { Control } from "../../workers/control";
import { withAutomaticTransform } from "./automatic-transform";
import { withExpectedValues } from "./censoring";

/**
 * One number for each censored sample, for a variable that the user can't transform. It is found on the scale that
 * `transform=auto` would choose, since on their own scale skewed concentrations would be expected far below 0.
 */
export async function withExpectedValuesInOwnUnits(control: Control, samples: ParsedSamples): Promise<ParsedSamples> {
  if (!samples.nonDetects?.isCensored) return samples;
  const { sides } = samples.nonDetects;
  const found = await withExpectedValues(control, await withAutomaticTransform(control, samples, null, {}));
  const { transform, limits, nonDetects } = found;
  const values = found.values.map((expected, i) => {
    if (sides[i] === 0) return samples.values[i];
    return Math.max(limits?.least ?? -Infinity, transform ? inverse(transform, expected) : expected);
  });
  return { ...samples, values, nonDetects };
}
