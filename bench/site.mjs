// How often the 95% intervals of KRIGTOTAL and KRIGAREA hold the truth of a whole simulated field. Prints the figures of
// docs/site.md, and fails if a bar is missed.
// npm run bench:site [-- --repeats 12 --seed 1]
import { parseArgs } from "node:util";
import { cross, deviation, mean, range, sum } from "d3-array";
import { node } from "../scripts/lib/run.mjs";
import { BOUNDARY, surveyedField } from "./site-fields.mjs";

const { values: settings } = parseArgs({
  options: { repeats: { type: "string", default: "12" }, seed: { type: "string", default: "1" } },
});

node("scripts/build.mjs");
const { KRIGAREA, KRIGTOTAL } = await import("../dist/node/index.mjs");

const KINDS = ["Gaussian", "lognormal", "zero-heavy"];
const DESIGNS = ["random", "clustered"];
const COUNTS = [30, 100, 300];
const BARS = { trueModel: [0.93, 0.97], overall: 0.9, eachKind: 0.85, bias: 0.05 };

async function trial({ coords, thresholds, truth }, { values, model, options = "" }, seed) {
  const seeded = `${options}; seed=${seed}`;
  const [, [, size, estimate, , lower, upper]] = await KRIGTOTAL(coords, values, BOUNDARY, model, seeded);
  const [, ...areas] = await KRIGAREA(coords, values, BOUNDARY, thresholds, model, seeded);
  const holds = (low, high, actual) => Number(low <= actual && actual <= high);
  return {
    holdsMean: holds(lower, upper, truth.mean),
    holdsArea: mean(areas, ([, , , low, high], k) => holds(low, high, size * truth.shares[k])),
    meanError: estimate / truth.mean - 1,
    shareError: mean(areas, ([, , , , , share], k) => share - truth.shares[k]),
  };
}

let studies = 0;

/** Each survey is of a new field. */
async function study(kinds, designs, repeats, withTrueModel) {
  let lastSeed = 100_000 * Number(settings.seed) + 30_000 * studies++;
  const results = [];
  for (const survey of cross(range(repeats), kinds, designs, COUNTS, (_, kind, design, count) => ({
    kind,
    design,
    count,
  }))) {
    const seed = ++lastSeed;
    const field = surveyedField(seed, survey);
    // The realisations must not share the field's random numbers.
    const own = seed + 1e9;
    const known = withTrueModel && (await trial(field, field.known, own));
    results.push({
      ...survey,
      trueMean: field.truth.mean,
      known,
      omitted: await trial(field, { values: field.values }, own),
    });
  }
  return results;
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const averageOf = (results, mode, name) => mean(results, (each) => each[mode][name]);

/** Each figure is a percentage, with its standard error. */
function table(mode, groups) {
  row("Fields", "Number", "Mean held", "Area held", "Error of the share", "Error of the mean", "Pooled");
  row(...range(7).map(() => "---"));
  for (const [label, results] of groups) {
    const figures = ["holdsMean", "holdsArea", "shareError", "meanError"].map((name) => {
      const percents = results.map((each) => 100 * each[mode][name]);
      return `${mean(percents).toFixed(1)} ± ${(deviation(percents) / Math.sqrt(percents.length)).toFixed(1)}`;
    });
    const pooled = sum(results, (each) => each[mode].meanError * each.trueMean) / sum(results, (each) => each.trueMean);
    // Kinds of field are in different units.
    const isOneKind = results.every(({ kind }) => kind === results[0].kind);
    row(label, results.length, ...figures, isOneKind ? (100 * pooled).toFixed(1) : "");
  }
}

const repeats = Number(settings.repeats);
const results = await study(KINDS, DESIGNS, repeats, true);
const where = (name, value) => results.filter((each) => each[name] === value);
const groups = [
  ["All", results],
  ...KINDS.map((kind) => [kind, where("kind", kind)]),
  ...DESIGNS.map((design) => [design, where("design", design)]),
  ...COUNTS.map((count) => [`${count} samples`, where("count", count)]),
];
console.log("With the true model\n");
table("known", groups);
console.log("\nWith the model omitted\n");
table("omitted", groups);
console.log("\nSkewed fields with 30 samples, and what the method doesn't assume, with the model omitted\n");
table("omitted", [
  ...KINDS.slice(1).map((kind) => [`${kind}, 30 samples`, where("kind", kind).filter(({ count }) => count === 30)]),
  ["two populations", await study(["two populations"], DESIGNS, Math.ceil(repeats / 3), false)],
  ["lognormal, by eye", await study(["lognormal"], ["by eye"], Math.ceil(repeats / 3), false)],
]);

const held = (group, mode) => ["holdsMean", "holdsArea"].map((name) => averageOf(group, mode, name));
const byKind = KINDS.map((kind) => where("kind", kind));
const isMet =
  held(results, "known").every((share) => share >= BARS.trueModel[0] && share <= BARS.trueModel[1]) &&
  Math.min(...held(results, "omitted")) >= BARS.overall &&
  byKind.every((group) => Math.min(...held(group, "omitted")) >= BARS.eachKind) &&
  byKind.every((group) => Math.abs(averageOf(group, "omitted", "meanError")) < BARS.bias);
if (!isMet) {
  console.error(`A bar was missed: ${JSON.stringify(BARS)}`);
  process.exitCode = 1;
}
