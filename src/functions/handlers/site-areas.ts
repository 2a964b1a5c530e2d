import type { Argument, Rows } from "../../cells/cell";
import type { ZoneName } from "../../cells/input/boundary-rings";
import { readThresholds } from "../../cells/input/thresholds";
import { requireResultFits, tableWithHeader } from "../../cells/layout";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { isAbove } from "../../core/math/numbers";
import { mean } from "../../core/math/statistics";
import { Refusal } from "../../core/refusal";
import { intervalOfDraws } from "../../core/site/intervals";
import { simulatedShares } from "../../core/site/shares";
import { stepOf } from "../../workers/control";
import { run } from "../../workers/jobs";
import { samplesFor } from "./arguments";
import type { Call } from "./run-handler";
import { prepareSite, siteOptions, type SiteArguments } from "./site-setup";
import { zoneMeans } from "./site-totals";

/** The part of a zone on the wanted side of a threshold, with the mean value in it. */
interface Part {
  share: number;
  lower: number;
  upper: number;
  mean: number;
}

interface Parts {
  sizeName: string;
  zones: { name: ZoneName; size: number }[];
  partOf(zone: number, threshold: number): Part;
}

/** A share this near 1 is the whole zone. */
const WHOLE_ZONE = 1e-9;

async function gaussianParts(call: Call, args: SiteArguments, options: FunctionOptions, thresholds: number[]) {
  const { confidence = 0.95, block, transform } = options;
  const side = options.side === "below" ? -1 : 1;
  const prepared = await prepareSite(call, args, options, { output: "variance", rowsPerZone: thresholds.length });
  const { estimates, backTransform, zones, sizeName, least } = prepared;
  const { nodes } = prepared.site;
  // One power gives poor probabilities for a heap of zeros, or two populations. A transformed block has no exact ones.
  const isSimulated = transform === "auto" || (block !== undefined && transform !== "none");
  const means = block && transform !== "none" ? undefined : await prepared.means();
  const realisations = await prepared.simulate(thresholds, isSimulated);
  const kriged = { areas: nodes.areas, spans: nodes.spans, estimates, backTransform };
  const { shares, distances } = isSimulated
    ? simulatedShares(realisations, nodes, { thresholds, side, means, least })
    : await run("expectedShares", { ...kriged, thresholds, side }, call);
  const partOf = (zone: number, threshold: number): Part => {
    const at = threshold * nodes.spans.length + zones[zone].span;
    const draws = Float64Array.from(realisations, (each) => (side > 0 ? each.shares[at] : 1 - each.shares[at]));
    // A threshold far beyond every value would swamp their mean with its round-off.
    const ofWholeZone = shares[at] > 1 - WHOLE_ZONE ? means?.[zones[zone].span] : undefined;
    const mean = ofWholeZone ?? Math.max(least, thresholds[threshold] + (side * distances[at]) / shares[at]);
    return { ...intervalOfDraws(draws, confidence), share: shares[at], mean };
  };
  return { sizeName, zones, partOf };
}

/** An indicator's mean over a zone is the share above its threshold. It says nothing of the values, so the samples do. */
async function indicatorParts(call: Call, args: SiteArguments, options: FunctionOptions, thresholds: number[]) {
  rejectUnusedOptions(options, ["block"], "under transform=indicator, which can't tell a block's average");
  if (options.threshold !== undefined && thresholds.some((each) => each !== options.threshold))
    throw new Refusal("options: each of the thresholds makes its own indicator. Remove the option threshold.");
  const isBelow = options.side === "below";
  const tables: Awaited<ReturnType<typeof zoneMeans>>[] = [];
  for (const [k, threshold] of thresholds.entries())
    tables.push(
      await zoneMeans(stepOf(call, k, thresholds.length), args, { ...options, threshold }, thresholds.length),
    );
  const { locations, values } = await samplesFor(call, args, { ...options, transform: "none" });
  const weights = await run("declusterWeights", { locations, values }, call);
  const means = thresholds.map((threshold) => {
    const kept = weights.map((weight, i) => (isAbove(values[i], threshold) === isBelow ? 0 : weight));
    return mean(kept.map((weight, i) => weight * values[i])) / mean(kept);
  });
  const partOf = (zone: number, at: number): Part => {
    // Each indicator is kriged on its own, so a share is held to those above lower thresholds.
    const upTo = tables.filter((_, k) => thresholds[k] <= thresholds[at]).map(({ zones }) => zones[zone]);
    const [share, lower, upper] = (["mean", "lower", "upper"] as const).map((name) =>
      Math.min(...upTo.map((each) => each[name])),
    );
    return {
      mean: means[at],
      ...(isBelow ? { share: 1 - share, lower: 1 - upper, upper: 1 - lower } : { share, lower, upper }),
    };
  };
  return { ...tables[0], partOf };
}

/** A share under this is round-off, or lies so far out in the model's tail that nothing can be said of it. */
const LEAST_SHARE = 1e-12;
/** A bound this near to none or all of the zone is widened to that. */
const LEAST_BOUND = 1e-6;

export async function areaTable(call: Call, args: SiteArguments & { thresholds: Argument }): Promise<Rows> {
  const options = siteOptions(call, args);
  const thresholds = readThresholds(args.thresholds);
  const partsOf = options.transform === "indicator" ? indicatorParts : gaussianParts;
  const { sizeName, zones, partOf }: Parts = await partsOf(call, args, options, thresholds);
  const header = ["Zone", "Threshold", sizeName, "Lower", "Upper", "Share", "Mean"];
  requireResultFits(1 + zones.length * thresholds.length, header.length, call, "Use fewer thresholds or zones.");
  const rows = zones.flatMap(({ name, size }, zone) =>
    thresholds.map((threshold, at) => {
      const part = partOf(zone, at);
      const share = part.share < LEAST_SHARE ? 0 : Math.min(1, part.share);
      const lower = part.lower < LEAST_BOUND ? 0 : Math.min(part.lower, share);
      const upper = part.upper > 1 - LEAST_BOUND ? 1 : Math.max(part.upper, share);
      const sizes = [share, lower, upper].map((each) => each * size);
      return [name, threshold, ...sizes, share, share > 0 && Number.isFinite(part.mean) ? part.mean : ""];
    }),
  );
  return tableWithHeader(header, rows);
}
