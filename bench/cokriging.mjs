// Scores COKRIGE's automatic model on simulated pairs of variables, and times FITCOMODEL. Prints the tables of
// docs/cokriging.md, and fails if a bar is missed.
// npm run bench:cokriging [-- --trials 280 --seed 1 accuracy time]
import { parseArgs } from "node:util";
import { mean, range } from "d3-array";
import { node } from "../scripts/lib/run.mjs";
import { FACTORS, judged, simulatedPair } from "./cokriging-fields.mjs";

const { values: settings, positionals } = parseArgs({
  options: { trials: { type: "string", default: "280" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const wants = (part) => positionals.length === 0 || positionals.includes(part);

node("scripts/build.mjs");
const { COKRIGE, FITCOMODEL, OKRIGE } = await import("../dist/node/index.mjs");

const MIN_COVERED = 0.92;
const OUTPUT = "output=estimate variance";

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const percent = (part) => `${(100 * part).toFixed(1)}%`;

function heading(...names) {
  console.log();
  row(...names);
  row(...names.map(() => "---"));
}

async function trial(index) {
  const counts = FACTORS.counts[index % FACTORS.counts.length];
  const pair = simulatedPair(100_000 * Number(settings.seed) + index, { counts });
  const { levels, coords, values, coords2, values2, targets, truth } = pair;
  const samples = [coords, values, coords2, values2];
  const withModel = async (model) => judged(await COKRIGE(...samples, targets, model, OUTPUT), truth);
  return {
    levels,
    automatic: await withModel(null),
    alone: judged(await OKRIGE(coords, values, targets, null, OUTPUT), truth),
    // Least squares refuses samples with too few pairs, and those trials are left out of its columns.
    leastSquares: await FITCOMODEL(...samples, null, "weights=pairs/distance2").then(withModel, () => undefined),
  };
}

function report(name, trials) {
  const covered = (method) => mean(trials, (each) => each[method]?.covered);
  const ratioTo = (method) => Math.exp(mean(trials, (each) => Math.log(each.automatic.rmse / each[method]?.rmse)));
  const ratios = ["leastSquares", "alone"].map((method) => ratioTo(method).toFixed(2));
  row(name, trials.length, percent(covered("automatic")), percent(covered("leastSquares")), ...ratios);
  if (covered("automatic") >= MIN_COVERED && ratioTo("leastSquares") <= 1) return;
  console.error(`Missed: "${name}" must cover ${percent(MIN_COVERED)}, with an RMSE no worse than least squares'.`);
  process.exitCode = 1;
}

if (wants("accuracy")) {
  const trials = [];
  for (const index of range(Number(settings.trials))) trials.push(await trial(index));
  heading("Trials with", "Trials", "Covered", "Least squares covered", "RMSE ÷ least squares'", "RMSE ÷ OKRIGE's");
  for (const [factor, levels] of Object.entries(FACTORS)) {
    for (const level of levels) {
      const some = trials.filter((each) => each.levels[factor] === level);
      if (some.length > 0) report(`${factor}: ${level}`, some);
    }
  }
  report("**All**", trials);
}

if (wants("time")) {
  const sizes = ["30 + 200", "200 + 400", "2000 + 5000", "20000 + 50000"];
  const levels = { layout: "partly collocated", correlation: 0.6, smoothness: "rough", anisotropy: "4:1" };
  const seconds = [];
  for (const counts of sizes) {
    const { coords, values, coords2, values2 } = simulatedPair(Number(settings.seed), { ...levels, counts });
    const before = process.cpuUsage();
    await FITCOMODEL(coords, values, coords2, values2);
    const { user, system } = process.cpuUsage(before);
    seconds.push(((user + system) / 1e6).toFixed(1));
  }
  heading("Samples", ...sizes);
  row("Seconds", ...seconds);
}
