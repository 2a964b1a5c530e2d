import { Refusal } from "../core/refusal";
import { buffersIn, bytesIn, copyInSteps } from "./buffers";
import type { WorkerHandle, WorkerSource } from "./channel";
import { inThread } from "./in-thread";
import { fitsInCache, type WorkerProgress, type WorkerReply, type WorkerRequest } from "./messages";
import { paced, yieldToEventLoop } from "./pacing";

interface PartListeners {
  onProgress(fraction: number): void;
  onResult(result: unknown): void;
}

/** A queued job, whose parts any worker may take. */
export interface PoolJob {
  dataset?: Required<NonNullable<WorkerRequest["dataset"]>>;
  /** How many copies of the dataset the workers have memory for. */
  maxCopies: number;
  parts: number;
  /** The parts not yet handed out. */
  partsLeft: number;
  nextPart(): { request: WorkerRequest } & PartListeners;
  fail(error: Error): void;
}

interface PoolWorker {
  handle: WorkerHandle;
  /** Whether it runs on the calling thread. */
  isInThread: boolean;
  isReady: boolean;
  cachedKeys: number[];
  running?: { job: PoolJob; since: number } & PartListeners;
  timer?: ReturnType<typeof setTimeout>;
}

const MAX_WORKERS = 8;
const MAX_LONG_JOBS = 4;
const START_TIMEOUT_MS = 20_000;
const TOO_SLOW = "it took too long to load";
/** How long a cancelled part may keep running. If it ends in time, the worker and its cache are kept. */
const CANCEL_GRACE_MS = 100;
/** Most parts take about 20 ms, but some, such as a realisation, can't be split. Other jobs don't wait for those. */
const LONG_PART_MS = 250;
const MAX_RETRY_DELAY_MS = 60_000;
const LARGE_MESSAGE_BYTES = 4 * 2 ** 20;

let source = inThread;
let poolSize = 1;
const workers = new Set<PoolWorker>();
const queue = new Set<PoolJob>();
let preparations = 0;
/** How many workers in a row have failed to start, and when the next may be tried. */
let failedStarts = { count: 0, retryAt: 0 };
let recheck: ReturnType<typeof setTimeout> | undefined;

/** Sets how workers are started. Until then, and while none will start, jobs run on the calling thread. */
export function useWorkers(newSource: WorkerSource): void {
  for (const worker of workers) failWorker(worker, "the workers were replaced");
  source = newSource;
  poolSize = Math.max(1, Math.min(newSource.cores, MAX_WORKERS));
  failedStarts = { count: 0, retryAt: 0 };
  dispatch();
}

/** Whether the calling thread is standing in for workers that would not start. */
const usesFallback = () => source !== inThread && [...workers].some(({ isInThread }) => isInThread);

/** How many workers there are, how many are busy, and how many times a dataset has been prepared. */
export const poolState = () => ({
  inThread: source === inThread || usesFallback(),
  workers: workers.size,
  busy: [...workers].filter(({ running }) => running).length,
  preparations,
});

export function submitJob(job: PoolJob): void {
  queue.add(job);
  if (usesFallback() && maySpawn()) spawn(source);
  dispatch();
}

/** Drops a job's remaining parts, and terminates any worker that is still running it after the grace period. */
export function cancelJob(job: PoolJob): void {
  queue.delete(job);
  for (const worker of workers) {
    if (worker.running?.job !== job || worker.timer || worker.isInThread) continue;
    worker.timer = setTimeout(() => {
      terminate(worker);
      dispatch();
    }, CANCEL_GRACE_MS);
  }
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
 * A failed start is retried at once, and after that at growing intervals. Meanwhile the other workers carry on or, if
 * there are none, this thread does. If that fails too, so do the jobs.
 */
function onStartFailure(wasInThread: boolean, reason: string): void {
  if (wasInThread) {
    failedStarts = { count: 0, retryAt: 0 };
    const message = `The calculation could not start: ${reason}. Check the connection, then calculate again.`;
    for (const job of [...queue]) job.fail(new Refusal(message));
    return;
  }
  const count = failedStarts.count + 1;
  const delay = count === 1 ? 0 : Math.min(250 * 2 ** count, MAX_RETRY_DELAY_MS);
  // The jobs have waited long enough for a worker that timed out.
  failedStarts = { count, retryAt: Date.now() + (reason === TOO_SLOW ? MAX_RETRY_DELAY_MS : delay) };
}

function onFailure(worker: PoolWorker, reason: string): void {
  if (!workers.has(worker)) return;
  failWorker(worker, reason);
  if (!worker.isReady) onStartFailure(worker.isInThread, reason);
  dispatch();
}

function onReply(worker: PoolWorker, { outcome, cachedKeys }: WorkerReply): void {
  if (!workers.has(worker)) return;
  const { running } = worker;
  if (!worker.isReady && !worker.isInThread) failedStarts = { count: 0, retryAt: 0 };
  clearTimeout(worker.timer);
  Object.assign(worker, { isReady: true, cachedKeys, running: undefined, timer: undefined });
  if ("result" in outcome) running?.onResult(outcome.result);
  else running?.job.fail("refusal" in outcome ? new Refusal(outcome.refusal) : new Error(outcome.bug));
  dispatch();
  if (workers.has(worker) && !worker.running) worker.handle.setBusy?.(false);
}

function onMessage(worker: PoolWorker, message: WorkerProgress | WorkerReply): void {
  if ("progress" in message) worker.running?.onProgress(message.progress);
  else onReply(worker, message);
}

const maySpawn = () => Date.now() >= failedStarts.retryAt && [...workers].every(({ isReady }) => isReady);

function spawn(from: WorkerSource): void {
  const isInThread = from === inThread;
  try {
    const worker: PoolWorker = { handle: from.start(), isInThread, isReady: false, cachedKeys: [] };
    workers.add(worker);
    worker.timer = setTimeout(() => onFailure(worker, TOO_SLOW), START_TIMEOUT_MS);
    worker.handle.onMessage((message) => onMessage(worker, message as WorkerProgress | WorkerReply));
    worker.handle.onFailure((reason) => onFailure(worker, reason));
  } catch (error) {
    onStartFailure(isInThread, String(error));
    dispatch();
  }
}

const isInLongPart = ({ running }: PoolWorker) => running !== undefined && Date.now() - running.since >= LONG_PART_MS;

/**
 * Whether a worker with these datasets cached may take a part of the job. A job waits for a worker that has its
 * dataset, unless it is long enough to be worth preparing it again, or that worker is held up by other data. A worker
 * takes no more long jobs than it can cache the datasets of; otherwise each part would evict the next one's dataset.
 */
function mayTake({ dataset, maxCopies, parts, partsLeft }: PoolJob, cachedKeys: number[]): boolean {
  if (!dataset || cachedKeys.includes(dataset.key)) return true;
  const holders = [...workers].filter((worker) => worker.cachedKeys.includes(dataset.key));
  const heldUp = holders.filter((worker) => isInLongPart(worker) && worker.running?.job.dataset?.key !== dataset.key);
  if (holders.length >= maxCopies || holders.length - heldUp.length >= parts) return false;
  if (partsLeft === 1) return true;
  const datasetsInUse = new Map<number, number>();
  for (const { dataset: other } of queue)
    if (other && cachedKeys.includes(other.key)) datasetsInUse.set(other.key, other.bytes);
  return datasetsInUse.size < MAX_LONG_JOBS && fitsInCache([dataset.bytes, ...datasetsInUse.values()]);
}

function nextJobFor(cachedKeys: number[], maxParts = Infinity): PoolJob | undefined {
  let previous: PoolJob | undefined;
  for (const job of queue) {
    // A formula filled down queues thousands of similar jobs. If one was skipped, the next needs no check.
    const isLikePrevious =
      previous?.dataset?.key === job.dataset?.key &&
      previous?.maxCopies === job.maxCopies &&
      job.parts === previous.parts &&
      job.partsLeft === previous.partsLeft;
    if (!isLikePrevious && job.parts <= maxParts && mayTake(job, cachedKeys)) return job;
    previous = job;
  }
  return undefined;
}

/** postMessage blocks while it copies, so a large message is copied here, with pauses, and the copy is transferred. */
async function send(worker: PoolWorker, request: WorkerRequest): Promise<void> {
  try {
    if (bytesIn(request) <= LARGE_MESSAGE_BYTES) return worker.handle.send(request, []);
    const copy = await paced(copyInSteps(request), {});
    if (workers.has(worker)) worker.handle.send(copy, [...buffersIn(copy)]);
  } catch (error) {
    failWorker(worker, String(error));
    void yieldToEventLoop().then(dispatch);
  }
}

function assign(worker: PoolWorker, job: PoolJob): void {
  const { request, ...listeners } = job.nextPart();
  // Round robin: a job goes to the back of the queue after each part, so a long job never blocks a short one.
  queue.delete(job);
  if (job.partsLeft > 0) queue.add(job);
  const { dataset } = job;
  const isCached = dataset && worker.cachedKeys.includes(dataset.key);
  if (dataset && !isCached) {
    worker.cachedKeys.push(dataset.key);
    preparations++;
  }
  worker.running = { job, since: Date.now(), ...listeners };
  worker.handle.setBusy?.(true);
  void send(worker, { ...request, dataset: isCached ? { ...dataset, data: undefined } : dataset });
}

/** With every core in a long part, one more worker may run jobs of a single part, so that quick formulas get through. */
function nextJobForSpare(cachedKeys: number[]): PoolJob | undefined {
  const busy = [...workers].filter(({ running }) => running);
  return busy.every(isInLongPart) ? nextJobFor(cachedKeys, 1) : undefined;
}

function dispatch(): void {
  const hasThreads = [...workers].some(({ isInThread, isReady }) => isReady && !isInThread);
  for (const worker of workers) {
    if (!worker.isReady || worker.running) continue;
    const isSpare = poolState().busy >= poolSize;
    if (worker.isInThread && hasThreads) terminate(worker);
    else {
      const job = (isSpare ? nextJobForSpare : nextJobFor)(worker.cachedKeys);
      if (job) assign(worker, job);
    }
  }
  if (queue.size === 0) {
    clearTimeout(recheck);
    recheck = undefined;
    return;
  }
  if (workers.size === 0) return spawn(maySpawn() ? source : inThread);
  const mayAddSpare = source !== inThread && workers.size === poolSize && poolState().busy === poolSize;
  const needsWorker = workers.size < poolSize ? nextJobFor([]) : mayAddSpare && nextJobForSpare([]);
  if (needsWorker && maySpawn()) spawn(source);
  // A part that turns out to be long sends no message to say so.
  recheck ??= setTimeout(() => {
    recheck = undefined;
    dispatch();
  }, LONG_PART_MS);
}
