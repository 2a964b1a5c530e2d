import type { DatasetKind, TaskName } from "./tasks";

export interface Request {
  task: TaskName;
  input: unknown;
  /** What the task works on, and about how large it is once prepared. Its data is left out if the worker holds it. */
  dataset?: { key: number; kind: DatasetKind; bytes: number; data?: unknown };
}

/** A worker's first message is an outcome of nothing, to say that it is ready. */
export interface Reply {
  outcome: { result: unknown } | { refusal: string } | { bug: string };
  /** The keys of the datasets that the worker now holds. */
  held: number[];
}

/** How many prepared datasets a worker keeps, and how much memory besides the largest one's. */
const HELD_COUNT = 8;
const HELD_BYTES = 128 * 2 ** 20;

export const mayBeHeld = (sizes: number[]): boolean =>
  sizes.length <= HELD_COUNT && sizes.reduce((sum, size) => sum + size, 0) - Math.max(0, ...sizes) <= HELD_BYTES;
