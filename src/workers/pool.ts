import { Refusal } from "../core/refusal";
import { buffersIn, bytesIn, copyInSteps } from "./buffers";
import type { WorkerHandle, WorkerSource } from "./channel";
import { inThread } from "./in-thread";
import { fitsInCache, type WorkerReply, type WorkerRequest } from "./messages";
import { paced, yieldToEventLoop } from "./pacing";

/** A queued job, whose parts any worker may take. */
export interface PoolJob {
  dataset?: Required<NonNullable<WorkerRequest["dataset"]>>;
  /** How many workers may prepare the dataset for this job. */
  maxWorkers: number;
  /** The parts not yet handed out. */
  partsLeft: number;
  nextPart(): { request: WorkerRequest; transfer: ArrayBuffer[]; onResult(result: unknown): void };
  fail(error: Error): void;
}

interface PoolWorker {
  handle: WorkerHandle;
  isReady: boolean;
  cachedKeys: number[];
  running?: { job: PoolJob; onResult(result: unknown): void };
  timer?: ReturnType<typeof setTimeout>;
}

const MAX_WORKERS = 8;
const MAX_LONG_JOBS = 4;
const START_TIMEOUT_MS = 20_000;
/** How long a cancelled part may keep running. If it ends in time, the worker and its cache are kept. */
const CANCEL_GRACE_MS = 100;
const LARGE_MESSAGE_BYTES = 4 * 2 ** 20;

let preferredSource = inThread;
let source = inThread;
let poolSize = 1;
const workers = new Set<PoolWorker>();
const queue = new Set<PoolJob>();
let preparations = 0;

/** Sets how workers are started. Until then, and if none will start, jobs run on the calling thread. */
export function useWorkers(newSource: WorkerSource): void {
  for (const worker of workers) failWorker(worker, "the workers were replaced");
  preferredSource = newSource;
  setSource(newSource);
  dispatch();
}

/** How many workers there are, how many are busy, and how many times a dataset has been prepared. */
export const poolState = () => ({
  inThread: source === inThread,
  workers: workers.size,
  busy: [...workers].filter(({ running }) => running).length,
  preparations,
});

export function submitJob(job: PoolJob): void {
  queue.add(job);
  dispatch();
}

/** Drops a job's remaining parts, and terminates any worker that is still running it after the grace period. */
export function cancelJob(job: PoolJob): void {
  queue.delete(job);
  for (const worker of workers) {
    if (worker.running?.job !== job || worker.timer || source === inThread) continue;
    worker.timer = setTimeout(() => {
      terminate(worker);
      dispatch();
    }, CANCEL_GRACE_MS);
  }
}

function setSource(newSource: WorkerSource): void {
  source = newSource;
  poolSize = Math.max(1, Math.min(newSource.cores, MAX_WORKERS));
}

function terminate(worker: PoolWorker): void {
  clearTimeout(worker.timer);
  workers.delete(worker);
  worker.handle.terminate();
}

function failWorker(worker: PoolWorker, reason: string): void {
  terminate(worker);
  worker.running?.job.fail(
    new Refusal(
      `The calculation stopped before it was done (${reason}). Calculate again; if memory ran out, use fewer targets or add nearest=32.`,
    ),
  );
}

/**
 * Carries on with the workers already running or, if there are none, on this thread. If that fails too, so do the jobs.
 */
function onStartFailure(reason: string): void {
  if (workers.size > 0) poolSize = workers.size;
  else if (source !== inThread) setSource(inThread);
  else {
    setSource(preferredSource);
    const message = `The calculation could not start: ${reason}. Check the connection, then calculate again.`;
    for (const job of [...queue]) job.fail(new Refusal(message));
  }
}

function onFailure(worker: PoolWorker, reason: string): void {
  if (!workers.has(worker)) return;
  failWorker(worker, reason);
  if (!worker.isReady) onStartFailure(reason);
  dispatch();
}

function onReply(worker: PoolWorker, { outcome, cachedKeys }: WorkerReply): void {
  if (!workers.has(worker)) return;
  const { running } = worker;
  clearTimeout(worker.timer);
  Object.assign(worker, { isReady: true, cachedKeys, running: undefined, timer: undefined });
  if ("result" in outcome) running?.onResult(outcome.result);
  else running?.job.fail("refusal" in outcome ? new Refusal(outcome.refusal) : new Error(outcome.bug));
  dispatch();
  if (!worker.running) worker.handle.setBusy?.(false);
}

function spawn(): void {
  try {
    const worker: PoolWorker = { handle: source.start(), isReady: false, cachedKeys: [] };
    workers.add(worker);
    worker.timer = setTimeout(() => onFailure(worker, "it took too long to load"), START_TIMEOUT_MS);
    worker.handle.onMessage((reply) => onReply(worker, reply as WorkerReply));
    worker.handle.onFailure((reason) => onFailure(worker, reason));
  } catch (error) {
    onStartFailure(String(error));
    dispatch();
  }
}

/**
 * Whether a worker with these datasets cached may take a part of the job. A job waits for a worker that has its
 * dataset, unless it is long enough to be worth preparing it again. A worker takes no more long jobs than it can cache
 * the datasets of; otherwise each part would evict the dataset that the next one needs.
 */
function mayTake({ dataset, maxWorkers, partsLeft }: PoolJob, cachedKeys: number[]): boolean {
  if (!dataset || cachedKeys.includes(dataset.key)) return true;
  let workersWithDataset = 0;
  for (const worker of workers) if (worker.cachedKeys.includes(dataset.key)) workersWithDataset++;
  if (workersWithDataset >= maxWorkers) return false;
  if (partsLeft === 1) return true;
  const datasetsInUse = new Map<number, number>();
  for (const { dataset: other } of queue)
    if (other && cachedKeys.includes(other.key)) datasetsInUse.set(other.key, other.bytes);
  return datasetsInUse.size < MAX_LONG_JOBS && fitsInCache([dataset.bytes, ...datasetsInUse.values()]);
}

function nextJobFor(cachedKeys: number[]): PoolJob | undefined {
  let previous: PoolJob | undefined;
  for (const job of queue) {
    // A formula filled down queues thousands of similar jobs. If one was skipped, the next needs no check.
    const isLikePrevious =
      previous?.dataset?.key === job.dataset?.key &&
      previous?.maxWorkers === job.maxWorkers &&
      job.partsLeft === previous.partsLeft;
    if (!isLikePrevious && mayTake(job, cachedKeys)) return job;
    previous = job;
  }
  return undefined;
}

/** postMessage blocks while it copies, so a large message is copied here, with pauses, and the copy is transferred. */
async function send(worker: PoolWorker, request: WorkerRequest, transfer: ArrayBuffer[]): Promise<void> {
  try {
    if (bytesIn(request) <= LARGE_MESSAGE_BYTES) return worker.handle.send(request, transfer);
    const copy = await paced(copyInSteps(request, transfer), {});
    if (workers.has(worker)) worker.handle.send(copy, [...buffersIn(copy)]);
  } catch (error) {
    failWorker(worker, String(error));
    void yieldToEventLoop().then(dispatch);
  }
}

function assign(worker: PoolWorker, job: PoolJob): void {
  const { request, transfer, onResult } = job.nextPart();
  // Round robin: a job goes to the back of the queue after each part, so a long job never blocks a short one.
  queue.delete(job);
  if (job.partsLeft > 0) queue.add(job);
  const { dataset } = job;
  const isCached = dataset && worker.cachedKeys.includes(dataset.key);
  if (dataset && !isCached) {
    worker.cachedKeys.push(dataset.key);
    preparations++;
  }
  worker.running = { job, onResult };
  worker.handle.setBusy?.(true);
  void send(worker, { ...request, dataset: isCached ? { ...dataset, data: undefined } : dataset }, transfer);
}

function dispatch(): void {
  for (const worker of workers) {
    const job = worker.isReady && !worker.running && nextJobFor(worker.cachedKeys);
    if (job) assign(worker, job);
  }
  if (workers.size < poolSize && [...workers].every(({ isReady }) => isReady) && nextJobFor([])) spawn();
}
