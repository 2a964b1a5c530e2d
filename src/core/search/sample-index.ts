import type { Coordinates } from "../geometry/coordinates";
import { lastDigits } from "../geometry/round-off";
import { NearestPoints, type Filter } from "./nearest";
import type { FindNeighbours, Search } from "./search";
import { sectorFilters } from "./sectors";

/** Samples in a k-d tree, in the space where their search's ellipse is a circle. */
export class SampleIndex {
  readonly points: NearestPoints;
  /** How many samples a search takes, from each sector if there are any. */
  readonly wanted: number;
  /** Distances that differ by this much are a tie. */
  readonly slack: number;
  private readonly wedges?: Filter[];

  constructor(
    readonly samples: Coordinates,
    readonly search: Search,
  ) {
    const { nearest, sectors, ellipse } = search;
    const digits = lastDigits(samples);
    const slacks = ellipse?.map((axis) => Math.hypot(...axis) * Math.hypot(...digits)) ?? digits;
    this.slack = Math.hypot(...slacks);
    this.points = new NearestPoints(this.projectAll(samples), this.slack);
    this.wedges = sectors ? sectorFilters(sectors, samples.dimensions, slacks) : undefined;
    this.wanted = Math.min(Math.floor(nearest / (sectors ?? 1)), samples.count);
  }

  readonly find: FindNeighbours = (targets, target, out, at, usable) => {
    const { points, wanted, wedges } = this;
    const { radius } = this.search;
    this.project(targets.data, target, points.target, 0);
    if (!wedges) return points.find(wanted, radius, out, at, usable && { accepts: usable });
    return wedges.reduce((end, wedge) => {
      const filter: Filter = usable
        ? { ...wedge, accepts: (id, dx, dy, dz) => usable(id) && wedge.accepts(id, dx, dy, dz) }
        : wedge;
      return points.find(wanted, radius, out, end, filter);
    }, at);
  };

  /** Writes location `i` of `from` at `to[at]`, in the index's space. */
  project(from: Float64Array, i: number, to: Float64Array, at: number): void {
    const { ellipse } = this.search;
    const origin = this.samples.data;
    const x = (to[at] = from[3 * i]);
    const y = (to[at + 1] = from[3 * i + 1]);
    const z = (to[at + 2] = from[3 * i + 2]);
    for (let k = 0; ellipse && k < 3; k++)
      to[at + k] = ellipse[k][0] * (x - origin[0]) + ellipse[k][1] * (y - origin[1]) + ellipse[k][2] * (z - origin[2]);
  }

  projectAll({ count, data }: Coordinates): Float64Array {
    const points = new Float64Array(3 * count);
    for (let i = 0; i < count; i++) this.project(data, i, points, 3 * i);
    return points;
  }
}
