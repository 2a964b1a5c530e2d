import { loadKernels, preallocateMemory } from "../core/kernels/workspace";
import { Refusal } from "../core/refusal";
import { buffersIn } from "./buffers";
import type { Port } from "./channel";
import { fitsInCache, type WorkerReply, type WorkerRequest } from "./messages";
import { datasets, tasks } from "./tasks";

const IDLE_MS = 20;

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
      return { result: tasks[task](input as never, (dataset && getOrPrepare(dataset)) as never) };
    } catch (error) {
      return outcomeOf(error);
    }
  }

  function reply(outcome: WorkerReply["outcome"]): void {
    port.send({ outcome, cachedKeys: [...cache.keys()] } satisfies WorkerReply, [...buffersIn(outcome)]);
    clearTimeout(idleTimer);
    idleTimer = setTimeout(preallocateMemory, IDLE_MS);
  }

  port.onMessage((request) => reply(runTask(request as WorkerRequest)));
  void loadKernels(wantSimd).then(() => reply({ result: null }));
}
