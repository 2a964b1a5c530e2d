import { slicePoints, type PointSet } from "../data/samples";
import { emptyEstimates, Fault, type Estimates } from "../estimates";
import type { Coordinates } from "../geometry/coordinates";
import { ErrorCovariance } from "../kriging/error-covariance";
import { Kriger } from "../kriging/kriger";
import { Detail, type KrigingSetup } from "../kriging/setup";
import type { Solver } from "../kriging/solver";
import { pickRows, sequence } from "../math/row-matrix";
import { nuggetOf } from "../models/evaluate";
import { TrialSample, withSampleAt } from "./sampling-design-trial";

/** Among more neighbours than this, a node's system is too slow to try, and is much like the site's. */
const MAX_FOR_OWN_SYSTEMS = 48;
/** Squared distances that differ by this fraction are equal, to round-off. */
const TIE = 1e-7;

/** The samples as they grow, and the kriging variance that they leave at each node, without the nugget. */
export class Survey {
  /** The nodes' estimates from the samples that were given. */
  readonly today: Estimates;
  readonly variance: Float64Array;
  /** How far each node's search goes, squared. A new sample beyond that is not used there. */
  private readonly reach: Float64Array;
  private readonly errorCovariance = new ErrorCovariance();
  private kriger: Kriger;
  private trial?: TrialSample;

  /** `error` is a new sample's measurement error variance. */
  constructor(
    setup: KrigingSetup,
    private readonly nodes: PointSet,
    private readonly error: number,
  ) {
    const { count, dimensions } = nodes.locations;
    // A node stands for its cell. As a block of one point it has no nugget, and gains nothing by landing on a sample.
    this.kriger = new Kriger({ ...setup, block: { size: new Array<number>(dimensions).fill(1), points: 1 } });
    this.reach = new Float64Array(count).fill(Infinity);
    this.today = this.krige(sequence(count));
    this.variance = this.today.variance.slice();
  }

  /** Whether a sample at one node would be used to estimate another. */
  isUsedAt(site: number, node: number): boolean {
    const { locations } = this.nodes;
    return this.reach[node] === Infinity || this.squaredDistance(locations, site, node) < (1 - TIE) * this.reach[node];
  }

  /** The variances at some nodes, if `site` were sampled. */
  variancesAfter(site: number, others: Int32Array): Float64Array {
    const { kriger, nodes } = this;
    const isLocal = !kriger.usesAll && kriger.countAround(nodes, site) <= MAX_FOR_OWN_SYSTEMS;
    return isLocal ? this.fromOwnSystems(site, others) : this.fromSiteSystem(site, others);
  }

  add(site: number): void {
    const affected = sequence(this.variance.length).filter((node) => this.isUsedAt(site, node));
    const updated = this.kriger.usesAll ? this.fromSiteSystem(site, affected) : undefined;
    const { problem } = this.kriger;
    this.release();
    this.kriger = new Kriger({ ...problem.setup, samples: withSampleAt(problem, this.nodes, site, this.error) });
    // In a local search the new sample may displace an old one, so its nodes are kriged again.
    const { variance, fault } =
      updated && this.kriger.usesAll ? { ...emptyEstimates(affected.length), variance: updated } : this.krige(affected);
    affected.forEach((node, k) => {
      if (fault[k] === Fault.None) this.variance[node] = variance[k];
    });
  }

  release(): void {
    this.kriger.release();
    this.errorCovariance.release();
    this.trial?.release();
    this.trial = undefined;
  }

  /** Each variance falls by the square of its error's covariance with the site's, over the site's own variance. */
  private fromSiteSystem(site: number, others: Int32Array): Float64Array {
    const { nodes, kriger } = this;
    const after = new Float64Array(others.length);
    const visit = (solver: Solver): void => this.errorCovariance.between(solver, nodes, site, others, after);
    const { variance } = kriger.krige(slicePoints(nodes, site, site + 1), { detail: Detail.Weights, visit });
    const own = variance[0] + nuggetOf(kriger.problem.setup.model) + this.error;
    for (let k = 0; k < others.length; k++)
      after[k] = Math.max(0, this.variance[others[k]] - (own > 0 ? after[k] ** 2 / own : 0));
    return after;
  }

  /** Each node is kriged with the site among its neighbours, in place of the furthest if they are full. */
  private fromOwnSystems(site: number, others: Int32Array): Float64Array {
    const { kriger, nodes } = this;
    const { setup, first } = kriger.problem;
    const most = Math.min(setup.search.nearest, 2 * MAX_FOR_OWN_SYSTEMS);
    const trial = (this.trial ??= new TrialSample(kriger.problem, nodes, this.error, most));
    trial.moveTo(site);
    return Float64Array.from(others, (node) => {
      const neighbours = kriger.neighboursOf(nodes, node);
      const distanceTo = (sample: number): number => this.squaredDistance(first.locations, sample, node);
      const isFull = neighbours.length >= most && !setup.search.sectors;
      if (neighbours.length > most) neighbours.sort((a, b) => distanceTo(a) - distanceTo(b));
      let count = Math.min(most, neighbours.length);
      if (isFull) {
        let furthest = 0;
        for (let k = 1; k < count; k++)
          if (distanceTo(neighbours[k]) > (1 - TIE) * distanceTo(neighbours[furthest])) furthest = k;
        neighbours[furthest] = neighbours[--count];
      }
      return trial.varianceAt(node, neighbours.subarray(0, count)) ?? this.variance[node];
    });
  }

  /** Kriges some nodes, and notes the reach of their searches. */
  private krige(rows: Int32Array): Estimates {
    const { kriger, nodes } = this;
    const { nearest, radius, sectors } = kriger.problem.setup.search;
    const visit = ({ system: { chosen, count } }: Solver, k: number): void => {
      let furthest = 0;
      for (let i = 0; i < count; i++)
        furthest = Math.max(furthest, this.squaredDistance(kriger.problem.all.locations, chosen[i], rows[k]));
      this.reach[rows[k]] = count < nearest && !sectors ? radius ** 2 : furthest;
    };
    const targets = {
      locations: pickRows(nodes.locations, rows),
      regressors: nodes.regressors && pickRows(nodes.regressors, rows),
    };
    return kriger.krige(targets, { detail: Detail.Variance, visit: kriger.usesAll ? undefined : visit });
  }

  /** From a point to a node, as the search measures it. */
  private squaredDistance({ data }: Coordinates, point: number, node: number): number {
    const to = this.nodes.locations.data;
    const dx = data[3 * point] - to[3 * node];
    const dy = data[3 * point + 1] - to[3 * node + 1];
    const dz = data[3 * point + 2] - to[3 * node + 2];
    const { ellipse } = this.kriger.problem.setup.search;
    if (!ellipse) return dx * dx + dy * dy + dz * dz;
    let sum = 0;
    for (const axis of ellipse) sum += (axis[0] * dx + axis[1] * dy + axis[2] * dz) ** 2;
    return sum;
  }
}
