import type { ParsedSamples } from "../../cells/input/samples";
import { readDirection } from "../../cells/options/classes";
import { GRID_OPTIONS, gridLayoutFor, requireGridFits } from "../../cells/options/grid";
import { hasSquareCells } from "../../cells/options/grid-cells";
import type { FunctionOptions } from "../../cells/options/option-values";
import { outputSettings, readOutputs } from "../../cells/output/estimates";
import { errorFinding, type Finding } from "../../cells/output/findings";
import { krigingTimeFindings, validationTimeFindings, variogramTimeFindings } from "../../cells/output/time-findings";
import { bandShare, type KrigingWork } from "../../core/checks/work";
import { suitsGroups } from "../../core/kriging/group-rules";
import { detailFor, type Output } from "../../core/kriging/outputs";
import { Detail } from "../../core/kriging/setup";
import type { Model } from "../../core/models/model";
import { usesAllSamples, type Search } from "../../core/search/search";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { blockOf } from "./kriging-setup";
import type { Call } from "./run-handler";

/** `count` is the number of distinct locations. */
export async function krigingWorkOf(
  call: Call,
  { locations }: ParsedSamples,
  count: number,
  { search, model }: { search: Search; model?: Model },
  { drift, method }: FunctionOptions,
): Promise<KrigingWork> {
  const hasGroups = suitsGroups({ samples: { locations }, search, drift: drift ?? method === "universal" });
  const work = { samples: count, model, band: model && bandShare(locations, model), hasGroups };
  if (usesAllSamples(search, count)) return work;
  const sizes =
    search.radius < Infinity ? await run("neighbourhoodSizes", { locations, search }, call) : [search.nearest];
  return { ...work, neighbourhoods: sizes.map((size) => Math.min(size, count)) };
}

/** The size of KRIGGRID's map, if there can be one. What it would refuse is an error only if the options ask for a map. */
async function mapOf(call: Call, samples: ParsedSamples, options: FunctionOptions, model?: Model) {
  const errors: Finding[] = [];
  let size: number[] | undefined;
  try {
    // The level doesn't change the work.
    const level = { z: samples.coordinates.dimensions === 3 ? 0 : undefined, ...options };
    const isSquare = !model || hasSquareCells(samples, options, model, false);
    const { axes } = await paced(gridLayoutFor(samples, level, isSquare), call);
    requireGridFits(axes, {});
    size = axes.map(({ count }) => count);
    // A map that is too large for this spreadsheet can still be written as values.
    requireGridFits(axes, call);
  } catch (problem) {
    const error = errorFinding(problem);
    if (GRID_OPTIONS.some((name) => name in options)) errors.push(error);
  }
  return { size, errors };
}

/** Warns of the jobs that would be long with these samples and options: a map, cross-validation and a variogram. */
export async function forecastFindings(
  call: Call,
  samples: ParsedSamples,
  kriging: KrigingWork,
  options: FunctionOptions,
): Promise<Finding[]> {
  const { transform, limits } = samples;
  const block = blockOf(options, samples);
  const settings = outputSettings(options, (transform ?? limits) && { transform, limits });
  const needsVariance = (outputs: Output[]) => detailFor(outputs, settings, !!block) !== Detail.Estimate;
  const { size, errors } = await mapOf(call, samples, options, kriging.model);
  const map = {
    size,
    needsVariance: needsVariance(readOutputs(options)),
    estimateNeedsVariance: needsVariance(["estimate"]),
    points: block ? block.points ** block.size.length : 1,
    krigesPoints: Boolean(block && transform),
  };
  return [
    ...errors,
    ...(size || errors.length === 0 ? krigingTimeFindings(kriging, map, options) : []),
    ...validationTimeFindings(kriging, options),
    ...variogramTimeFindings(samples.locations, options.estimator === "cressie" || !!readDirection(options, samples)),
  ];
}
