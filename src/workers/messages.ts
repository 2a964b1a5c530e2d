import type { DatasetKind, TaskName } from "./tasks";

export interface WorkerRequest {
  task: TaskName;
  input: unknown;
  /** What the task works on, with its approximate size once prepared. `data` is omitted if the worker has it cached. */
  dataset?: { key: number; kind: DatasetKind; bytes: number; data?: unknown };
}

/** A worker's first reply has a null result, and signals that it is ready. */
export interface WorkerReply {
  outcome: { result: unknown } | { refusal: string } | { bug: string };
  /** The keys of the datasets that the worker now has cached. */
  cachedKeys: number[];
}

/** Sent now and then during a long task: the fraction of it that is done. */
export interface WorkerProgress {
  progress: number;
}

/** How many prepared datasets a worker caches, and how much memory they may take, not counting the largest. */
const MAX_CACHED_DATASETS = 8;
const MAX_CACHED_BYTES = 128 * 2 ** 20;

/** Whether a worker can cache datasets of these sizes, in bytes, all at once. */
export const fitsInCache = (sizes: number[]): boolean =>
  sizes.length <= MAX_CACHED_DATASETS &&
  sizes.reduce((sum, size) => sum + size, 0) - Math.max(0, ...sizes) <= MAX_CACHED_BYTES;
