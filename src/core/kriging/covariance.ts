import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import type { Kernels } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { limits } from "../limits";
import { curvesOf, isIsotropic, isZonal, rangeAxes, type Vector } from "../models/anisotropy";
import type { CorrelationKernel } from "../models/correlation-kernel";
import { families, rangePerScale, shapeOf } from "../models/families";
import type { Curve, Model, Structure } from "../models/model";

type Arrays = "rows" | "columns" | "axes" | "lags" | "factor" | "product";

/** The workspace that `Covariance` needs for so many samples. */
export const covarianceArrays = (capacity: number): Record<Arrays, number> => ({
  rows: 12,
  columns: 3 * capacity,
  axes: 9 * limits.curves,
  lags: 4 * capacity,
  factor: 4 * capacity,
  product: 4 * capacity,
});

interface CompiledCurve {
  /** Lags are distances times `scale`, or, where `axes` isn't −1, separations times the matrix there. */
  scale: number;
  axes: number;
  kernel: CorrelationKernel | undefined;
  rangeFactor: number;
  shape: number;
  gamma: (u: number, shape: number) => number;
}

/** Between two samples of the first variable, one of each, and two of the second. */
interface Sills {
  first: number;
  cross: number;
  second: number;
}

interface CompiledStructure {
  curves: CompiledCurve[];
  sills: Sills;
  isNugget: boolean;
  /** Whether its lag can be 0 between different locations. */
  isZonal: boolean;
}

/**
 * Fills panels with covariances, from four locations (the rows) to the neighbours (the columns).
 * A structure with no sill gives its partial sill less γ, which is valid wherever the weights sum to one.
 */
export class Covariance {
  private readonly heap: Float64Array;
  private readonly kernels: Kernels;
  private readonly at: Record<Arrays, number>;
  private structures: CompiledStructure[] = [];
  private chosen: Int32Array = new Int32Array(0);
  /** How many of the neighbours are of the first variable. They come first. */
  private firstCount = 0;
  private rowLocations: Coordinates;
  private readonly rows = new Int32Array(4);

  /** Samples from `secondFrom` on are of the second variable. */
  constructor(
    workspace: Workspace<Arrays>,
    private readonly samples: Coordinates,
    private readonly secondFrom: number,
  ) {
    ({ heap: this.heap, kernels: this.kernels, at: this.at } = workspace);
    this.rowLocations = samples;
  }

  use(model: Model): void {
    let slot = 0;
    const compile = (curve: Curve): CompiledCurve => {
      const shape = shapeOf(curve);
      const axes = isIsotropic(curve) ? -1 : this.at.axes + 9 * slot++;
      if (axes >= 0) this.heap.set(rangeAxes(curve).flat(), axes);
      const { gamma, kernel } = families[curve.type];
      return {
        scale: 1 / (curve.range || 1),
        axes,
        kernel: kernel?.(shape),
        rangeFactor: rangePerScale(curve),
        shape,
        gamma,
      };
    };
    const compileStructure = (structure: Structure): CompiledStructure => ({
      curves: [structure, ...(structure.times ?? [])].map(compile),
      sills: { first: structure.sill, cross: structure.crossSill ?? 0, second: structure.sill2 ?? 0 },
      isNugget: structure.type === "nugget",
      isZonal: curvesOf([structure]).some(isZonal),
    });
    // Nuggets come last, to reuse the lags of the structure before: unless that is zonal, a lag of 0 means one location.
    const structures = model
      .map(compileStructure)
      .filter(({ sills }) => Object.values(sills).some((sill) => sill !== 0));
    this.structures = [
      ...structures.filter(({ isNugget }) => !isNugget),
      ...structures.filter(({ isNugget }) => isNugget),
    ];
  }

  choose(chosen: Int32Array, count: number): void {
    const { heap } = this;
    const { data } = this.samples;
    this.chosen = chosen;
    this.firstCount = count;
    while (this.firstCount > 0 && chosen[this.firstCount - 1] >= this.secondFrom) this.firstCount--;
    if (isDistanceTable(this.samples)) return;
    for (let i = 0, to = this.at.columns; i < count; i++, to += 3) {
      const from = 3 * chosen[i];
      heap[to] = data[from];
      heap[to + 1] = data[from + 1];
      heap[to + 2] = data[from + 2];
    }
  }

  /** Makes a location one of the four rows, moved by `shift`. */
  setRow(lane: number, locations: Coordinates, index: number, shift?: Vector): void {
    this.rowLocations = locations;
    this.rows[lane] = index;
    if (isDistanceTable(locations)) return;
    const { heap } = this;
    const { data } = locations;
    const to = this.at.rows + lane;
    heap[to] = data[3 * index];
    heap[to + 4] = data[3 * index + 1];
    heap[to + 8] = data[3 * index + 2];
    if (shift !== undefined) for (let k = 0; k < 3; k++) heap[to + 4 * k] += shift[k];
  }

  /** Adds `weight` times the covariances to the first `count` samples. Returns whether any of them may coincide with a row. */
  add(out: number, count: number, weight: number, withNugget: boolean): boolean {
    // The least lag of the last structure, and whether a nugget can use its lags.
    let least = -1;
    let hasLags = false;
    for (const { curves, sills, isNugget, isZonal } of this.structures) {
      if (isNugget && !withNugget) break;
      if (!isNugget || !hasLags) least = this.computeLags(curves[0], count);
      hasLags = !isZonal;
      if (isNugget && least > 0) break;
      if (curves.length === 1 && this.secondFrom >= this.samples.count)
        this.addCurve(curves[0], 0, count, weight * sills.first, out);
      else if (curves.length === 1 && this.rowsShareVariable())
        this.addByVariable(curves[0], sills, count, weight, out);
      else this.addGeneral(curves, sills, count, weight, out);
    }
    return least === 0;
  }

  /** Writes one curve's lags, and returns the least. */
  private computeLags({ scale, axes }: CompiledCurve, count: number): number {
    const { at, kernels } = this;
    if (axes >= 0) return kernels.anisotropicLags(at.rows, at.columns, count, axes, at.lags);
    if (!isDistanceTable(this.samples)) return kernels.isotropicLags(at.rows, at.columns, count, scale, at.lags);
    let least = Infinity;
    for (let i = 0; i < 4 * count; i++) {
      const lag = scale * distance(this.rowLocations, this.rows[i & 3], this.samples, this.chosen[i >> 2]);
      least = Math.min(least, (this.heap[at.lags + i] = lag));
    }
    return least;
  }

  /** Adds to the columns from `from` up to `to`. */
  private addCurve(
    { kernel, rangeFactor, gamma, shape }: CompiledCurve,
    from: number,
    to: number,
    sill: number,
    out: number,
  ): void {
    const { heap, at } = this;
    if (kernel !== undefined)
      this.kernels.addCorrelation(kernel, at.lags + 4 * from, 4 * (to - from), rangeFactor, sill, out + 4 * from);
    else for (let i = 4 * from; i < 4 * to; i++) heap[out + i] += sill * (1 - gamma(heap[at.lags + i], shape));
  }

  /** Targets are always of the first variable. */
  private isSecond(lane: number): boolean {
    return this.rowLocations === this.samples && this.rows[lane] >= this.secondFrom;
  }

  /** The first variable's samples come first, so the outer rows tell. */
  private rowsShareVariable(): boolean {
    return this.isSecond(0) === this.isSecond(3);
  }

  /** For four rows of one variable: the columns of each variable then have one sill. */
  private addByVariable(curve: CompiledCurve, sills: Sills, count: number, weight: number, out: number): void {
    const split = Math.min(this.firstCount, count);
    const withFirst = this.isSecond(0) ? sills.cross : sills.first;
    const withSecond = this.isSecond(0) ? sills.second : sills.cross;
    if (split > 0 && withFirst !== 0) this.addCurve(curve, 0, split, weight * withFirst, out);
    if (split < count && withSecond !== 0) this.addCurve(curve, split, count, weight * withSecond, out);
  }

  /** For products of curves, and for rows of both variables. */
  private addGeneral(curves: CompiledCurve[], sills: Sills, count: number, weight: number, out: number): void {
    const { heap, at, kernels } = this;
    kernels.fill(at.product, 4 * count, weight);
    curves.forEach((curve, k) => {
      if (k > 0) this.computeLags(curve, count);
      kernels.fill(at.factor, 4 * count, 0);
      this.addCurve(curve, 0, count, 1, at.factor);
      for (let i = 0; i < 4 * count; i++) heap[at.product + i] *= heap[at.factor + i];
    });
    for (let lane = 0; lane < 4; lane++) {
      const isSecond = this.isSecond(lane);
      const withFirst = isSecond ? sills.cross : sills.first;
      const withSecond = isSecond ? sills.second : sills.cross;
      for (let k = 0; k < count; k++) {
        const sill = k < this.firstCount ? withFirst : withSecond;
        heap[out + 4 * k + lane] += sill * heap[at.product + 4 * k + lane];
      }
    }
  }
}
