import type { SampleDiagnostics } from "../../core/checks/diagnostics";
import { looksLikeDegrees } from "../../core/checks/heuristics";
import { boundingBox } from "../../core/geometry/coordinates";
import { describeExtents, unequalExtents, whyAxisIsLost } from "../../core/geometry/extents";
import type { Model } from "../../core/models/model";
import { followsExtents } from "../../core/models/stretch";
import { Refusal } from "../../core/refusal";
import type { Search } from "../../core/search/search";
import type { Argument } from "../cell";
import type { NonDetects } from "../input/qualified-results";
import { BadCell, isLabel, plainValue, rangeOf, recordAt, recordNoun, type CellFault } from "../input/range";
import type { ParsedSamples } from "../input/samples";
import type { FunctionOptions } from "../options/option-values";
import { describeSearch } from "../options/search";
import { formatRounded, pluralise } from "../wording";

/** The most serious first. */
export const LEVELS = ["Error", "Warning", "Info"] as const;

/** Options to set. `missing` joins the codes that are already named, and `swapAxes` exchanges x and y. */
export type Advice = Pick<
  FunctionOptions,
  "missing" | "geometry" | "drift" | "transform" | "nondetect" | "search" | "nearest"
> & {
  swapAxes?: true;
};

/** One row of KRIGCHECK. */
export interface Finding {
  level: (typeof LEVELS)[number];
  text: string;
  /** The cell that it is about, if any. */
  cell?: BadCell["place"];
  /** The option that the text suggests, if any. */
  advice?: Advice;
  /** The text's second suggestion, if it has two. */
  otherAdvice?: Advice;
  /** Whether it foretells a long job. */
  isForecast?: true;
  /** On the one finding that counts the rows: how many are used. */
  rowsUsed?: number;
  /** On the one finding about non-detects: how many cells are of each kind. */
  nonDetects?: NonDetects["counts"];
}

const STRONG_TREND = 0.25;
const STRONG_SKEW = 1;

export const info = (text: string): Finding => ({ level: "Info", text });
export const warning = (text: string, more?: Pick<Finding, "cell" | "advice">): Finding => ({
  level: "Warning",
  text,
  ...more,
});

function adviceFor({ code, isAngle, isSwapped }: CellFault = {}): Pick<Finding, "advice" | "otherAdvice"> {
  if (code !== undefined) return { advice: { missing: [code] }, otherAdvice: { missing: ["none"] } };
  if (isAngle) return { advice: { geometry: "lonlat" } };
  return isSwapped ? { advice: { swapAxes: true } } : {};
}

/** A refusal as a finding. Any other error is thrown again. */
export function errorFinding(problem: unknown): Finding {
  if (!(problem instanceof Refusal)) throw problem;
  if (!(problem instanceof BadCell)) return { level: "Error", text: problem.message };
  return { level: "Error", text: problem.message, cell: problem.place, ...adviceFor(problem.fault) };
}

export const searchFinding = (search: Search, { values }: ParsedSamples): Finding =>
  info(`Search: ${describeSearch(search, values.length)}.`);

function cellOf({ across, rows }: ParsedSamples, argument: string, sample: number): Finding["cell"] {
  return across ? { argument, row: 0, column: rows[sample] } : { argument, row: rows[sample], column: 0 };
}

function rowFindings(samples: ParsedSamples, { locations, firstDuplicate }: SampleDiagnostics): Finding[] {
  const { records, rows, header } = samples;
  const noun = recordNoun(samples);
  const skipped = records - rows.length;
  const why = header >= 0 ? "headers, blanks or missing values" : "blanks or missing values";
  const used = info(
    `${pluralise(rows.length, noun)} used, and ${skipped > 0 ? `${skipped.toLocaleString("en")} skipped (${why})` : "none skipped"}.`,
  );
  used.rowsUsed = rows.length;
  if (!firstDuplicate) return [used];
  const [later, earlier] = firstDuplicate.map((sample) => rows[sample] + 1);
  const text =
    `${pluralise(rows.length - locations, noun)} merged with another at the same location, such as ${noun}s ${earlier} and ${later}. ` +
    `Kriging averages them, which leaves ${pluralise(locations, "location")}.`;
  return [used, warning(text, { cell: cellOf(samples, "coords", firstDuplicate[0]) })];
}

function codeFindings(samples: ParsedSamples, { codes }: SampleDiagnostics, { missing }: FunctionOptions): Finding[] {
  if (missing?.includes("none")) return [];
  return codes.map(({ code, first, count }) =>
    warning(
      `${code} looks like a missing-value code (${pluralise(count, "time")}, first in ${recordNoun(samples)} ${samples.rows[first] + 1}). If it is, add the option missing=${code}.`,
      { cell: cellOf(samples, "values", first), advice: { missing: [code] } },
    ),
  );
}

function summaryFindings(samples: ParsedSamples): Finding[] {
  if (!samples.summaryRow) return [];
  const { record, statistic } = samples.summaryRow;
  const noun = recordNoun(samples);
  const text = `The value in ${noun} ${record + 1} is the ${statistic} of those before it, so that ${noun} may be a summary, and no sample. If it is, leave it out of the ranges.`;
  return [warning(text, { cell: cellOf(samples, "values", samples.rows.indexOf(record)) })];
}

function degreeFindings({ geometry, coordinates, header, across }: ParsedSamples, coords: Argument): Finding[] {
  if (geometry !== "planar" || coordinates.dimensions !== 2) return [];
  const range = rangeOf("coords", coords);
  const names = header < 0 || across ? [] : recordAt(range, header).filter(isLabel).map(plainValue);
  const isNamed = names.some((name) => /^\s*(lon|lng|lat)/i.test(String(name)));
  if (!isNamed && !looksLikeDegrees(boundingBox(coordinates), coordinates.data)) return [];
  return [
    warning(
      "The coordinates look like degrees. If they are, put longitude first and add the option geometry=lonlat, as a degree east is shorter than a degree north.",
      { advice: { geometry: "lonlat" } },
    ),
  ];
}

/** Beyond this ratio of extents, a model that ignores a difference of units all but ignores the short axis. */
const HARMFUL_RATIO = 40;

/** Says when the axes may be in different units. It is a warning if `givenModel` makes no allowance for that. */
export function extentFindings({ geometry, coordinates }: ParsedSamples, givenModel?: Model): Finding[] {
  const lostAxis = geometry === "planar" && givenModel && whyAxisIsLost(coordinates);
  if (lostAxis) return [warning(`The axes seem to be in different units: ${lostAxis}`)];
  const extents = geometry === "planar" && unequalExtents(coordinates);
  if (!extents) return [];
  const opening = `The axes may be in different units, as ${describeExtents(extents)}.`;
  if (!givenModel)
    return [info(`${opening} The automatic model tests for that, and AUTOFIT's Note gives its verdict.`)];
  if (followsExtents(givenModel, extents)) return [info(`${opening} The model's ranges allow for that.`)];
  const text = `${opening} If they are, this model doesn't suit them: leave it out, use AUTOFIT, or rescale the axes. A long thin site in one unit needs no change.`;
  return [extents.ratio > HARMFUL_RATIO ? warning(text) : info(text)];
}

function distributionFindings(
  { values }: ParsedSamples,
  diagnostics: SampleDiagnostics,
  { transform = "none", drift }: FunctionOptions,
): Finding[] {
  if (diagnostics.isConstant)
    return [warning("The values are all the same, so every estimate will be too, and no model can be fitted.")];
  const findings: Finding[] = [];
  if (diagnostics.trendRSquared > STRONG_TREND) {
    const trend = `A linear trend explains ${Math.round(100 * diagnostics.trendRSquared)}% of the variance`;
    findings.push(
      drift
        ? info(`${trend}; the drift allows for it.`)
        : warning(`${trend}. Consider UKRIGE, with drift=linear in the variogram.`, { advice: { drift: "linear" } }),
    );
  }
  if (
    Math.abs(diagnostics.skewness) > STRONG_SKEW &&
    transform !== "indicator" &&
    transform !== "auto" &&
    values.length >= 8
  ) {
    const canLog = transform === "none" && diagnostics.skewness > 0 && values.every((value) => value > 0);
    findings.push(
      warning(
        `The ${transform === "log" ? "logarithms" : transform === "none" ? "values" : "transformed values"} are strongly skewed (skewness ${formatRounded(diagnostics.skewness, 2)}), so a few of them dominate the variogram. ` +
          `Consider ${canLog ? "transform=log" : "estimator=cressie, or normal scores from NSCORE"}.`,
        canLog ? { advice: { transform: "log" } } : {},
      ),
    );
  }
  return findings;
}

export function dataFindings(
  samples: ParsedSamples,
  diagnostics: SampleDiagnostics,
  options: FunctionOptions,
  coords: Argument,
): Finding[] {
  return [
    ...rowFindings(samples, diagnostics),
    ...summaryFindings(samples),
    ...codeFindings(samples, diagnostics, options),
    ...degreeFindings(samples, coords),
    ...distributionFindings(samples, diagnostics, options),
  ];
}
