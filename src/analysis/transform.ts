import { isUntransformed, LOGARITHM, UNTRANSFORMED, type Transform } from "../core/data/transform";
import type { Settings } from "./settings";

/** What a model table must record for `transform=auto`; undefined under any other transform. */
export function recordedTransform({ data }: Settings): Transform | undefined {
  return data.transform === "auto" ? (data.chosenTransform ?? UNTRANSFORMED) : undefined;
}

/** The Box–Cox transform that the values go through, whether named or chosen; null if there is none. */
export function powerTransform(settings: Settings): Transform | null {
  const { data } = settings;
  if (data.transform === "boxcox") return data.chosenTransform;
  const transform = data.transform === "log" ? LOGARITHM : recordedTransform(settings);
  return transform && !isUntransformed(transform) ? transform : null;
}

/** Whether the automatic transform has yet to be chosen, so that nothing can be modelled. */
export const awaitsTransform = ({ data }: Settings): boolean => data.transform === "auto" && !data.chosenTransform;
