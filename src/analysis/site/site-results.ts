import { numberIn, type Rows } from "../../cells/cell";
import type { Control } from "../../workers/control";
import { sharedResult } from "../../workers/shared-results";
import { evaluate, sampleCells, type CallJob } from "../calls/call-template";
import type { Amount, Part, Side } from "./amounts";
import type { AreaJob, NextJob } from "./site-jobs";

export interface ZonePart extends Part {
  zone: string;
  threshold: number;
}

/** Each result keeps its `rows` as the worksheet function returned them. */
export interface Areas {
  rows: Rows;
  side: Side;
  parts: ZonePart[];
  /** The whole site's part for each threshold. */
  whole: ZonePart[];
}

export interface Totals {
  rows: Rows;
  /** The whole site is last. */
  zones: { zone: string; size: number; mean: Amount; total: Amount }[];
}

export interface NextSamples {
  rows: Rows;
  /** `left` and `removed` are shares of today's uncertainty. */
  picks: { place: number[]; left: number; removed: number }[];
}

/** These calls take seconds, so the sheet reuses what the pane has worked out from the very same arguments. */
function evaluateOnce(job: CallJob, control: Control, more: Parameters<typeof evaluate>[2] = {}): Promise<Rows> {
  const { template, samples, model, boundary } = job;
  const inputs = ["site", template, sampleCells(samples), model, boundary?.cells, more];
  return sharedResult(inputs, control, (shared) => evaluate(job, shared, more));
}

export async function calculateAreas(job: AreaJob, control: Control): Promise<Areas> {
  const rows = await evaluateOnce(job, control, { thresholds: job.thresholds.map((threshold) => [threshold]) });
  const parts = rows.slice(1).map(([zone, ...cells]) => {
    const [threshold, estimate, lower, upper, share] = cells.map(numberIn);
    return { zone: String(zone), threshold, estimate, lower, upper, share };
  });
  return { rows, side: job.side, parts, whole: parts.slice(-job.thresholds.length) };
}

export async function calculateTotals(job: CallJob, control: Control): Promise<Totals> {
  const rows = await evaluateOnce(job, control);
  const zones = rows.slice(1).map(([zone, ...cells]) => {
    const [size, mean, , lower, upper, total, totalLower, totalUpper] = cells.map(numberIn);
    return {
      zone: String(zone),
      size,
      mean: { estimate: mean, lower, upper },
      total: { estimate: total, lower: totalLower, upper: totalUpper },
    };
  });
  return { rows, zones };
}

export async function calculateNextSamples(job: NextJob, control: Control): Promise<NextSamples> {
  const rows = await evaluateOnce(job, control, { count: job.count });
  const { dimensions } = job.samples;
  const numbers = rows.slice(1).map((row) => row.map(numberIn));
  const picks = numbers.map((row, index) => ({
    place: row.slice(0, dimensions),
    left: row[dimensions],
    removed: (numbers[index - 1]?.[dimensions] ?? 1) - row[dimensions],
  }));
  return { rows, picks };
}
