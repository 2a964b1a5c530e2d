// What runs beside the functions, in Node or in the page.
import { cellsFor, fullColumns, LARGEST, numbersOf, perform } from "./jobs.mjs";

const MODEL = "0.05 nug + 1 sph(300)";
const WARM_UPS = 10;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Starts the workers and the compiler, as loading does for R, with small jobs on other data. */
async function warmUp(functions, job, seed) {
  const small = { ...job, samples: Math.min(job.samples / 2, 5000), targets: Math.min((job.targets ?? 0) / 4, 10_000) };
  for (let round = 1; round <= WARM_UPS; round++) await perform(functions, small, cellsFor(small, seed + round));
  await pause(300);
}

/** The time that `work` takes, and the longest that this thread went without a turn meanwhile. */
async function timed(work) {
  let [last, held] = [performance.now(), 0];
  const tick = () => ([last, held] = [performance.now(), Math.max(held, performance.now() - last)]);
  const ticker = setInterval(tick, 5);
  const start = performance.now();
  const result = await work();
  const milliseconds = performance.now() - start;
  clearInterval(ticker);
  tick();
  return { result, milliseconds, held };
}

export async function job(functions, { job, seed, withNumbers, isFirstCall }) {
  if (!isFirstCall) await warmUp(functions, job, seed);
  const cells = cellsFor(job, seed);
  const { result, ...times } = await timed(() => perform(functions, job, cells));
  return { ...times, numbers: withNumbers ? JSON.stringify(numbersOf(job, result)) : "[]" };
}

export async function largest(functions, { seed, index }) {
  const [name, argumentsFrom] = LARGEST[index];
  const args = argumentsFrom(fullColumns(seed));
  await pause(500);
  const { milliseconds, held } = await timed(() => functions[name](...args));
  return { milliseconds, held };
}

/** A cloud of a full column that has too many pairs. It is the slowest refusal, as the pairs must be counted. */
export async function refusedCloud(functions, { seed, furthest, options }) {
  const { coords, values } = fullColumns(seed);
  await pause(500);
  const start = performance.now();
  const outcome = await functions.VARIOCLOUD(coords, values, furthest, options).catch((error) => error);
  return { milliseconds: performance.now() - start, isRefused: /1,048,575 pairs/.test(outcome.message) };
}

/** 2,000 formulas at once, each with its own copy of the samples, as Excel sends them. */
export async function fillDown(functions, { seed }, workers) {
  await warmUp(functions, { kind: "krige", samples: 500, targets: 400, nearest: "all" }, seed);
  const { coords, values, targets } = cellsFor({ samples: 500, targets: 2025 }, seed);
  const calls = targets
    .slice(0, 2000)
    .map((target) => [structuredClone(coords), structuredClone(values), [target], MODEL]);
  await pause(1000);
  const before = workers.preparations;
  const { result, ...times } = await timed(() => Promise.all(calls.map((args) => functions.OKRIGE(...args))));
  const factorisations = workers.preparations - before;
  const whole = await functions.OKRIGE(coords, values, targets.slice(0, 2000), MODEL);
  return { ...times, factorisations, agrees: result.every(([[estimate]], i) => estimate === whole[i][0]) };
}

/** Cancels a job in the middle of a long factorisation, and waits until no worker is at it. */
export async function cancel(functions, { seed }, workers) {
  const job = { kind: "krige", samples: 8000, targets: 10_000, nearest: "all" };
  await warmUp(functions, { ...job, samples: 1000 }, seed);
  const outcome = perform(functions, job, cellsFor(job, seed)).catch(() => "cancelled");
  await pause(500);
  const busy = workers.busy.size;
  const start = performance.now();
  functions.cancelLast();
  while (workers.busy.size > 0) await pause(1);
  return { milliseconds: performance.now() - start, wasCancelled: busy > 0 && (await outcome) === "cancelled" };
}
