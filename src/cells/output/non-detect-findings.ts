import type { NonDetects } from "../input/qualified-results";
import type { FunctionOptions } from "../options/option-values";
import type { Finding } from "./findings";

const TREATMENTS = {
  censored: "A non-detect is known only to lie below its limit.",
  half: "A non-detect counts as half its limit.",
  limit: "A non-detect counts as its limit.",
  zero: "A non-detect counts as 0.",
};

/** One finding for all the results that are not plain numbers: an error until the options say how to treat them. */
export function nonDetectFindings(
  nonDetects: NonDetects | undefined,
  { nondetect, transform = "none" }: FunctionOptions,
): Finding[] {
  if (!nonDetects) return [];
  const { counts, description, place, refusal } = nonDetects;
  const details = { cell: place, nonDetects: counts };
  if (refusal || !nondetect) {
    const advice = nondetect ? undefined : ({ nondetect: "censored" } as const);
    return [{ level: "Error", text: refusal?.message ?? description, advice, ...details }];
  }
  const treatments = [
    counts.below > 0 && TREATMENTS[nondetect],
    counts.below > 0 &&
      nondetect === "censored" &&
      transform === "none" &&
      "If no value can be negative, add transform=auto.",
    counts.above > 0 &&
      `A result above the range ${nondetect === "censored" ? "is known only to lie above" : "counts as"} its limit.`,
    counts.estimate > 0 && "An estimate counts as its number.",
  ];
  return [{ level: "Info", text: [`${description}.`, ...treatments.filter(Boolean)].join(" "), ...details }];
}
