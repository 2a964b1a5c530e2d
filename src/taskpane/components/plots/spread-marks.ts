import { range } from "d3-array";
import type { Frame } from "./frame";

type Pixel = [x: number, y: number];

const DIRECTIONS = 12;
/** A mark moves by at most this many of its own widths. */
const MAX_STEPS = 3;

/** Where to draw round marks so that none covers an earlier one: each at its place, or else at the nearest free one. */
export function spreadMarks(
  places: Pixel[],
  width: number,
  { left, top, right, bottom }: Pick<Frame, "left" | "top" | "right" | "bottom">,
): Pixel[] {
  const drawn: Pixel[] = [];
  const isFree = ([x, y]: Pixel) => drawn.every(([u, v]) => Math.hypot(x - u, y - v) >= width - 1e-6);
  const isInside = ([x, y]: Pixel) => x >= left && x <= right && y >= top && y <= bottom;
  for (const place of places) {
    const [x, y] = place;
    const around = range(1, MAX_STEPS + 0.1, 0.5).flatMap((steps) =>
      range(DIRECTIONS).map((direction): Pixel => {
        const angle = (2 * Math.PI * direction) / DIRECTIONS;
        return [x + steps * width * Math.cos(angle), y + steps * width * Math.sin(angle)];
      }),
    );
    drawn.push([place, ...around.filter(isInside)].find(isFree) ?? place);
  }
  return drawn;
}
