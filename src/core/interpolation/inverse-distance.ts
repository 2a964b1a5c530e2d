import { mergeSamples, type MergedSamples, type Samples } from "../data/samples";
import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { distance, type Coordinates } from "../geometry/coordinates";
import { sequence } from "../math/row-matrix";
import { neighbourFinder } from "../search/neighbours";
import { usesAllSamples, type FindNeighbours, type Search } from "../search/search";

export interface InverseDistanceSetup {
  samples: Samples;
  search: Search;
  power: number;
}

export class InverseDistance {
  private readonly merged: MergedSamples;
  /** How many samples each location stands for. */
  private readonly sampleCounts: Int32Array;
  private readonly find?: FindNeighbours;
  private readonly found: Int32Array;

  constructor(private readonly setup: InverseDistanceSetup) {
    this.merged = mergeSamples(setup.samples);
    const { locations, locationOf } = this.merged;
    this.sampleCounts = new Int32Array(locations.count);
    for (const location of locationOf) this.sampleCounts[location]++;
    this.found = sequence(locations.count);
    if (!usesAllSamples(setup.search, locations.count)) this.find = neighbourFinder(locations, setup.search);
  }

  get bytes(): number {
    return 8 * this.merged.locations.data.byteLength;
  }

  /** For cross-validation, with `ownFrom`, target i is sample `ownFrom + i`, and is estimated without its location. */
  estimate(targets: Coordinates, ownFrom?: number): Estimates {
    const out = emptyEstimates(targets.count);
    for (let target = 0; target < targets.count; target++) {
      const own = ownFrom === undefined ? -1 : this.merged.locationOf[ownFrom + target];
      const count = this.find?.(targets, target, this.found, 0, own < 0 ? undefined : (location) => location !== own);
      out.count[target] = count ?? (own >= 0 ? this.found.length - 1 : this.found.length);
      if (out.count[target] < this.setup.search.min) out.fault[target] = Fault.TooFew;
      else out.estimate[target] = this.average(targets, target, count ?? this.found.length, own);
    }
    return out;
  }

  /** Distances are taken relative to the nearest so far, so that no power of them overflows. */
  private average(targets: Coordinates, target: number, count: number, own: number): number {
    const { locations, values } = this.merged;
    const { power } = this.setup;
    const raised = (ratio: number): number => (power === 2 ? ratio * ratio : ratio ** power);
    let nearest = Infinity;
    let weights = 0;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const location = this.found[i];
      if (location === own) continue;
      const separation = distance(targets, target, locations, location);
      if (separation === 0) return values[location];
      if (separation < nearest) {
        weights *= raised(separation / nearest);
        sum *= raised(separation / nearest);
        nearest = separation;
      }
      const weight = this.sampleCounts[location] * raised(nearest / separation);
      weights += weight;
      sum += weight * values[location];
    }
    return sum / weights;
  }
}
