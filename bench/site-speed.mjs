// Times KRIGTOTAL, KRIGAREA and KRIGNEXT on 200 samples with a typed model, and fails if an aim is missed.
// node bench/site-speed.mjs [--runs 5]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { median, range } from "d3-array";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { node } from "../scripts/lib/run.mjs";

const { values: settings } = parseArgs({ options: { runs: { type: "string", default: "5" } } });

node("scripts/build.mjs");
const { KRIGAREA, KRIGNEXT, KRIGTOTAL } = await import("../dist/node/index.mjs");

const MODEL = "0.2 nug + 1 sph(300)";
const THRESHOLDS = range(10).map((k) => [4 + k / 4]);
const ring = (count, radiusAt) =>
  range(count).map((k) => {
    const angle = (2 * Math.PI * k) / count;
    return [500 + radiusAt(angle) * Math.cos(angle), 500 + radiusAt(angle) * Math.sin(angle)];
  });
/** A lobed site with a pond, with so many vertices round it. */
const site = (count) => [...ring(count, (angle) => 450 + 50 * Math.sin(5 * angle)), ["", ""], ...ring(8, () => 80)];
const BOUNDARIES = [site(40), site(10_000)];

const JOBS = [
  ["KRIGTOTAL, no transform", 0.2, (coords, values, boundary) => KRIGTOTAL(coords, values, boundary, MODEL)],
  ["KRIGAREA, ten thresholds", 2, (coords, values, boundary) => KRIGAREA(coords, values, boundary, THRESHOLDS, MODEL)],
  ["KRIGNEXT, ten picks", 1, (coords, values, boundary) => KRIGNEXT(coords, values, boundary, 10, MODEL)],
];

const stream = xoroshiro128plus(1);
stream.jump();
const random = () => uniformFloat64(stream);

/** Every run has new samples, so that no cache helps it. */
async function seconds(job, boundary) {
  const coords = range(200).map(() => [1000 * random(), 1000 * random()]);
  const values = coords.map(([x, y]) => [5 + Math.sin(x / 70) + Math.cos(y / 90) + 1.5 * (random() - 0.5)]);
  const start = performance.now();
  await job(coords, values, boundary);
  return (performance.now() - start) / 1000;
}

async function medianSeconds(job, boundary) {
  const times = [];
  while (times.length < Number(settings.runs)) times.push(await seconds(job, boundary));
  return median(times);
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}. Medians of ${settings.runs} runs.`,
);
console.log("A first call includes compiling, and the very first, starting the workers.\n");
row("200 samples", "Aim", "Median", "First call", "With 10,000 vertices");
row(...range(5).map(() => "---"));
for (const [name, aim, job] of JOBS) {
  const first = await seconds(job, BOUNDARIES[0]);
  const usual = await medianSeconds(job, BOUNDARIES[0]);
  const detailed = await medianSeconds(job, BOUNDARIES[1]);
  row(name, `${aim} s`, ...[usual, first, detailed].map((time) => `${time.toFixed(2)} s`));
  if (usual <= aim) continue;
  console.error(`Missed: ${name}`);
  process.exitCode = 1;
}
