import type { Argument } from "../../cells/cell";
import { boundaryIn } from "../../cells/input/boundary";
import { ALL_ZONES, type ZoneName } from "../../cells/input/boundary-rings";
import { locationsFor } from "../../cells/input/geometry";
import { isOmitted } from "../../cells/input/range";
import type { ParsedSamples } from "../../cells/input/samples";
import { readModelAndTransform } from "../../cells/models/model-reader";
import type { FunctionOptions } from "../../cells/options/option-values";
import { targetErrors } from "../../cells/output/estimates";
import { pluralise } from "../../cells/wording";
import type { PointSet } from "../../core/data/samples";
import type { Estimates } from "../../core/estimates";
import { xyzCoordinates, type Coordinates } from "../../core/geometry/coordinates";
import { thicknessOf, type Boundary } from "../../core/geometry/polygon";
import { blockOffsets } from "../../core/kriging/block";
import type { BackTransformPlan } from "../../core/kriging/back-transform";
import { detailFor, type Output } from "../../core/kriging/outputs";
import type { Block, Detail, KrigingSetup } from "../../core/kriging/setup";
import { limits } from "../../core/limits";
import { clamp } from "../../core/math/numbers";
import { nuggetOf } from "../../core/models/evaluate";
import { Refusal } from "../../core/refusal";
import { pointsToFill } from "../../core/site/discretise";
import { POINT_WITHOUT_NUGGET } from "../../core/site/nodes";
import type { Realisation } from "../../core/site/realisations";
import type { SiteSetup } from "../../core/site/site";
import { leastValue } from "../../core/site/site-samples";
import { shareOf } from "../../workers/control";
import { run } from "../../workers/jobs";
import { krige } from "../../workers/kriging";
import { paced } from "../../workers/pacing";
import { krigeZoneMeans, simulateSite } from "../../workers/site";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { censoredSamples } from "./censoring";
import { DEFAULT_POINTS, prepareKriging } from "./kriging-setup";
import type { Call } from "./run-handler";

export type SiteArguments = SampleArguments & Record<"boundary" | "model", Argument>;

export interface PreparedSite {
  site: SiteSetup;
  /** The rows of a table. `span` indexes the nodes' spans, and `size` is an area or a volume. */
  zones: { name: ZoneName; span: number; size: number }[];
  sizeName: "Area" | "Volume";
  /** Whether the model's own error must be allowed for. */
  isFitted: boolean;
  backTransform?: BackTransformPlan;
  /** The kriging of each node, as a point or as a block. */
  estimates: Estimates;
  /** No value is less. */
  least: number;
  /** For each span, the mean of the map. */
  means(): Promise<number[]>;
  /** For each span, the normal distributions that its mean may have. */
  normals(): ReturnType<typeof krigeZoneMeans>;
  simulate(thresholds: number[], withDistances?: boolean): Promise<Realisation[]>;
}

const MIN_REALISATIONS = 10;
/** Unless `points` is given, blocks have fewer than usual where they would have more than this in all. */
const USUAL_POINTS = 50_000;
/** Roughly the nodes' share of the work. The intervals krige them again: once, or for each of ten draws of a fitted model. */
const NODES_SHARE = { exact: 0.3, fitted: 0.1 };

export function siteOptions(call: Call, args: SiteArguments): FunctionOptions {
  const options = optionsFor(call, args.options);
  if (options.realisations !== undefined && options.realisations < MIN_REALISATIONS) {
    throw new Refusal(
      `options: realisations=${options.realisations} is too few for an interval. Use ${MIN_REALISATIONS} or more, or leave it out for 200.`,
    );
  }
  return { ...options, transform: options.transform ?? (isOmitted(args.model) ? "auto" : "none") };
}

function requireFewEnough({ locations: { count } }: ParsedSamples, call: Call): void {
  if (count <= limits.siteSamples) return;
  throw new Refusal(
    `coords: ${call.name} takes ${pluralise(limits.siteSamples, "sample")}, and there are ${count.toLocaleString("en")}. Give only those in and near the boundary.`,
  );
}

/** The mean of a few points varies more than that of a large block, so large blocks get more points than usual. */
function withBlockPoints(options: FunctionOptions, boundary: Boundary): FunctionOptions {
  if (!options.block || "points" in options) return options;
  return { ...options, points: clamp(pointsToFill(boundary, options.block), DEFAULT_POINTS, limits.blockPoints) };
}

/** The points at which the blocks are simulated. */
function pointsInBlocks(centres: Coordinates, block: Block, isCountGiven: boolean): Coordinates {
  const totalWith = (points: number): number => centres.count * points ** block.size.length;
  let { points } = block;
  while (!isCountGiven && points > 2 && totalWith(points) > USUAL_POINTS) points--;
  if (totalWith(points) > limits.sitePoints) {
    throw new Refusal(
      `options: the blocks would have ${pluralise(totalWith(points), "point")} in all, and the limit is ${limits.sitePoints.toLocaleString("en")}. Use a lower points, or larger blocks.`,
    );
  }
  const offsets = blockOffsets({ ...block, points }).flat();
  const data = new Float64Array(centres.count * offsets.length).map(
    (_, at) => centres.data[3 * Math.floor(at / offsets.length) + (at % 3)] + offsets[at % offsets.length],
  );
  return xyzCoordinates(data, centres.dimensions);
}

/** Kriges each node as a point, or as a block if the setup has one. A zone must have an estimate throughout. */
async function krigeNodes(
  call: Call,
  setup: KrigingSetup,
  nodes: PointSet,
  detail: Detail,
  zoneOf: (node: number) => ZoneName | undefined,
): Promise<Estimates> {
  const estimates = await krige({ ...setup, block: setup.block ?? POINT_WITHOUT_NUGGET }, nodes, detail, call);
  const failed = estimates.fault.findIndex(Boolean);
  if (failed >= 0) {
    const place = zoneOf(failed) === undefined ? "the boundary" : `the zone ${zoneOf(failed)}`;
    throw new Refusal(`options: part of ${place} has no estimate. ${targetErrors(setup, estimates)(failed)?.message}`);
  }
  const nugget = setup.block ? 0 : nuggetOf(setup.model);
  return { ...estimates, variance: estimates.variance.map((variance) => variance + nugget) };
}

/**
 * Reads the samples and the boundary, settles the model, and kriges the nodes for `output`. `rowsPerZone` is checked
 * against the limit before any of that work.
 */
export async function prepareSite(
  call: Call,
  args: SiteArguments,
  options: FunctionOptions,
  { output, rowsPerZone }: { output: Output; rowsPerZone: number },
): Promise<PreparedSite> {
  const samples = await samplesFor(call, args, options);
  requireFewEnough(samples, call);
  const { names, ...boundary } = await paced(boundaryIn(args.boundary, samples, options), call);
  const rowCount = (names.length + 1) * rowsPerZone;
  if (rowCount > limits.siteRows) {
    throw new Refusal(
      `thresholds: with ${pluralise(names.length, "zone")} they make ${pluralise(rowCount, "row")}, and the limit is ${limits.siteRows.toLocaleString("en")}. Split them between formulas.`,
    );
  }
  const krigingOptions = withBlockPoints(options, boundary);
  const { setup, pointsAt, outputOptions } = await prepareKriging(call, samples, args.model, krigingOptions);
  const { model, search, mean, drift, block } = setup;
  const plan = { boundary, samples: samples.coordinates, model, block: block?.size };
  const { centres, areas, spans } = await run("discretise", plan, call);
  const nodes = await pointsAt({ locations: await paced(locationsFor(centres, samples.geometry), call) });
  const points = block ? await pointsAt({ locations: pointsInBlocks(centres, block, "points" in options) }) : nodes;
  const zones = [
    ...names.map((name, span) => ({ name, span, size: boundary.zoneAreas[span] * thicknessOf(boundary) })),
    { name: ALL_ZONES, span: spans.length - 1, size: boundary.area * thicknessOf(boundary) },
  ];

  const isFitted = isOmitted(args.model) || readModelAndTransform(args.model).isAutomatic;
  const share = isFitted ? NODES_SHARE.fitted : NODES_SHARE.exact;
  const [forNodes, forIntervals] = [shareOf(call, 0, share), shareOf(call, share, 1)];
  const detail = detailFor([output], outputOptions, !!block);
  const estimates = await krigeNodes(forNodes, setup, nodes, detail, (node) =>
    names.find((_, zone) => node < spans[zone][1]),
  );
  const { backTransform, isIndicator = false } = outputOptions;
  const { regressors } = setup.samples;
  const censored = censoredSamples(samples);
  const site: SiteSetup = {
    samples: censored ? { ...censored, regressors } : setup.samples,
    transform: samples.transform,
    limits: samples.limits,
    ...{ model, search, mean, drift },
    nodes: { points, areas, spans },
  };
  const { realisations = 200, seed = 1 } = options;
  return {
    site,
    zones,
    sizeName: boundary.prism ? "Volume" : "Area",
    isFitted,
    backTransform,
    estimates,
    least: isIndicator ? 0 : leastValue(samples),
    means: async () => run("expectedMeans", { areas, spans, estimates, backTransform, isIndicator }, call),
    normals: () => krigeZoneMeans(site, isFitted, forIntervals),
    simulate: (thresholds, withDistances = false) =>
      simulateSite(site, { realisations, seed, thresholds, withDistances, isFitted, hasBlocks: !!block }, forIntervals),
  };
}
