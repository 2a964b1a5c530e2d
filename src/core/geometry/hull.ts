import { polygonHull } from "d3-polygon";
import { Refusal } from "../refusal";
import { boundingBox, diagonal, type Coordinates } from "./coordinates";

/** 1 for each target that lies, in the x–y plane, within the samples' convex hull or on its edge. */
export function withinHull({ samples, targets }: { samples: Coordinates; targets: Coordinates }): Uint8Array {
  const xyOf = ({ data }: Coordinates, i: number): [number, number] => [
    data[3 * i] - samples.data[0],
    data[3 * i + 1] - samples.data[1],
  ];
  const hull = polygonHull(Array.from({ length: samples.count }, (_, i) => xyOf(samples, i)));
  if (!hull || hull.length < 3) {
    throw new Refusal("options: mask=hull needs samples that enclose an area, and these lie on one line. Remove it.");
  }
  const tolerance = 1e-9 * diagonal(boundingBox(samples));
  const inside = new Uint8Array(targets.count).fill(1);
  hull.forEach(([fromX, fromY], k) => {
    const [toX, toY] = hull[(k + 1) % hull.length];
    const margin = tolerance * Math.hypot(toX - fromX, toY - fromY);
    for (let i = 0; i < targets.count; i++) {
      const [x, y] = xyOf(targets, i);
      // The hull runs clockwise when y points north.
      if ((toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX) > margin) inside[i] = 0;
    }
  });
  return inside;
}
