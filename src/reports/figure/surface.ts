import { range } from "d3-array";
import type { ValueGrid } from "../../core/geometry/grid";
import { tracePaths } from "../../io/contours/marching-squares";
import type { Band } from "./bands";
import type { MapFrame } from "./map-frame";
import { element, group, INK, pathData, simplified, type Pixel } from "./svg";

export const HATCH_STROKE = { stroke: INK, "stroke-width": 0.5, "stroke-opacity": 0.55 };
export const BOUNDARY_STROKE = { stroke: INK, "stroke-width": 1.2, "stroke-linejoin": "round", fill: "none" };
const HATCH_SPACING = 7;

/** Each band is painted over those below it, so that no seam shows between two. */
export function filledBands(grid: ValueGrid, bands: Band[], frame: MapFrame): string {
  const paths = bands.map(({ from, color }, index) => {
    const rings = tracePaths(grid, index === 0 ? -Infinity : from, true).map((ring) =>
      simplified(frame.pixelsOf(ring)),
    );
    return rings.length > 0 ? element("path", { d: pathData(rings, true), fill: color }) : "";
  });
  return group({ class: "surface", "fill-rule": "evenodd" }, paths);
}

/** Shows `content` within any of the regions. In each, a ring inside another is a hole. */
export function clipped(id: string, regions: Pixel[][][], content: string[]): string {
  const outlines = regions.map((rings) => element("path", { d: pathData(rings, true), "clip-rule": "evenodd" }));
  return element("clipPath", { id }, outlines.join("")) + group({ "clip-path": `url(#${id})` }, content);
}

export const cornersOf = ({ width, height }: MapFrame): Pixel[] => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
];

/** Diagonal lines over all that is outside the rings. */
export function hatchOutside(rings: Pixel[][], frame: MapFrame): string {
  const lines = range(0, frame.width + frame.height, HATCH_SPACING).map((x): Pixel[] => [
    [x, 0],
    [x - frame.height, frame.height],
  ]);
  return clipped("far", [[cornersOf(frame), ...rings]], [element("path", { d: pathData(lines), ...HATCH_STROKE })]);
}
