import type { Coordinates } from "../geometry/coordinates";
import { mean, variance } from "../math/statistics";
import { cheapest, ROUGHLY, type Scored, type Tuner } from "./optimiser";
import type { Knobs } from "./parameters";

export type Stretch = "vertical" | "horizontal";

/** The kinds of anisotropy that samples at these places could show. */
export function possibleStretches({ data, count, dimensions }: Coordinates): Stretch[] {
  if (dimensions < 2) return [];
  const [x, y, z] = [0, 1, 2].map((k) => Float64Array.from({ length: count }, (_, i) => data[3 * i + k]));
  const [xx, yy, zz] = [x, y, z].map(variance);
  const [middleX, middleY] = [x, y].map(mean);
  const xy = mean(x.map((value, i) => (value - middleX) * (y[i] - middleY)));
  const fillsPlane = xx * yy - xy * xy > 1e-6 * xx * yy;
  return [...(zz > 0 && xx + yy > 0 ? ["vertical" as const] : []), ...(fillsPlane ? ["horizontal" as const] : [])];
}

export const KNOBS_OF: Record<Stretch, string[]> = { vertical: ["vertical"], horizontal: ["cosine", "sine"] };

const isStretch = (name: string): boolean => Object.values(KNOBS_OF).some((names) => names.includes(name));

/** The knobs of anisotropy alone, or all but those. */
export const stretchKnobs = (knobs: Knobs, wanted = true): Knobs =>
  Object.fromEntries(Object.entries(knobs).filter(([name]) => isStretch(name) === wanted));

function ring(ratio: number, directions: number): Knobs[] {
  return Array.from({ length: directions }, (_, k) => ({
    cosine: Math.log(ratio) * Math.cos((2 * Math.PI * k) / directions),
    sine: Math.log(ratio) * Math.sin((2 * Math.PI * k) / directions),
  }));
}

/** Where a search may start, and how far that moves the logarithm of every range. */
const STARTS: Record<Stretch, { knobs: Knobs; shift: number }[]> = {
  vertical: [-4, -2, 0, 2, 4, 6].flatMap((vertical) =>
    [-0.5, 0.5].map((part) => ({ knobs: { vertical }, shift: part * vertical })),
  ),
  horizontal: [...ring(1, 1), ...ring(2, 6), ...ring(6, 12)].map((knobs) => ({ knobs, shift: 0 })),
};

/** Strong anisotropy looks like a nugget to an isotropic model, so the starts are also tried with this small one. */
const SMALL_NUGGET = 0.4;

/** The best fit with one more kind of anisotropy. */
export function withStretch(tuner: Tuner, plain: Scored, stretch: Stretch): Scored {
  const ranges = Object.entries(plain.knobs).filter(([name]) => name.startsWith("range"));
  const { nugget = 0 } = plain.knobs;
  const nuggets = nugget > 2 * SMALL_NUGGET ? [nugget, SMALL_NUGGET] : [nugget];
  const starts = STARTS[stretch].flatMap(({ knobs, shift }) => {
    const moved = Object.fromEntries(ranges.map(([name, range = 0]) => [name, range + shift]));
    return nuggets.map((each) => tuner.try(plain, { ...knobs, ...moved, nugget: each }));
  });
  return tuner.refine(cheapest(starts), {}, ROUGHLY / 2);
}
