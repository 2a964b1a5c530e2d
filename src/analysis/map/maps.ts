import { numberIn, type Rows } from "../../cells/cell";
import { coordinatesFrom, gridCoordinates } from "../../core/geometry/coordinates";
import type { ValueGrid } from "../../core/geometry/grid";
import type { Ring } from "../../core/geometry/polygon-overlay";
import { Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import type { SiteBoundary } from "../boundary";
import { evaluate, type CallJob, type CallTemplate } from "../calls/call-template";
import { unlessDefault } from "../calls/options";
import {
  estimateTemplate,
  gridTemplate,
  inverseDistanceTemplate,
  isOneVariable,
  simulationTemplate,
  trendTemplate,
} from "../calls/templates";
import type { UsableSamples } from "../samples";
import type { Settings } from "../settings";
import type { CovariateAt, ModelledSetup } from "../setup";
import { powerTransform } from "../transform";
import { gridFromRows } from "./grid-from-rows";
import { farGroundOf, sampledGroundOf, type FarGround } from "./ground";
import { legendOf, type Layer, type Legend } from "./layers";
import { maskedNodes, nodesOf, sliceLevel, type GridLayout, type NodeLayout, type Nodes } from "./nodes";
import { SKETCH_CELLS, sketchSetup } from "./sketch";

const PREVIEW_CELLS = 100;
const DEFAULT_CELLS = 50;
/** The sizes of the coarse maps that are shown first, in cells along the longer side. */
const COARSE_CELLS = [16, 40];
/** Up to about this many samples times nodes, a map is quick enough to need no coarse preview. */
const INSTANT_WORK = 3e6;

export interface MapJob extends CallJob {
  samples: UsableSamples;
  legend: Legend;
  /** The grid, if the function takes its nodes as targets. Null for KRIGGRID, which makes its own grid. */
  layout: NodeLayout | null;
  inDegrees: boolean;
  /** Whether the map is clipped to the sampled ground. */
  isNearOnly: boolean;
  /** Whether to find the ground that is far from any sample. */
  hatch: boolean;
  /** An external drift's covariates, if each has a grid. */
  covariatesAt?: CovariateAt[];
  isSketch?: boolean;
}

export interface MapResult {
  /** One grid, or one for each realisation. */
  grids: ValueGrid[];
  legend: Legend;
  /** The result as the worksheet function returned it. */
  rows: Rows;
  nodes: Nodes | null;
  /** The boundary that the map was clipped to. */
  boundary: SiteBoundary | null;
  /** The edge of the sampled ground, if the map was clipped to that. */
  sampled: Ring[] | null;
  /** 1 for each node that was left out. Others may lack a value too, if their search found no samples. */
  clipped: Uint8Array;
  far: FarGround | null;
  isSketch?: boolean;
}

type MapChanges = Partial<Settings["map"]>;

const otherMethods: Partial<Record<Layer, (setup: ModelledSetup) => CallTemplate>> = {
  simulation: simulationTemplate,
  "inverse-distance": inverseDistanceTemplate,
  trend: trendTemplate,
};

function gridOptions({ cells, step, hull, ...limits }: GridLayout, isNearOnly: boolean) {
  return {
    cells: step === null ? unlessDefault(DEFAULT_CELLS, cells) : null,
    step,
    ...limits,
    mask: hull ? "hull" : isNearOnly ? "near" : null,
  };
}

function covariatesAt({ samples, covariateGrids }: ModelledSetup): CovariateAt[] | undefined {
  const grids = samples.covariates?.names.map((name) => covariateGrids?.get(name));
  return samples.dimensions > 1 && grids?.every((grid) => grid !== undefined) ? grids : undefined;
}

export function mapJob(setup: ModelledSetup, changes: MapChanges = {}): MapJob {
  const { samples, model, settings, boundary } = setup;
  const { layer, cells, step, xmin, xmax, ymin, ymax, z, hull, near, hatch } = { ...settings.map, ...changes };
  const layout = { cells, step, xmin, xmax, ymin, ymax, z: sliceLevel(samples, z), hull: hull && !boundary };
  const [inDegrees, isSurface] = [settings.data.geometry === "lonlat", samples.dimensions > 1];
  const isNearOnly = isSurface && near && !hull && !boundary;
  const legend = legendOf(setup, layer);
  const job = { samples, model, boundary, legend, inDegrees, isNearOnly, hatch: isSurface && hatch };
  const other = otherMethods[layer]?.(setup);
  if (!other && isOneVariable(setup) && isSurface) {
    return { ...job, template: gridTemplate(setup, layer, gridOptions(layout, isNearOnly)), layout: null };
  }
  return {
    ...job,
    template: other ?? estimateTemplate(setup, [layer]),
    layout: { ...layout, inDegrees, covers: boundary?.zones.box },
    covariatesAt: covariatesAt(setup),
  };
}

/** The jobs for a map: coarse previews if it will be slow, and then the map itself. */
export function coarseToFine(setup: ModelledSetup, changes: MapChanges = {}): MapJob[] {
  const { layer, cells, step } = { ...setup.settings.map, ...changes };
  const isInstant = step === null && setup.samples.points.summary.count * cells ** 2 <= INSTANT_WORK;
  // A simulation on a coarser grid is a different realisation, so it can't serve as a preview.
  const coarse =
    isInstant || layer === "simulation" ? [] : COARSE_CELLS.filter((few) => step !== null || 2 * few <= cells);
  return [...coarse.map((few) => mapJob(setup, { ...changes, cells: few, step: null })), mapJob(setup, changes)];
}

/** Whether the samples are few enough for the Model page to use them all at every move of a handle. */
export const keepsUp = ({ points }: UsableSamples): boolean =>
  points.summary.count * PREVIEW_CELLS ** 2 <= INSTANT_WORK;

/** The Model page's small map: a sketch if it will be slow, and then the map itself. */
export function previewJobs(setup: ModelledSetup): MapJob[] | null {
  if (setup.settings.kriging.method === "external") return null;
  const jobOf = (each: ModelledSetup, cells: number) =>
    mapJob(each, { layer: "estimate", cells, step: null, hatch: false });
  const { samples, settings } = setup;
  const isQuick = keepsUp(samples) && !powerTransform(settings) && settings.kriging.blockX === null;
  const sketches = isQuick ? [] : [{ ...jobOf(sketchSetup(setup), SKETCH_CELLS), isSketch: true }];
  return [...sketches, jobOf(setup, PREVIEW_CELLS)];
}

export const NO_MAP_OF_DRIFT =
  "External drift needs the covariates at every node, so a map needs a grid file of each: open it under Method. Or list targets with their covariates, and estimate at them from the Sheet page.";

export function needsCovariatesAtNodes({ template }: MapJob): boolean {
  return template.args.some((argument) => typeof argument === "object" && argument?.slot === "targetCovariates");
}

function noNodes({ boundary }: MapJob): Refusal {
  const where = boundary ? "inside the boundary" : "near the samples";
  return new Refusal(`No node of the map is ${where}. Under Grid, use more cells, or change the limits.`);
}

export const isMappable = (job: MapJob): boolean => !needsCovariatesAtNodes(job) || job.covariatesAt !== undefined;

/** The nodes as targets, with any covariates. A node where one has no value is left blank. */
function targetsAt({ targets }: Nodes, job: MapJob) {
  const { covariatesAt } = job;
  if (!covariatesAt || !needsCovariatesAtNodes(job)) return { targets };
  const values = targets.map(([x, y]) => covariatesAt.map((at) => (x === null || y === null ? NaN : at(x, y))));
  const known = (rows: (number | null)[][]) =>
    rows.map((row, node) => (values[node].some(Number.isNaN) ? row.map(() => null) : row));
  return { targets: known(targets), targetCovariates: known(values) };
}

/** The nodes at which KRIGGRID would estimate, for a function that takes them as targets. */
export async function targetNodes(job: MapJob, layout: NodeLayout, control: Control): Promise<Nodes> {
  const { samples, boundary, inDegrees } = job;
  const nodes = nodesOf(samples, layout);
  if (!boundary && !job.isNearOnly) return nodes;
  const [xs, ys, located] = [nodes.x, nodes.y, coordinatesFrom(samples.points.x, samples.points.y)];
  const mask = boundary
    ? await run("withinBoundary", { boundary: boundary.zones, points: gridCoordinates(xs, ys) }, control)
    : await run("nearSamples", { samples: located, xs, ys, inDegrees }, control);
  if (!mask.includes(1)) throw noNodes(job);
  return maskedNodes(nodes, mask);
}

export async function calculateOneMap(job: MapJob, control: Control): Promise<MapResult> {
  if (!isMappable(job)) throw new Refusal(NO_MAP_OF_DRIFT);
  const nodes = job.layout && (await targetNodes(job, job.layout, control));
  const rows = await evaluate(job, control, nodes ? targetsAt(nodes, job) : {});
  const gridOf = ({ x, y }: Nodes, column: number) => ({
    x,
    y,
    values: Float64Array.from(rows, (row) => numberIn(row[column])),
  });
  const grids = nodes ? rows[0].map((_, column) => gridOf(nodes, column)) : [gridFromRows(rows)];
  const columns = grids[0].x.length;
  const clipped = new Uint8Array(grids[0].values.length).map((_, node) =>
    Number(nodes ? nodes.targets[node][0] === null : rows[1 + Math.floor(node / columns)][1 + (node % columns)] === ""),
  );
  if (!clipped.includes(0)) throw noNodes(job);
  const far = job.hatch ? await farGroundOf(grids[0], job, control) : null;
  const sampled = job.isNearOnly ? await sampledGroundOf(grids[0], job, control) : null;
  const { legend, boundary = null, isSketch } = job;
  return { grids, legend, rows, nodes, boundary, sampled, clipped, far, isSketch };
}

/** Calculates the last job, and first shows each of the others. It waits for `show`. */
export async function calculateMap(
  jobs: MapJob[],
  control: Control,
  show: (coarse: MapResult) => void | Promise<void>,
): Promise<MapResult> {
  for (const coarse of jobs.slice(0, -1)) {
    // A coarse grid may miss a narrow boundary altogether. Any other refusal is repeated by the map itself.
    await calculateOneMap(coarse, { ...control, onProgress: () => undefined }).then(show, (error) => {
      if (!(error instanceof Refusal)) throw error;
    });
  }
  return calculateOneMap(jobs[jobs.length - 1], control);
}

/** The index of the realisation to show; `shown` counts from 1. */
export function shownIndex({ grids }: MapResult, shown: number): number {
  return Math.min(shown, grids.length) - 1;
}
