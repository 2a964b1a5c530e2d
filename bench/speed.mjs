// Times Krigsheet beside gstat and SciPy, and prints the tables of docs/speed.md. Fails if an answer disagrees or a bar is missed.
// npm run bench [-- --rounds 3 bars scipy first variants scale largest clouds page drag files]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { max, median } from "d3-array";
import { node } from "../scripts/lib/run.mjs";
import { agreement } from "./speed/agreement.mjs";
import { BARS, BESIDE_SCIPY, FIRST_CALLS, LARGEST, REFUSED_CLOUDS, SCALES, VARIANTS } from "./speed/jobs.mjs";
import { bareKernel } from "./speed/kernel.mjs";
import { inChromium, inGstat, inNode, inScipy } from "./speed/runners.mjs";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const misses = [];
const versions = new Set([`Node ${process.versions.node}`]);
let longestHold = 0;

const freshSeed = () => 1 + Math.floor(2e9 * Math.random());
const time = (ms) => (ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toPrecision(3)} s`);
const times = (ratio) => `${ratio.toFixed(ratio < 2 ? 2 : ratio < 20 ? 1 : 0)}×`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const check = (holds, what) => holds || misses.push(what);

function heading(...names) {
  console.log();
  row(...names);
  row(...names.map(() => "---"));
}

async function ours(trial) {
  const results = [inNode(trial), await inChromium("job", trial)];
  longestHold = Math.max(longestHold, results[1].held);
  versions.add(`Chromium ${results[1].version}`);
  return results;
}

/** Each round has new data, which all three get. Returns our median time in Node. */
async function compare(job, count, inPeer = inGstat, showsBar = Boolean(job.bar)) {
  const runs = [];
  let match;
  for (let round = 0; round < count; round++) {
    const seed = freshSeed();
    const peer = inPeer(job, seed);
    const results = await ours({ job, seed, withNumbers: true });
    for (const { numbers } of results) {
      match = agreement(job, seed, JSON.parse(numbers), peer.numbers);
      check(match.agrees, `${job.name}: the answers differ, with seed ${seed}`);
    }
    versions.add(peer.version);
    runs.push([peer, ...results].map(({ milliseconds, megabytes }) => ({ milliseconds, megabytes })));
  }
  const [theirs, ...medians] = [0, 1, 2].map((k) => median(runs, (run) => run[k].milliseconds));
  const peaks = [0, 1, 2].map((k) => max(runs, (run) => run[k].megabytes)?.toFixed(0) ?? "?");
  check(!job.bar || theirs / max(medians) >= job.bar, `${job.name}: under ${job.bar} times faster`);
  const cells = medians.map((ms) => `${time(ms)} (${times(theirs / ms)})`);
  row(
    job.name,
    time(theirs),
    ...cells,
    ...(showsBar ? [job.bar ? `${job.bar}×` : ""] : []),
    match.text,
    peaks.join(" / "),
  );
  return medians[0];
}

const parts = {
  async bars() {
    heading("Job", "gstat", "Node", "Chromium", "Aim", "Difference", "Peak MB, in that order");
    for (const job of BARS) await compare(job, rounds);
  },

  async scipy() {
    heading("Model", "SciPy", "Node", "Chromium", "Aim", "Difference", "Peak MB, in that order");
    const medians = [];
    for (const job of BESIDE_SCIPY) medians.push(await compare(job, rounds, inScipy, true));
    const { samples, targets } = BESIDE_SCIPY.at(-1);
    const rate = (samples ** 3 / 3 + samples ** 2 * targets) / medians.at(-1) / 1e6;
    console.log(
      `\nThe last job runs at ${rate.toFixed(1)} GFLOP/s in Node; the bare kernel at ${bareKernel().toFixed(1)} on one core.`,
    );
  },

  async first() {
    heading("The first call after loading", "Node", "Chromium");
    for (const job of FIRST_CALLS) {
      const runs = [];
      for (let round = 0; round < rounds; round++) runs.push(await ours({ job, seed: freshSeed(), isFirstCall: true }));
      row(job.name, ...[0, 1].map((k) => time(median(runs, (run) => run[k].milliseconds))));
    }
  },

  async variants() {
    heading("Job", "gstat", "Node", "Chromium", "Difference", "Peak MB, in that order");
    for (const job of VARIANTS) await compare(job, 1);
  },

  async scale() {
    heading("Samples to targets, nearest 32", "Node", "Peak MB", "Chromium", "Peak MB");
    for (const job of SCALES) {
      const results = await ours({ job, seed: freshSeed() });
      check(!results.some(({ megabytes }) => megabytes >= 1024), `${job.name}: 1 GB or more`);
      row(job.name, ...results.flatMap(({ milliseconds, megabytes }) => [time(milliseconds), megabytes.toFixed(0)]));
    }
  },

  async largest() {
    heading("On its largest input, in Chromium", "Time", "Longest hold");
    for (const [index, [name]] of LARGEST.entries()) {
      const { milliseconds, held } = await inChromium("largest", { seed: freshSeed(), index });
      longestHold = Math.max(longestHold, held);
      check(held <= 200, `${name}: the main thread`);
      row(name, time(milliseconds), time(held));
    }
  },

  async clouds() {
    heading("Refusing a full column's cloud, in Chromium", "Time");
    for (const [name, query] of REFUSED_CLOUDS) {
      const runs = [];
      for (let round = 0; round < rounds; round++)
        runs.push(await inChromium("refusedCloud", { seed: freshSeed(), ...query }));
      const milliseconds = median(runs, (run) => run.milliseconds);
      check(runs.every((run) => run.isRefused) && milliseconds <= 1000, `${name}: the refusal`);
      row(name, time(milliseconds));
    }
  },

  async page() {
    const fill = await inChromium("fillDown", { seed: freshSeed() });
    const cancel = await inChromium("cancel", { seed: freshSeed() });
    longestHold = Math.max(longestHold, fill.held);
    heading("In Chromium", "Measured", "Aim");
    row("2,000 OKRIGE formulas over 500 samples", time(fill.milliseconds), "1 s");
    row("Their factorisations", fill.factorisations, 1);
    row("From a cancel until the workers are free", time(cancel.milliseconds), "200 ms");
    row("The longest hold on the main thread, in any job", time(longestHold), "200 ms");
    check(fill.agrees && fill.factorisations === 1 && fill.milliseconds < 1000, "the fill-down");
    check(cancel.wasCancelled && cancel.milliseconds <= 200, "the cancel");
    check(longestHold <= 200, "the main thread");
  },

  drag() {
    console.log();
    node("bench/drag.mjs");
  },

  files() {
    console.log();
    node("bench/files.mjs");
  },
};

node("scripts/build.mjs");
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
console.log(`\n${availableParallelism()} cores of ${cpus()[0].model}; ${[...versions].join(", ")}.`);
for (const miss of misses) console.error(`Missed: ${miss}`);
process.exitCode = misses.length > 0 ? 1 : 0;
