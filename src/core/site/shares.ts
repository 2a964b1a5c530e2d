import { clamp } from "../math/numbers";
import { areaOf, type SiteNodes } from "./nodes";
import type { Realisation } from "./realisations";

/** Each array has every zone for one threshold, then for the next. */
export interface ExpectedShares {
  /** The share of the zone that is expected on the wanted side. */
  shares: Float64Array;
  /** How far beyond the threshold the values on that side lie, as a mean over the whole zone. */
  distances: Float64Array;
}

/**
 * The excess over a threshold (`side` 1), or the shortfall (−1). The two are adjusted in proportion, so that together
 * they give the map's mean, which is `margin` above the threshold. `room` is how far the shortfall could grow before
 * its ground were all at the least value: ground that is there already, as zeros are, is adjusted last.
 */
export function distanceOn(side: number, excess: number, shortfall: number, margin: number, room = Infinity): number {
  const adjustment = clamp((margin - (excess - shortfall)) / (excess + clamp(room, 0, shortfall)) || 0, -1, 1);
  const adjusted = excess * (1 + adjustment);
  if (side > 0) return adjusted;
  return room < shortfall ? Math.max(0, adjusted - margin) : shortfall * (1 - adjustment);
}

/** What the realisations have on average, for where no formula gives the probabilities. Any `means` are the zones' on the map. */
export function simulatedShares(
  realisations: Realisation[],
  { areas, spans }: SiteNodes,
  { thresholds, side, means, least }: { thresholds: number[]; side: number; means?: number[]; least: number },
): ExpectedShares {
  const [shares, excesses, shortfalls] = (["shares", "excesses", "shortfalls"] as const).map((name) =>
    realisations[0][name].map(
      (_, at) => realisations.reduce((sum, each) => sum + each[name][at], 0) / realisations.length,
    ),
  );
  const distances = excesses.map((excess, at) => {
    const threshold = thresholds[Math.floor(at / spans.length)];
    return distanceOn(
      side,
      excess,
      shortfalls[at],
      means ? means[at % spans.length] - threshold : excess - shortfalls[at],
      Number.isFinite(least) ? (threshold - least) * (1 - shares[at]) - shortfalls[at] : Infinity,
    );
  });
  const last = spans.length - 1;
  // A union that is made of its zones' nodes takes their adjusted distances, so that they add up to it.
  if (last > 0 && spans[last][0] === 0) {
    const sizes = spans.map((span) => areaOf(areas, span));
    for (let at = 0; at < distances.length; at += spans.length) {
      const zones = distances.subarray(at, at + last);
      distances[at + last] = zones.reduce((sum, distance, zone) => sum + distance * sizes[zone], 0) / sizes[last];
    }
  }
  return { shares: side > 0 ? shares : shares.map((share) => 1 - share), distances };
}
