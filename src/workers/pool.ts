import { Refusal } from "../core/refusal";
import { buffersIn, bytesIn, copied } from "./buffers";
import type { WorkerHandle, WorkerSource } from "./channel";
import { inThread } from "./in-thread";
import { mayBeHeld, type Reply, type Request } from "./messages";
import { paced, yieldToEventLoop } from "./pacing";

/** Work in parts that any worker may take. */
export interface Job {
  dataset?: Required<NonNullable<Request["dataset"]>>;
  /** How many workers may prepare the dataset for this job's sake. */
  spread: number;
  /** The parts not yet handed out. */
  left: number;
  nextPart(): { request: Request; transfer: ArrayBuffer[]; take(result: unknown): void };
  fail(error: Error): void;
}

interface Member {
  handle: WorkerHandle;
  isReady: boolean;
  held: number[];
  work?: { job: Job; take(result: unknown): void };
  timer?: ReturnType<typeof setTimeout>;
}

const MAX_WORKERS = 8;
const LONG_JOBS = 4;
const START_MS = 20_000;
/** A cancelled part may run on this long, which saves the worker and all that it holds. */
const GRACE_MS = 100;
const LARGE_BYTES = 4 * 2 ** 20;

let preferred = inThread;
let source = inThread;
let size = 1;
const members = new Set<Member>();
const queue = new Set<Job>();
let preparations = 0;

/** Says how workers are started. Until then, and if none will start, jobs run on the calling thread. */
export function useWorkers(workers: WorkerSource): void {
  for (const member of members) lose(member, "the workers were replaced");
  preferred = workers;
  drawFrom(workers);
  dispatch();
}

/** How many workers there are, how many are at work, and how often one has prepared a set of samples. */
export const poolState = () => ({
  inThread: source === inThread,
  workers: members.size,
  busy: [...members].filter(({ work }) => work).length,
  preparations,
});

export function submit(job: Job): void {
  queue.add(job);
  dispatch();
}

/** Drops a job's remaining parts, and frees the workers that are on it. */
export function withdraw(job: Job): void {
  queue.delete(job);
  for (const member of members) {
    if (member.work?.job !== job || member.timer || source === inThread) continue;
    member.timer = setTimeout(() => {
      dismiss(member);
      dispatch();
    }, GRACE_MS);
  }
}

function drawFrom(workers: WorkerSource): void {
  source = workers;
  size = Math.max(1, Math.min(workers.cores, MAX_WORKERS));
}

function dismiss(member: Member): void {
  clearTimeout(member.timer);
  members.delete(member);
  member.handle.terminate();
}

function lose(member: Member, reason: string): void {
  dismiss(member);
  member.work?.job.fail(
    new Refusal(
      `The calculation stopped before it was done (${reason}). Calculate again; if memory ran out, use fewer targets or add nearest=32.`,
    ),
  );
}

/** Makes do with the workers that there are, or else with this thread. */
function cannotStart(reason: string): void {
  if (members.size > 0) size = members.size;
  else if (source !== inThread) drawFrom(inThread);
  else {
    drawFrom(preferred);
    const message = `The calculation could not start: ${reason}. Check the connection, then calculate again.`;
    for (const job of [...queue]) job.fail(new Refusal(message));
  }
}

function onFailure(member: Member, reason: string): void {
  if (!members.has(member)) return;
  lose(member, reason);
  if (!member.isReady) cannotStart(reason);
  dispatch();
}

function onReply(member: Member, { outcome, held }: Reply): void {
  if (!members.has(member)) return;
  const { work } = member;
  clearTimeout(member.timer);
  Object.assign(member, { isReady: true, held, work: undefined, timer: undefined });
  if ("result" in outcome) work?.take(outcome.result);
  else work?.job.fail("refusal" in outcome ? new Refusal(outcome.refusal) : new Error(outcome.bug));
  dispatch();
  if (!member.work) member.handle.setBusy?.(false);
}

function recruit(): void {
  try {
    const member: Member = { handle: source.start(), isReady: false, held: [] };
    members.add(member);
    member.timer = setTimeout(() => onFailure(member, "it took too long to load"), START_MS);
    member.handle.onMessage((reply) => onReply(member, reply as Reply));
    member.handle.onFailure((reason) => onFailure(member, reason));
  } catch (error) {
    cannotStart(String(error));
    dispatch();
  }
}

/**
 * A job waits for a worker that holds its dataset, unless it is long enough to be worth preparing again. A worker takes
 * on no more long jobs than it can hold the datasets of, or each part would push out what the next one needs.
 */
function mayTake({ dataset, spread, left }: Job, held: number[]): boolean {
  if (!dataset || held.includes(dataset.key)) return true;
  let holders = 0;
  for (const member of members) holders += +member.held.includes(dataset.key);
  if (holders >= spread) return false;
  if (left === 1) return true;
  const inHand = new Map<number, number>();
  for (const { dataset: other } of queue) if (other && held.includes(other.key)) inHand.set(other.key, other.bytes);
  return inHand.size < LONG_JOBS && mayBeHeld([dataset.bytes, ...inHand.values()]);
}

function jobFor(held: number[]): Job | undefined {
  let passedOver: Job | undefined;
  for (const job of queue) {
    // A fill-down queues thousands of jobs that are alike.
    const isAlike =
      passedOver?.dataset?.key === job.dataset?.key &&
      passedOver?.spread === job.spread &&
      job.left === passedOver.left;
    if (!isAlike && mayTake(job, held)) return job;
    passedOver = job;
  }
  return undefined;
}

/** Posting copies a message in one go, so a large one is copied here, with pauses, and the copy is handed over. */
async function send(member: Member, request: Request, transfer: ArrayBuffer[]): Promise<void> {
  try {
    if (bytesIn(request) <= LARGE_BYTES) return member.handle.send(request, transfer);
    const copy = await paced(copied(request, transfer), {});
    if (members.has(member)) member.handle.send(copy, [...buffersIn(copy)]);
  } catch (error) {
    lose(member, String(error));
    void yieldToEventLoop().then(dispatch);
  }
}

function assign(member: Member, job: Job): void {
  const { request, transfer, take } = job.nextPart();
  // Going to the back after each part, a long job keeps no short one waiting.
  queue.delete(job);
  if (job.left > 0) queue.add(job);
  const { dataset } = job;
  const isHeld = dataset && member.held.includes(dataset.key);
  if (dataset && !isHeld) {
    member.held.push(dataset.key);
    preparations++;
  }
  member.work = { job, take };
  member.handle.setBusy?.(true);
  void send(member, { ...request, dataset: isHeld ? { ...dataset, data: undefined } : dataset }, transfer);
}

function dispatch(): void {
  for (const member of members) {
    const job = member.isReady && !member.work && jobFor(member.held);
    if (job) assign(member, job);
  }
  if (members.size < size && [...members].every(({ isReady }) => isReady) && jobFor([])) recruit();
}
