import { gridEdges } from "../../core/geometry/grid";
import { wrapLongitude } from "../../core/geometry/sphere";
import { roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { conversionFor, type SamplePlace } from "../../io/boundaries/convert-boundary";
import type { Crs } from "../../io/crs/crs";
import type { GridFile } from "../../io/grids/grid-file";
import { gridSampler } from "../../io/grids/read-grid";
import type { CovariateAt } from "../setup";

/** As many as a 32-bit grid has. */
const DIGITS = 8;

/** A grid file's values at places in the samples' coordinates. Throws `UnknownCrs` to ask for a coordinate system. */
export async function covariateFrom(
  file: GridFile,
  samples: SamplePlace,
  fileCrs: Crs | null,
): Promise<{ at: CovariateAt; warnings: string[] }> {
  const { x: across, y: up } = gridEdges(file.grid);
  const box = { min: [across[0], up[0]], max: [across[1], up[1]] };
  const conversion = conversionFor({ crs: fileCrs ?? file.crs, box }, samples);
  const sample = gridSampler(file.grid);
  const inDegrees = conversion ? conversion.from.inDegrees : samples.inDegrees;
  const valueAt: CovariateAt = (x, y) => {
    const value = sample(inDegrees ? wrapLongitude(x, across[0]) : x, y);
    return Number.isNaN(value) ? NaN : roundTo(value, DIGITS);
  };
  if (!conversion) return { at: valueAt, warnings: file.warnings };
  const { converter, datumWarning } = await import("../../io/crs/convert");
  const toGrid = converter(conversion.to, conversion.from);
  const at: CovariateAt = (x, y) => {
    try {
      return valueAt(...toGrid(x, y));
    } catch (error) {
      if (error instanceof Refusal) return NaN;
      throw error;
    }
  };
  return { at, warnings: [...file.warnings, datumWarning(conversion.to, conversion.from) ?? []].flat() };
}
