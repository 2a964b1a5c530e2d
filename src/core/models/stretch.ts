import type { UnequalExtents } from "../geometry/extents";
import { curvesOf, longestCurve, rangeAxes } from "./anisotropy";
import type { Model, Structure } from "./model";

/**
 * A separation h has the squared lag hᵀMh, where M = AᵀA for the anisotropy matrix A. Stretching the axes divides A's
 * columns by the factors. The new ranges are 1 / √λ for the eigenvalues λ of M, and lie along its eigenvectors.
 */
function stretchedStructure(structure: Structure, [alongX, alongY, alongZ]: number[], dimensions: number): Structure {
  if (structure.type === "nugget") return structure;
  const { range, minor = range, vertical = minor } = structure;
  const [[x0, y0], [x1, y1]] = rangeAxes(structure).map(([x, y]) => [x / alongX, y / alongY]);
  const [xx, xy, yy] = [x0 * x0 + x1 * x1, x0 * y0 + x1 * y1, y0 * y0 + y1 * y1];
  const newMinor = 1 / Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy));
  return {
    ...structure,
    // The smaller eigenvalue would be lost to cancellation, so Range comes from the ellipse's area.
    range: Math.max(newMinor, (range * alongX * minor * alongY) / newMinor),
    minor: newMinor,
    azimuth: ((Math.atan2(-xy, (xx - yy) / 2) * 90) / Math.PI + 180) % 180,
    ...(dimensions === 3 && { vertical: vertical * alongZ }),
  };
}

/** The same model, for coordinates multiplied by a factor for each axis. It must have no Dip, Roll or product. */
export const stretchedModel = (model: Model, factors: number[], dimensions: number): Model =>
  model.map((structure) => stretchedStructure(structure, factors, dimensions));

/** The model's range along the samples' longest axis, over that along their shortest. */
export function rangeRatio(model: Model, { longest, shortest }: UnequalExtents): number {
  const curve = longestCurve(curvesOf(model));
  if (!curve) return 1;
  const lagPerUnit = (axis: number): number => Math.hypot(...rangeAxes(curve).map((row) => row[axis]));
  return lagPerUnit(shortest) / lagPerUnit(longest);
}

/** Whether the model's ranges along those axes are nearer to the extents' ratio than to equal. */
export const followsExtents = (model: Model, extents: UnequalExtents): boolean =>
  rangeRatio(model, extents) > Math.sqrt(extents.ratio);
