// Measures the constants of src/core/checks/work.ts, from which KRIGCHECK foretells a long job. Each comes from a short
// call that spends most of its time on that one thing, less the costs already found. It uses processor time, summed over
// the workers, so that other work on the machine matters little. Run it on a build: node bench/work-costs.mjs
import { KRIGGRID, SEMIVARIOGRAM, VARIOMAP } from "../dist/node/index.mjs";

// Its range spans the samples, so that there is no band.
const MODEL = "0.05 nug + 1 sph(2000)";

/** Nanoseconds for a call on new samples, which are uniform in a square. The first of two rounds warms the compiler. */
async function timed(count, calculate) {
  let least = Infinity;
  for (let round = 0; round < 2; round++) {
    const coords = Array.from({ length: count }, () => [1000 * Math.random(), 1000 * Math.random()]);
    const values = coords.map(() => [1 + Math.random()]);
    const before = process.cpuUsage();
    await calculate(coords, values);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, 1000 * (user + system));
  }
  return least;
}

const perNode = async (count, cells, options, model = MODEL) =>
  (await timed(count, (coords, values) => KRIGGRID(coords, values, model, `cells=${cells}; ${options}`))) / cells ** 2;

const target = await perNode(5, 700, "");
const covariance = ((await perNode(500, 500, "")) - target) / 500;
const slowCovariance = ((await perNode(200, 150, "", "0.05 nug + 1 matern(300; shape=1.2)")) - target) / 200;
const operation = ((await perNode(1500, 100, "output=sd")) - 1500 * covariance) / 1500 ** 2;
const system = (size) => (covariance * size ** 2) / 2 + (operation * size ** 3) / 3;
// With a drift, no targets are solved in groups.
const neighbour = ((await perNode(20_000, 250, "nearest=32; drift=linear")) - target - system(32)) / 32;
const groupedNeighbour = ((await perNode(1000, 600, "nearest=32")) - target) / 32;
// Of the pairs in a square, 44% are within the default cutoff.
const perPair = async (count, calculate) => (await timed(count, calculate)) / ((0.44 * count ** 2) / 2);
const pair = await perPair(30_000, SEMIVARIOGRAM);
const slowPair = await perPair(15_000, (coords, values) => SEMIVARIOGRAM(coords, values, null, null, "azimuth=0"));
const mapPair = await perPair(8000, VARIOMAP);

const costs = { operation, covariance, slowCovariance, neighbour, groupedNeighbour, target, pair, slowPair, mapPair };
for (const [name, cost] of Object.entries(costs)) console.log(`${name}: ${Number(cost.toPrecision(2))}`);

// The constants should also account for searches that they were not measured on.
for (const [nearest, cells] of [
  [200, 20],
  [2000, 3],
]) {
  const ratio =
    (await perNode(5000, cells, `nearest=${nearest}; drift=linear`)) / (system(nearest) + nearest * neighbour);
  console.log(`nearest=${nearest} takes ${ratio.toFixed(1)} times its forecast`);
}
