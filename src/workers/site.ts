import type { ModelDraw } from "../core/site/model-draws";
import type { Realisation, RealisationQuery } from "../core/site/realisations";
import type { SiteSetup } from "../core/site/site";
import type { Control } from "./control";
import { datasetOf, run, runParts } from "./jobs";
import { sharedResult } from "./shared-results";

/** Realisations come in batches, which share a model: at least this many, of at most this size. */
const [MIN_BATCHES, MAX_BATCH] = [10, 20];
/** With no simulation, this many draws of a fitted model's sill stand for its error. */
const SILL_DRAWS = 400;
/** What a worker holds for each point: its weights, and a batch of realisations. */
const BYTES_PER_POINT = 1200;

/** The sizes of the batches, which differ by at most 1. None is the whole, so no memory holds every realisation. */
function batchSizes(total: number): number[] {
  const count = Math.max(Math.min(MIN_BATCHES, total), Math.ceil(total / MAX_BATCH));
  return Array.from({ length: count }, (_, k) => Math.floor((total + k) / count));
}

function drawModels(site: SiteSetup, sizes: number[], seed: number, control: Control): Promise<ModelDraw[]> {
  const { samples, transform, limits, model, drift } = site;
  const plan = { samples, transform, limits, model, drift, sizes, seed };
  return sharedResult(["drawModels", plan], control, (shared) => run("drawModels", plan, shared));
}

const jobOn = (site: SiteSetup) => ({
  dataset: datasetOf("site", site),
  workingBytes: BYTES_PER_POINT * (site.nodes.points.locations.count + site.samples.locations.count),
});

/** For each zone, the normal distributions that its mean may have: one for an exact model, and many for a fitted one. */
export async function krigeZoneMeans(site: SiteSetup, isFitted: boolean, control: Control) {
  if (!isFitted) return (await run("krigeZones", undefined, control, jobOn(site).dataset)).map((normal) => [normal]);
  const draws = await drawModels(site, new Array<number>(MIN_BATCHES).fill(SILL_DRAWS / MIN_BATCHES), 1, control);
  const results: { estimate: number; variance: number }[][] = [];
  await runParts(
    {
      task: "krigeZones",
      ...jobOn(site),
      count: draws.length,
      input: (part) => draws[part],
      onResult: (result, part) => (results[part] = result),
    },
    control,
  );
  // With no transform, a warp is just a factor on the values.
  return site.nodes.spans.map((_, zone) =>
    draws.flatMap(({ warp, warps }, k) =>
      warps.map(({ slopes: [slope] }) => ({
        estimate: results[k][zone].estimate / warp.slopes[0],
        variance: results[k][zone].variance / slope ** 2,
      })),
    ),
  );
}

export async function simulateSite(
  site: SiteSetup,
  query: Omit<RealisationQuery, "first" | "count" | "draw"> & { realisations: number; isFitted: boolean },
  control: Control,
): Promise<Realisation[]> {
  const { realisations, isFitted, ...shared } = query;
  const sizes = batchSizes(realisations);
  const draws = isFitted ? await drawModels(site, sizes, query.seed, control) : [];
  const batches: Realisation[][] = [];
  await runParts(
    {
      task: "simulateZones",
      ...jobOn(site),
      count: sizes.length,
      input: (part) => {
        const first = sizes.slice(0, part).reduce((a, b) => a + b, 0);
        return { ...shared, first, count: sizes[part], draw: draws[part] };
      },
      onResult: (result, part) => (batches[part] = result),
    },
    control,
  );
  return batches.flat();
}
