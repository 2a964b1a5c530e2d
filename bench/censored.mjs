// Compares nondetect=censored with nondetect=half on simulated fields, and times it. Prints the figures of
// docs/non-detects.md, and fails if a bar is missed.
// npm run bench:censored [-- --repeats 100 --seed 1]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { max, mean, range } from "d3-array";
import { node } from "../scripts/lib/run.mjs";
import { censoredField, TRUE_MODEL } from "./censored-fields.mjs";

const { values: settings } = parseArgs({
  options: { repeats: { type: "string", default: "100" }, seed: { type: "string", default: "1" } },
});
const seeds = (count) => range(count).map((k) => 1000 * Number(settings.seed) + k);

node("scripts/build.mjs");
const { OKRIGE } = await import("../dist/node/index.mjs");

const MAX_RATIO = 0.92;
const MAX_SECONDS = 5;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** The errors of the logarithm at the held-out points, and whether each lies in its 95% interval. */
async function trial({ coords, targets, truth }, cells, model, nondetect) {
  const options = `transform=log; nondetect=${nondetect}; output=median lower upper`;
  const rows = (await OKRIGE(coords, cells, targets, model, options)).map((each) => each.map(Math.log));
  return rows.map(([median, lower, upper], i) => ({
    error: median - truth[i],
    isCovered: lower <= truth[i] && truth[i] <= upper,
  }));
}

const methods = {
  "`half`": (field) => trial(field, field.cells, null, "half"),
  "`censored`": (field) => trial(field, field.cells, null, "censored"),
  "`censored`, with the true model": (field) => trial(field, field.cells, TRUE_MODEL, "censored"),
  "Every value measured": (field) =>
    trial(
      field,
      field.values.map((value) => [value]),
      null,
      "half",
    ),
};

const fields = seeds(Number(settings.repeats)).map((seed) => censoredField(seed, { count: 150, targetCount: 300 }));
const rmse = {};
row("Non-detects", "Log RMSE", "Over `half`'s", "Mean log error", "Covered");
row(...range(5).map(() => "---"));
for (const [name, method] of Object.entries(methods)) {
  const results = [];
  for (const field of fields) results.push(...(await method(field)));
  rmse[name] = Math.sqrt(mean(results, ({ error }) => error ** 2));
  const figures = [rmse[name], rmse[name] / rmse["`half`"], mean(results, ({ error }) => error)];
  row(name, ...figures.map((figure) => figure.toFixed(3)), `${(100 * mean(results, (r) => +r.isCovered)).toFixed(1)}%`);
}

const seconds = [];
for (const seed of seeds(5)) {
  const field = censoredField(seed, { count: 500, targetCount: 300 });
  const start = process.cpuUsage();
  await trial(field, field.cells, null, "censored");
  const { user, system } = process.cpuUsage(start);
  seconds.push((user + system) / 1e6);
}
console.log(
  `\n500 samples, with the fit: ${mean(seconds).toFixed(1)} s of CPU on average, and ${max(seconds).toFixed(1)} s at most`,
);
console.log(`Node ${process.versions.node} on ${cpus()[0].model}`);

if (rmse["`censored`"] > MAX_RATIO * rmse["`half`"] || max(seconds) > MAX_SECONDS) {
  console.error(`A bar was missed: a ratio of ${MAX_RATIO}, or ${MAX_SECONDS} s.`);
  process.exitCode = 1;
}
