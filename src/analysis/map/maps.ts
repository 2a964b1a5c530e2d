import { numberIn, type Rows } from "../../cells/cell";
import type { ValueGrid } from "../../core/geometry/grid";
import { Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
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
import type { ModelledSetup } from "../setup";
import { gridFromRows } from "./grid-from-rows";
import { legendOf, type Layer, type Legend } from "./layers";
import { nodesOf, sliceLevel, type GridLayout, type NodeLayout, type Nodes } from "./nodes";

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
}

export interface MapResult {
  /** One grid, or one for each realisation. */
  grids: ValueGrid[];
  legend: Legend;
  /** The result as the worksheet function returned it. */
  rows: Rows;
  nodes: Nodes | null;
}

const otherMethods: Partial<Record<Layer, (setup: ModelledSetup) => CallTemplate>> = {
  simulation: simulationTemplate,
  "inverse-distance": inverseDistanceTemplate,
  trend: trendTemplate,
};

function gridOptions({ cells, step, hull, ...limits }: GridLayout) {
  return {
    cells: step === null ? unlessDefault(DEFAULT_CELLS, cells) : null,
    step,
    ...limits,
    mask: hull ? "hull" : null,
  };
}

export function mapJob(setup: ModelledSetup, changes: Partial<GridLayout & { layer: Layer }> = {}): MapJob {
  const { samples, model, settings } = setup;
  const { layer, cells, step, xmin, xmax, ymin, ymax, z, hull } = { ...settings.map, ...changes };
  const layout = { cells, step, xmin, xmax, ymin, ymax, z: sliceLevel(samples, z), hull };
  const job = { samples, model, legend: legendOf(setup, layer) };
  const other = otherMethods[layer]?.(setup);
  if (!other && isOneVariable(setup) && samples.dimensions > 1) {
    return { ...job, template: gridTemplate(setup, layer, gridOptions(layout)), layout: null };
  }
  return {
    ...job,
    template: other ?? estimateTemplate(setup, [layer]),
    layout: { ...layout, inDegrees: settings.data.geometry === "lonlat" },
  };
}

/** The jobs for a map: coarse previews if it will be slow, and then the map itself. */
export function coarseToFine(setup: ModelledSetup, changes: Partial<GridLayout & { layer: Layer }> = {}): MapJob[] {
  const { layer, cells, step } = { ...setup.settings.map, ...changes };
  const isInstant = step === null && setup.samples.points.summary.count * cells ** 2 <= INSTANT_WORK;
  // A simulation on a coarser grid is a different realisation, so it can't serve as a preview.
  const coarse =
    isInstant || layer === "simulation" ? [] : COARSE_CELLS.filter((few) => step !== null || 2 * few <= cells);
  return [...coarse.map((few) => mapJob(setup, { ...changes, cells: few, step: null })), mapJob(setup, changes)];
}

/** The Model page's small map. */
export function previewJobs(setup: ModelledSetup): MapJob[] | null {
  if (setup.settings.kriging.method === "external") return null;
  return coarseToFine(setup, { layer: "estimate", cells: PREVIEW_CELLS, step: null });
}

export const NO_MAP_OF_DRIFT =
  "External drift needs the covariates at every node, so it can't fill a map. List targets with their covariates, and estimate at them from the Sheet page.";

export function needsCovariatesAtNodes({ template }: MapJob): boolean {
  return template.args.some((argument) => typeof argument === "object" && argument?.slot === "targetCovariates");
}

export async function calculateOneMap(job: MapJob, control: Control): Promise<MapResult> {
  if (needsCovariatesAtNodes(job)) throw new Refusal(NO_MAP_OF_DRIFT);
  const nodes = job.layout && nodesOf(job.samples, job.layout);
  const rows = await evaluate(job, control, { targets: nodes?.targets });
  const gridOf = ({ x, y }: Nodes, column: number) => ({
    x,
    y,
    values: Float64Array.from(rows, (row) => numberIn(row[column])),
  });
  const grids = nodes ? rows[0].map((_, column) => gridOf(nodes, column)) : [gridFromRows(rows)];
  return { grids, legend: job.legend, rows, nodes };
}

export async function calculateMap(
  jobs: MapJob[],
  control: Control,
  show: (coarse: MapResult) => void,
): Promise<MapResult> {
  for (const coarse of jobs.slice(0, -1))
    show(await calculateOneMap(coarse, { ...control, onProgress: () => undefined }));
  return calculateOneMap(jobs[jobs.length - 1], control);
}

/** The index of the realisation to show; `shown` counts from 1. */
export function shownIndex({ grids }: MapResult, shown: number): number {
  return Math.min(shown, grids.length) - 1;
}
