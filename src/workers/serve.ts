import { loadKernels, preallocateMemory } from "../core/kernels/workspace";
import type { ReportProgress } from "../core/part";
import { Refusal } from "../core/refusal";
import { buffersIn } from "./buffers";
import type { Port } from "./channel";
import { fitsInCache, type WorkerProgress, type WorkerReply, type WorkerRequest } from "./messages";
import * as basic from "./tasks";

const IDLE_MS = 20;
const PROGRESS_INTERVAL_MS = 200;

/** These gain the deferred ones when the first is asked for. */
const datasets = { ...basic.datasets } as basic.AllDatasets;
const tasks = { ...basic.tasks } as basic.AllTasks;

const NOT_LOADED = "A part of Krigsheet did not load. Check your connection, then calculate again.";

async function loadDeferred(): Promise<void> {
  const deferred = await import("./deferred-tasks");
  Object.assign(datasets, deferred.datasets);
  Object.assign(tasks, deferred.tasks);
}

interface CachedDataset {
  readonly bytes: number;
  release?(): void;
}

function outcomeOf(error: unknown): WorkerReply["outcome"] {
  if (error instanceof Refusal) return { refusal: error.message };
  if (error instanceof RangeError && /alloc|memory/i.test(error.message)) {
    return { refusal: "There is not enough memory for this calculation. Use fewer targets, or add nearest=32." };
  }
  return { bug: error instanceof Error ? error.message : String(error) };
}

/** Passes a task's progress to the pool a few times a second, so a quick task sends none. */
function progressTo(port: Port): ReportProgress {
  let sentAt = performance.now();
  return (progress) => {
    if (performance.now() - sentAt < PROGRESS_INTERVAL_MS) return;
    sentAt = performance.now();
    port.send({ progress } satisfies WorkerProgress, []);
  };
}

/** Answers the pool's requests, one at a time. */
export function serve(port: Port, wantSimd = true): void {
  /** Least recently used first. A dataset grows when it is used, so its size is read again at each eviction. */
  const cache = new Map<number, CachedDataset>();
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  function evictFor(bytes: number): void {
    for (const [key, dataset] of cache) {
      if (fitsInCache([bytes, ...[...cache.values()].map((each) => each.bytes)])) return;
      dataset.release?.();
      cache.delete(key);
    }
  }

  function getOrPrepare({ key, kind, bytes, data }: NonNullable<WorkerRequest["dataset"]>): CachedDataset {
    if (!cache.has(key)) evictFor(bytes);
    const dataset = cache.get(key) ?? datasets[kind](data as never);
    cache.delete(key);
    cache.set(key, dataset);
    return dataset;
  }

  function runTask({ task, input, dataset }: WorkerRequest): WorkerReply["outcome"] {
    try {
      return { result: tasks[task](input as never, (dataset && getOrPrepare(dataset)) as never, progressTo(port)) };
    } catch (error) {
      return outcomeOf(error);
    }
  }

  function reply(outcome: WorkerReply["outcome"]): void {
    port.send({ outcome, cachedKeys: [...cache.keys()] } satisfies WorkerReply, [...buffersIn(outcome)]);
    clearTimeout(idleTimer);
    idleTimer = setTimeout(preallocateMemory, IDLE_MS);
  }

  function answer(request: WorkerRequest): void {
    if (request.task in tasks) return reply(runTask(request));
    loadDeferred().then(
      () => reply(runTask(request)),
      () => reply({ refusal: NOT_LOADED }),
    );
  }

  port.onMessage((request) => answer(request as WorkerRequest));
  void loadKernels(wantSimd).then(() => reply({ result: null }));
}
