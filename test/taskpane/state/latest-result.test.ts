import { cancelEverything, useActivities } from "../../../src/taskpane/state/activity";
import { LatestResult } from "../../../src/taskpane/state/latest-result";

/** A calculation whose runs end when the test says so, and which records every value that it shows. */
function manual() {
  const runs = [];
  const latest = new LatestResult(
    "Working",
    (inputs, control, show) => new Promise((resolve, reject) => runs.push({ inputs, control, show, resolve, reject })),
  );
  const shown = [];
  latest.store.subscribe(({ value }, before) => value !== before.value && shown.push(value));
  return { latest, runs, shown };
}

const pass = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds);
const running = () => [...useActivities.getState().running.values()];

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  cancelEverything();
  jest.useRealTimers();
});

test("a stale result never replaces a newer one, even from work that ignores its cancellation", async () => {
  const { latest, runs, shown } = manual();
  latest.request("old");
  await pass(1000);
  latest.request("new");
  expect(runs[0].control.signal.aborted).toBe(true);
  runs[1].resolve("new result");
  await pass();
  runs[0].show("old rough result");
  runs[0].resolve("old result");
  await pass();
  expect(shown).toEqual(["new result"]);
});

test("a steady drag shows results on the way, and ends on the last inputs", async () => {
  const { latest, runs, shown } = manual();
  for (const position of [1, 2, 3]) latest.request(position);
  runs[0].resolve("at 1");
  await pass();
  expect(latest.store.getState()).toMatchObject({ value: "at 1", busy: true });
  runs[1].resolve("at 3");
  await pass();
  expect(runs.map((run) => run.inputs)).toEqual([1, 3]);
  expect(shown).toEqual(["at 1", "at 3"]);
  expect(latest.store.getState().busy).toBe(false);
});

test("slow work that is superseded at once is still cancelled", async () => {
  const { latest, runs } = manual();
  latest.request(1);
  latest.request(2);
  await pass(1000);
  expect(runs.map((run) => [run.inputs, run.control.signal.aborted])).toEqual([
    [1, true],
    [2, false],
  ]);
});

test("equal inputs are calculated once", async () => {
  const { latest, runs } = manual();
  latest.request({ model: [1, 2] });
  runs[0].resolve("done");
  await pass();
  latest.request({ model: [1, 2] });
  expect(runs).toHaveLength(1);
});

test("a refusal takes the place of the last value", async () => {
  const { latest, runs } = manual();
  latest.request(1);
  runs[0].resolve("fine");
  await pass();
  latest.request(2);
  runs[1].reject(new Error("The model is unstable."));
  await pass();
  expect(latest.store.getState()).toMatchObject({ value: null, error: "The model is unstable.", busy: false });
});

test("work shows its progress, and once cancelled waits to be asked for again", async () => {
  const { latest, runs } = manual();
  latest.request(1);
  runs[0].control.onProgress(0.4);
  expect(running()).toMatchObject([{ label: "Working", fraction: 0.4 }]);
  cancelEverything();
  latest.request(1);
  expect([runs.length, runs[0].control.signal.aborted, running()]).toEqual([1, true, []]);
  expect(latest.store.getState()).toMatchObject({ value: null, cancelled: true, busy: false });
  latest.restart();
  expect(runs[1].inputs).toBe(1);
});

test("work that nobody looks at stops, and starts again when somebody does", () => {
  const { latest, runs } = manual();
  latest.request(1);
  latest.release();
  latest.request(1);
  expect(runs.map((run) => run.control.signal.aborted)).toEqual([true, false]);
});

test("a run that has shown a preview gives way to new inputs at once", async () => {
  const { latest, runs, shown } = manual();
  for (const position of [1, 2]) latest.request(position);
  runs[0].show("sketch of 1");
  runs[1].show("sketch of 2");
  latest.request(3);
  expect(runs.map(({ inputs, control }) => [inputs, control.signal.aborted])).toEqual([
    [1, true],
    [2, true],
    [3, false],
  ]);
  expect(shown).toEqual(["sketch of 1", "sketch of 2"]);
});
