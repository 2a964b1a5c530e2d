import { Cancelled } from "../core/refusal";
import { bytesIn } from "./buffers";
import { ContentCache } from "./content-cache";
import { onCancel, throwIfCancelled, type Control } from "./control";
import { cancelJob, submitJob, type PoolJob } from "./pool";
import type { DatasetData, DatasetKind, DatasetKindOf, TaskInput, TaskName, TaskResult } from "./tasks";

/** Samples and settings that a worker prepares once and caches. Equal content gives the same `key`. */
export interface Dataset<Kind extends DatasetKind> {
  key: number;
  kind: Kind;
  data: DatasetData<Kind>;
  /** The approximate size of its samples, once prepared. */
  bytes: number;
}

/** A task split into parts that can run on different workers. */
export interface SplitTask<Task extends TaskName> {
  task: Task;
  dataset?: Dataset<DatasetKindOf<Task>>;
  /** The working memory that one worker needs for the dataset, besides its samples. */
  workingBytes?: number;
  /** The number of parts. It must depend on the input alone, so that no result depends on the number of workers. */
  count: number;
  /** It is copied to the worker, so parts may share arrays. */
  input(part: number): TaskInput<Task>;
  /** Parts come back in any order. */
  onResult(result: TaskResult<Task>, part: number): void;
}

/** The memory that all the workers together may spend on one dataset. */
const MAX_DATASET_BYTES = 600 * 2 ** 20;
/** Samples take about this many times their own size once they are merged and indexed. */
const PREPARED_SIZE_FACTOR = 8;

const datasetCache = new ContentCache<unknown>();

export function datasetOf<Kind extends DatasetKind>(kind: Kind, data: DatasetData<Kind>): Dataset<Kind> {
  return datasetCache.getOrCreate([kind, data], (key) => ({
    key,
    kind,
    data,
    bytes: PREPARED_SIZE_FACTOR * bytesIn(data),
  })) as Dataset<Kind>;
}

export async function runParts<Task extends TaskName>(parts: SplitTask<Task>, control: Control): Promise<void> {
  throwIfCancelled(control);
  const { task, dataset, count, workingBytes = 0 } = parts;
  if (count === 0) return;
  const bytes = workingBytes + (dataset?.bytes ?? 0);
  control.onTask?.(task);
  return new Promise((resolve, reject) => {
    let done = 0;
    /** How far the running parts are, if they have said. */
    const fractions = new Map<number, number>();
    let hasFailed = false;
    const report = (): void => control.onProgress?.([...fractions.values()].reduce((a, b) => a + b, done) / count);
    const onProgress = (fraction: number, part: number): void => {
      if (hasFailed) return;
      fractions.set(part, fraction);
      report();
    };
    const onResult = (result: unknown, part: number): void => {
      if (hasFailed) return;
      parts.onResult(result as TaskResult<Task>, part);
      fractions.delete(part);
      if (++done < count) return report();
      stopListening();
      resolve();
    };
    const job: PoolJob = {
      dataset: dataset && { ...dataset, bytes },
      maxCopies: Math.max(1, Math.floor(MAX_DATASET_BYTES / bytes)),
      parts: count,
      partsLeft: count,
      nextPart() {
        const part = count - job.partsLeft--;
        return {
          request: { task, input: parts.input(part) },
          onProgress: (fraction) => onProgress(fraction, part),
          onResult: (result) => onResult(result, part),
        };
      },
      fail(error) {
        hasFailed = true;
        stopListening();
        cancelJob(job);
        reject(error);
      },
    };
    const stopListening = onCancel(control, () => job.fail(new Cancelled()));
    submitJob(job);
  });
}

/** Runs a task in one piece. */
export async function run<Task extends TaskName>(
  task: Task,
  input: TaskInput<Task>,
  control: Control,
  dataset?: Dataset<DatasetKindOf<Task>>,
): Promise<TaskResult<Task>> {
  const results: TaskResult<Task>[] = [];
  await runParts({ task, dataset, count: 1, input: () => input, onResult: (result) => results.push(result) }, control);
  return results[0];
}
