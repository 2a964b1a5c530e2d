import { range } from "d3-array";
import { clamp, extentOf } from "../../../core/math/numbers";
import type { Paint } from "./canvas-layer";
import { padded, type Frame } from "./frame";
import type { Key } from "./legends";
import { TRIANGLE_DOWN, TRIANGLE_UP } from "./marks";

/** More dots than this only hide each other, and would hold up the page. */
export const MAX_DOTS = 8000;

export interface Dots {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  fill: (index: number) => string;
  /** An outline, drawn while the dots are few. */
  outline?: string;
  /** The radius when there are few dots; it shrinks as they crowd. */
  radius?: number;
  most?: number;
  /** −1 draws a triangle that points down, for a value below a limit, and 1 one that points up. */
  sides?: ArrayLike<number>;
}

function triangle(context: CanvasRenderingContext2D, x: number, y: number, size: number): void {
  context.moveTo(x, y - size);
  context.lineTo(x + size, y + 0.7 * size);
  context.lineTo(x - size, y + 0.7 * size);
  context.closePath();
}

/** The indices of the dots in a zoomed map, or just outside it. */
function inView({ x, y }: Pick<Dots, "x" | "y">, frame: Frame): number[] {
  const [[west, east], [south, north]] = [frame.x, frame.y].map((scale) => padded(extentOf(scale.domain())));
  return range(x.length).filter((at) => x[at] >= west && x[at] <= east && y[at] >= south && y[at] <= north);
}

/** Paints the dots in view, or an even share of them if there are too many. */
export function paintDots({ x, y, fill, outline, radius = 4, most = MAX_DOTS, sides }: Dots): Paint {
  return (context, frame) => {
    const indices = frame.zoom > 1 ? inView({ x, y }, frame) : null;
    const total = (indices ?? x).length;
    const count = Math.min(total, most);
    const size = clamp(radius * Math.sqrt(150 / count), Math.min(1.2, radius / 2), radius);
    // Dots this small look the same as squares, which are drawn many times faster.
    const isCrowd = count > 2000;
    context.strokeStyle = outline ?? "transparent";
    context.lineWidth = 0.75;
    for (let dot = 0; dot < count; dot++) {
      // A golden-ratio stride, because a regular one would draw stripes through gridded data.
      const chosen = count === total ? dot : Math.floor(((dot * 0.6180339887498949) % 1) * total);
      const index = indices ? indices[chosen] : chosen;
      if (Number.isNaN(x[index] + y[index])) continue;
      context.fillStyle = fill(index);
      const [across, down] = [frame.x(x[index]), frame.y(y[index])];
      const side = sides?.[index] ?? 0;
      if (isCrowd && side === 0) {
        context.fillRect(across - size, down - size, 2 * size, 2 * size);
        continue;
      }
      context.beginPath();
      if (side === 0) context.arc(across, down, size, 0, 2 * Math.PI);
      else triangle(context, across, down, side * Math.max(3.5, 1.4 * size));
      context.fill();
      if (outline && count <= 1000) context.stroke();
    }
  };
}

/** The legend's entries for the triangles among some dots. */
export function nonDetectKeys(sides: Int8Array | undefined): Key[] {
  const keys = [
    { side: -1, label: "Below detection", color: "currentColor", series: TRIANGLE_DOWN },
    { side: 1, label: "Above the method’s range", color: "currentColor", series: TRIANGLE_UP },
  ];
  return keys.filter(({ side }) => sides?.includes(side));
}
