import { Cancelled } from "../core/refusal";
import { buffersIn, bytesIn } from "./buffers";
import { ByContent } from "./content-cache";
import { onCancel, throwIfCancelled, type Control } from "./control";
import { submit, withdraw, type Job } from "./pool";
import type { DatasetData, DatasetKind, Input, KindFor, Result, TaskName } from "./tasks";

/** Samples and settings that workers prepare once, known by their content. */
export interface Dataset<Kind extends DatasetKind> {
  key: number;
  kind: Kind;
  data: DatasetData<Kind>;
  /** About how much its samples take, once prepared. */
  bytes: number;
}

export interface Parts<Task extends TaskName> {
  task: Task;
  dataset?: Dataset<KindFor<Task>>;
  /** What one worker needs for the dataset, beyond its samples. */
  workingBytes?: number;
  /** Must follow from the question alone, so that no result depends on the number of workers. */
  count: number;
  /** With several parts, the input's buffers are transferred, so they must be its own. */
  input(part: number): Input<Task>;
  /** Parts come back in any order. */
  take(result: Result<Task>, part: number): void;
}

/** The memory that all the workers together may spend on one dataset. */
const DATASET_BYTES = 600 * 2 ** 20;
/** Samples take about this many times their own size once they are merged and indexed. */
const GROWTH = 8;

const known = new ByContent<unknown>();

export function datasetOf<Kind extends DatasetKind>(kind: Kind, data: DatasetData<Kind>): Dataset<Kind> {
  return known.obtain([kind, data], (key) => ({ key, kind, data, bytes: GROWTH * bytesIn(data) })) as Dataset<Kind>;
}

export async function runParts<Task extends TaskName>(parts: Parts<Task>, control: Control): Promise<void> {
  throwIfCancelled(control);
  const { task, dataset, count, workingBytes = 0 } = parts;
  if (count === 0) return;
  const bytes = workingBytes + (dataset?.bytes ?? 0);
  return new Promise((resolve, reject) => {
    let done = 0;
    let hasFailed = false;
    const take = (result: unknown, part: number): void => {
      if (hasFailed) return;
      parts.take(result as Result<Task>, part);
      if (++done < count) return control.onProgress?.(done / count);
      stopListening();
      resolve();
    };
    const job: Job = {
      dataset: dataset && { ...dataset, bytes },
      spread: Math.max(1, Math.min(count, Math.floor(DATASET_BYTES / bytes))),
      left: count,
      nextPart() {
        const part = count - job.left--;
        const input = parts.input(part);
        const transfer = count > 1 ? [...buffersIn(input)] : [];
        return { request: { task, input }, transfer, take: (result) => take(result, part) };
      },
      fail(error) {
        hasFailed = true;
        stopListening();
        withdraw(job);
        reject(error);
      },
    };
    const stopListening = onCancel(control, () => job.fail(new Cancelled()));
    submit(job);
  });
}

/** Runs a task in one piece. */
export async function run<Task extends TaskName>(
  task: Task,
  input: Input<Task>,
  control: Control,
  dataset?: Dataset<KindFor<Task>>,
): Promise<Result<Task>> {
  const results: Result<Task>[] = [];
  await runParts({ task, dataset, count: 1, input: () => input, take: (result) => results.push(result) }, control);
  return results[0];
}
