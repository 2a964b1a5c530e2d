import type { Cloud } from "../../../../analysis/variogram/cloud";
import type { Paint } from "../../../components/plots/canvas-layer";

/** An orange that shows on light and dark alike. */
export const CHOSEN_INK = "#e0620d";
export const MAX_LINKS = 500;

/** Paints pairs as dots, at most one in each pixel. They aren't thinned, since the outliers matter most. */
export function paintPairs(
  { distance, semivariance }: Cloud,
  pairs: Iterable<number>,
  ink: string,
  radius: number,
  opacity: number,
): Paint {
  const chosen = [...pairs];
  return (context, frame) => {
    const width = Math.ceil(frame.right) + 1;
    const isTaken = new Uint8Array(width * (Math.ceil(frame.bottom) + 1));
    Object.assign(context, { fillStyle: ink, globalAlpha: opacity });
    for (const pair of chosen) {
      const [x, y] = [frame.x(distance[pair]), frame.y(semivariance[pair])];
      const pixel = Math.round(y) * width + Math.round(x);
      if (isTaken[pixel]) continue;
      isTaken[pixel] = 1;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  };
}

/** Joins the two samples of each pair on the sample map; on a transect, `up` holds their values. */
export function paintLinks({ samples, first, second }: Cloud, pairs: number[]): Paint {
  const { x, y, values } = samples.points;
  const up = samples.dimensions === 1 ? values : y;
  const shown = pairs.slice(0, MAX_LINKS);
  const isFew = shown.length <= 150;
  return (context, frame) => {
    Object.assign(context, { strokeStyle: CHOSEN_INK, lineWidth: isFew ? 1.75 : 1, globalAlpha: isFew ? 1 : 0.75 });
    for (const pair of shown) {
      context.beginPath();
      for (const point of [first[pair], second[pair]]) context.lineTo(frame.x(x[point]), frame.y(up[point]));
      context.stroke();
    }
  };
}
