import type { Rows } from "../../cells/cell";
import { tableWithHeader } from "../../cells/layout";
import type { FunctionOptions } from "../../cells/options/option-values";
import { clamp } from "../../core/math/numbers";
import { intervalOfDraws, intervalOfNormals, type Interval } from "../../core/site/intervals";
import type { Call } from "./run-handler";
import { prepareSite, siteOptions, type PreparedSite, type SiteArguments } from "./site-setup";

async function intervalsOf(prepared: PreparedSite, means: number[], confidence: number): Promise<Interval[]> {
  const { isFitted, backTransform } = prepared;
  if (backTransform) {
    const realisations = await prepared.simulate([]);
    const drawsOf = (span: number) => Float64Array.from(realisations, (each) => each.means[span]);
    return means.map((_, span) => intervalOfDraws(drawsOf(span), confidence));
  }
  return (await prepared.normals()).map((normals, span) =>
    intervalOfNormals(isFitted ? normals : [{ ...normals[0], estimate: means[span] }], confidence),
  );
}

/** Each zone's mean, which is that of its map, with an interval. */
export async function zoneMeans(call: Call, args: SiteArguments, options: FunctionOptions, rowsPerZone = 1) {
  const { transform, confidence = 0.95 } = options;
  const isIndicator = transform === "indicator";
  const prepared = await prepareSite(call, args, options, { output: "estimate", rowsPerZone });
  const { sizeName, least } = prepared;
  const means = await prepared.means();
  const intervals = await intervalsOf(prepared, means, confidence);
  const zones = prepared.zones.map(({ name, span, size }) => {
    const [mean, { lower, upper, sd }] = [means[span], intervals[span]];
    const most = isIndicator ? 1 : Infinity;
    return { name, size, mean, sd, lower: clamp(lower, least, mean), upper: clamp(upper, mean, most) };
  });
  return { zones, sizeName };
}

export async function totalTable(call: Call, args: SiteArguments): Promise<Rows> {
  const { zones, sizeName } = await zoneMeans(call, args, siteOptions(call, args));
  return tableWithHeader(
    ["Zone", sizeName, "Mean", "SD", "Lower", "Upper", "Total", "Total lower", "Total upper"],
    zones.map(({ name, size, mean, sd, lower, upper }) => {
      const totals = [mean, lower, upper].map((each) => each * size);
      return [name, size, mean, sd, lower, upper, ...totals];
    }),
  );
}
