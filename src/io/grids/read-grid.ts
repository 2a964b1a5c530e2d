import { gridSpacing, type ValueGrid } from "../../core/geometry/grid";
import { clamp } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { decodeText } from "../decode";
import type { GridFile } from "./grid-file";
import { readAsciiGrid } from "./read-ascii-grid";

/** An ESRI ASCII grid or a GeoTIFF, known by its contents. */
export async function readGrid(bytes: Uint8Array): Promise<GridFile> {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  if (/^(II[*+]\0|MM\0[*+])/.test(head)) return (await import("./read-geotiff")).readGeoTiff(bytes);
  if (/ncols/i.test(head.replaceAll("\0", "")))
    return { grid: readAsciiGrid(decodeText(bytes).text), crs: null, warnings: [] };
  throw new Refusal("The file is not an ESRI ASCII grid or a GeoTIFF. Export it from your GIS as one of those.");
}

/** A grid's value at a place, blended from the four nodes round it. NaN if the cell that it lies in is empty, or if there is none. */
export function gridSampler(grid: ValueGrid): (x: number, y: number) => number {
  const [dx, dy] = gridSpacing(grid);
  const [columns, rows] = [grid.x.length, grid.y.length];
  return (x, y) => {
    const place = [(x - grid.x[0]) / dx, (grid.y[0] - y) / dy];
    const [across, down] = [clamp(place[0], 0, columns - 1), clamp(place[1], 0, rows - 1)];
    if (!(Math.max(Math.abs(across - place[0]), Math.abs(down - place[1])) <= 0.5 + 1e-6)) return NaN;
    if (Number.isNaN(grid.values[Math.round(down) * columns + Math.round(across)])) return NaN;
    let [sum, weights] = [0, 0];
    for (let row = Math.floor(down); row <= Math.ceil(down); row++) {
      for (let column = Math.floor(across); column <= Math.ceil(across); column++) {
        const [value, weight] = [
          grid.values[row * columns + column],
          (1 - Math.abs(row - down)) * (1 - Math.abs(column - across)),
        ];
        if (!Number.isNaN(value)) [sum, weights] = [sum + weight * value, weights + weight];
      }
    }
    return sum / weights;
  };
}
