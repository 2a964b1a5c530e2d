import { Cancelled, Refusal } from "../../../src/core/refusal";
import type { CancelableInvocation } from "../../../src/functions/invocation";
import { RunningCalls } from "../../../src/hosts/shared/running-calls";
import { runningStatus } from "../../../src/taskpane/components/shell/running-status";
import { area } from "../../support/workbook";

let running: RunningCalls;

beforeEach(() => {
  jest.useFakeTimers();
  running = new RunningCalls();
});
afterEach(() => jest.useRealTimers());

const wait = (seconds: number) => jest.advanceTimersByTimeAsync(1000 * seconds);
const statuses = () => running.list().map(runningStatus);

/** A call that the test moves along. Its outcome is its rows, or its error. */
function start(address: string, name = "KRIGGRID") {
  const invocation: CancelableInvocation = {};
  let finish: () => void;
  const work = () =>
    new Promise<number[][]>((resolve, reject) => {
      finish = () => resolve([[1]]);
      invocation.onCanceled = () => reject(new Cancelled());
    });
  const outcome = running.watch(area(address), name, invocation, work).catch((error) => error);
  return { invocation, finish, outcome };
}

test("a formula is listed once it has run for a while, under its sheet's present name, until it ends", async () => {
  const { finish } = start("B2");
  await wait(1);
  expect(running.list()).toEqual([]);
  await wait(1);
  running.renameSheet("Sheet1", "Map");
  expect(running.list()).toMatchObject([{ functionName: "KRIGGRID", cell: area("Map!B2"), count: 1 }]);
  finish();
  await wait(0);
  expect(running.list()).toEqual([]);
});

test("a fit has no time left, and the kriging after it has the time that its own latest rate implies", async () => {
  const { invocation } = start("B2");
  invocation.onTask("autofit");
  await wait(40);
  expect(statuses()).toEqual(["Fitting the model: 40 seconds so far, time left unknown"]);
  invocation.onTask("krige");
  const advance = async (from, perSecond, seconds) => {
    for (let second = 1; second <= seconds; second++) {
      await wait(1);
      invocation.onProgress(from + second * perSecond);
    }
  };
  await advance(0, 0.002, 50);
  expect(running.list()[0].secondsLeft).toBeCloseTo(0.9 / 0.002);
  await advance(0.1, 0.001, 105);
  expect(statuses()).toEqual(["Kriging: 20%, about 15 minutes left"]);
  expect(running.list()[0].secondsLeft).toBeCloseTo(0.795 / 0.001);

  invocation.onTask("krigeZones");
  await wait(3);
  expect(statuses()).toEqual(["Kriging: 3 minutes so far, time left unknown"]);
});

test("a cancel ends one formula with an error that says how to run it again, and the host's own cancel leaves none", async () => {
  const [first, second] = [start("B2"), start("C2")];
  await wait(2);
  running.list()[0].cancel();
  expect(await first.outcome).toBeInstanceOf(Refusal);
  expect((await first.outcome).message).toMatch(/cancelled.*To run it again/);
  expect(running.list()).toMatchObject([{ cell: area("C2") }]);
  second.invocation.onCanceled();
  expect(await second.outcome).toBeInstanceOf(Cancelled);
});

test("a fill-down is one entry, whose progress is the share of its formulas that are done", async () => {
  const filled = Array.from({ length: 2000 }, (_, row) => start(`D${row + 1}`, "OKRIGE"));
  const map = start("F1");
  for (const batch of [0, 1]) {
    await wait(10);
    filled.slice(250 * batch, 250 * (batch + 1)).forEach(({ finish }) => finish());
    await wait(0);
    running.list();
  }
  expect(running.list()).toMatchObject([
    { functionName: "OKRIGE", cell: area("D501"), count: 1500, fraction: 0.25, secondsLeft: 60 },
    { functionName: "KRIGGRID", count: 1 },
  ]);
  running.list()[0].cancel();
  const outcomes = await Promise.all(filled.map(({ outcome }) => outcome));
  expect(outcomes.filter((outcome) => outcome instanceof Refusal)).toHaveLength(1500);
  expect(running.list()).toHaveLength(1);

  const unlisted = start("G1", "KRIGCV");
  running.cancelAll();
  for (const { outcome } of [map, unlisted]) expect(await outcome).toBeInstanceOf(Refusal);
});
