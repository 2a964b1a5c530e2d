import { call } from "../../src/functions/call";
import { inThread } from "../../src/workers/in-thread";
import { poolState, useWorkers } from "../../src/workers/pool";
import { eventually } from "../support/eventually";
import { expectRefusal, expectRows, f, MODEL, survey } from "../support/functions";
import { threadWorkers } from "../support/workers";

const plane = ([x, y]) => [1 + x / 100 - y / 50];
const small = survey(1, 30);
/** Universal kriging reproduces a plane, so this checks a call against a known answer. */
const expectWorking = async () =>
  expectRows(await f.UKRIGE(small.coords, small.coords.map(plane), small.targets, MODEL), small.targets.map(plane));
/** One part that takes minutes. */
const endless = survey(2, 400, 2, 3000);
const startEndless = (control = {}) =>
  call("KRIGSIM", [endless.coords, endless.values, endless.targets, MODEL, "nearest=1500"], control);
const untilBusy = () => eventually(() => expect(poolState().busy).toBe(1));

afterAll(() => useWorkers(inThread));

test("results don't depend on the number of workers", async () => {
  const { coords, values, targets } = survey(3, 9000, 2, 12_000);
  const [few, fewValues] = [coords, values].map((rows) => rows.slice(0, 900));
  const results = [];
  for (const cores of [1, 3]) {
    const workers = threadWorkers(cores);
    useWorkers(workers);
    results.push([
      await f.OKRIGE(coords, values, targets, MODEL, "output=estimate variance"),
      await f.OKRIGE(few, fewValues, targets.slice(0, 2000), MODEL, "output=estimate variance"),
      await f.KRIGCV(coords, values, MODEL),
      await f.VARIOMAP(coords, values, 30, 4),
      await f.KRIGAREA(few.slice(0, 60), fewValues.slice(0, 60), null, 5, null, "realisations=30"),
      await f.KRIGTOTAL(few.slice(0, 60), fewValues.slice(0, 60), null, MODEL, "transform=log; nearest=8"),
    ]);
    expect(workers.threads).toHaveLength(cores);
  }
  expect(JSON.stringify(results[1])).toBe(JSON.stringify(results[0]));
});

test("parts that share arrays all get them: transformed blocks are the same on threads as on this one", async () => {
  const { coords, values, targets } = survey(5, 60, 2, 400);
  const skewed = values.map(([value]) => [Math.exp(value)]);
  const results = [];
  for (const workers of [inThread, threadWorkers(2)]) {
    useWorkers(workers);
    results.push(await f.OKRIGE(coords, skewed, targets, null, "transform=auto; block=40; output=estimate upper"));
  }
  expect(results[1]).toEqual(results[0]);
});

test("a fill-down of OKRIGE beside KRIGVAR prepares its samples once, and an edit prepares them again", async () => {
  useWorkers(threadWorkers(2));
  const { coords, values, targets } = survey(4, 200, 2, 100);
  const before = poolState().preparations;
  const calls = targets.flatMap((target) =>
    [f.OKRIGE, f.KRIGVAR].map((each) =>
      each(
        coords.map((row) => [...row]),
        values,
        [target],
        MODEL,
      ),
    ),
  );
  const filled = (await Promise.all(calls)).flat(2);
  expect(filled).toEqual((await f.OKRIGE(coords, values, targets, MODEL, "output=estimate variance")).flat());
  expect(poolState().preparations - before).toBe(1);
  expect(await f.OKRIGE(coords, values.with(0, [99]), [coords[0]], MODEL)).toEqual([[99]]);
  expect(poolState().preparations - before).toBe(2);
});

describe("samples too large for one blocking postMessage", () => {
  const { coords, targets } = survey(7, 150_000, 2, 20);
  const values = coords.map(plane);
  const krige = (model, control = {}) => call("UKRIGE", [coords, values, targets, model], control);

  test("arrive intact at each worker, and remain usable on the main thread", async () => {
    for (let worker = 0; worker < 2; worker++) {
      useWorkers(threadWorkers(1));
      expectRows(await krige(MODEL), targets.map(plane));
    }
  });

  test("can be cancelled while they are being copied", async () => {
    useWorkers(threadWorkers(1));
    await expectWorking();
    const controller = new AbortController();
    const result = krige("1 exp(200)", { signal: controller.signal });
    while (poolState().busy === 0) await new Promise(setImmediate);
    controller.abort();
    await expect(result).rejects.toMatchObject({ name: "Cancelled" });
    expectRows(await krige("1 exp(200)"), targets.map(plane));
  });
});

test("a system in memory that an idle worker preallocated gives the same answers", async () => {
  useWorkers(threadWorkers(1));
  const { coords, targets } = survey(8, 450);
  for (const range of [100, 200]) {
    await expectWorking();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expectRows(await f.UKRIGE(coords, coords.map(plane), targets, `1 exp(${range})`), targets.map(plane));
  }
});

test("many long jobs at once prepare their samples once each", async () => {
  useWorkers(threadWorkers(1));
  const { coords, values, targets } = survey(6, 600, 2, 1500);
  const before = poolState().preparations;
  await Promise.all(Array.from({ length: 12 }, (_, k) => f.KRIGVAR(coords, values, targets, `1 exp(${100 + k})`)));
  expect(poolState().preparations - before).toBe(12);
});

test("a worker evicts its least recently used dataset", async () => {
  useWorkers(threadWorkers(1));
  const krige = (range) => f.OKRIGE(small.coords, small.values, small.targets, `1 sph(${range})`);
  const first = await krige(100);
  for (let range = 101; range < 120; range++) await krige(range);
  const before = poolState().preparations;
  expect(await krige(100)).toEqual(first);
  expect(poolState().preparations - before).toBe(1);
});

test("a cancel stops the worker, and the next call works", async () => {
  const workers = threadWorkers(1);
  useWorkers(workers);
  const controller = new AbortController();
  const result = startEndless({ signal: controller.signal });
  await untilBusy();
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: "Cancelled" });
  await expectWorking();
  await eventually(() => expect(workers.threads[0].threadId).toBe(-1));
  expect(workers.threads).toHaveLength(2);
});

test.each([1, 2])(
  "on %d cores, a quick formula doesn't wait for a simulation on the worker that has its samples",
  async (cores) => {
    useWorkers(threadWorkers(cores));
    await expectWorking();
    const controller = new AbortController();
    const simulation = startEndless({ signal: controller.signal });
    await untilBusy();
    await expectWorking();
    controller.abort();
    await expect(simulation).rejects.toMatchObject({ name: "Cancelled" });
  },
);

test.each([1, 2])("after %d failed starts, the work goes back to a worker that does start", async (failures) => {
  const workers = threadWorkers(1);
  let starts = 0;
  const start = () => {
    if (++starts <= failures) throw new Error("offline");
    return workers.start();
  };
  useWorkers({ cores: 1, start });
  await eventually(async () => {
    await expectWorking();
    expect([poolState().inThread, workers.threads.length]).toEqual([false, 1]);
  });
});

test("work that two formulas share goes on when one of them cancels", async () => {
  useWorkers(threadWorkers(1));
  const { coords, values } = survey(5, 15_000);
  const controller = new AbortController();
  const fractions = [];
  const cancelled = call("SEMIVARIOGRAM", [coords, values, 2000, 1], {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  const kept = call("SEMIVARIOGRAM", [coords, values, 2000, 1], { onProgress: (fraction) => fractions.push(fraction) });
  await expect(cancelled).rejects.toMatchObject({ name: "Cancelled" });
  expect((await kept)[1][2]).toBe((15_000 * 14_999) / 2);
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
});

test("a worker that dies fails its own job only", async () => {
  const workers = threadWorkers(1);
  useWorkers(workers);
  const doomed = startEndless();
  await untilBusy();
  const waiting = expectWorking();
  void workers.threads[0].terminate();
  await expectRefusal(doomed, /stopped before it was done/);
  await waiting;
  await expectWorking();
});

test.each([
  [
    "throws",
    () => {
      throw new Error("blocked");
    },
  ],
  [
    "fails to load",
    () => ({ send() {}, onMessage() {}, terminate() {}, onFailure: (listener) => setImmediate(listener, "404") }),
  ],
])("if starting a worker %s, the main thread does the work", async (_, start) => {
  useWorkers({ cores: 4, start });
  await expectWorking();
  expect(poolState().inThread).toBe(true);
});
