import type { Ring } from "../../../core/geometry/polygon-overlay";
import type { Paint } from "./canvas-layer";
import type { Frame } from "./frame";

/** Zones that may overlap, in data units. Within one, a ring inside another is a hole. */
export type Region = Ring[][];

const HATCH_PIXELS = 6;

function trace(context: CanvasRenderingContext2D, frame: Frame, rings: Ring[]): void {
  context.beginPath();
  for (const ring of rings) {
    context.moveTo(frame.x(ring[0]), frame.y(ring[1]));
    // `closePath` takes longer with each ring that the path already has.
    for (let at = 2; at <= ring.length + 2; at += 2) {
      context.lineTo(frame.x(ring[at % ring.length]), frame.y(ring[(at + 1) % ring.length]));
    }
  }
}

/** A clipping path has one filling rule, which can't join zones that overlap. A second canvas can. */
function masked(paint: Paint, region: Region, operation: GlobalCompositeOperation): Paint {
  return (context, frame) => {
    paint(context, frame);
    const { width, height } = context.canvas;
    const mask = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
    if (!mask) return;
    mask.setTransform(context.getTransform());
    for (const rings of region) {
      trace(mask, frame, rings);
      mask.fill("evenodd");
    }
    context.save();
    context.resetTransform();
    context.globalCompositeOperation = operation;
    context.drawImage(mask.canvas, 0, 0);
    context.restore();
  };
}

export const onlyInside = (region: Region | null | undefined, paint: Paint): Paint =>
  region ? masked(paint, region, "destination-in") : paint;

/** A dark line on a light one shows on every colour of a map, and on the page in either theme. */
function strokeTwice(context: CanvasRenderingContext2D, strokes: [color: string, width: number][]): void {
  context.lineJoin = "round";
  for (const [color, width] of strokes) {
    context.strokeStyle = color;
    context.lineWidth = width;
    context.stroke();
  }
}

export function paintOutline(region: Region, width = 1.5): Paint {
  return (context, frame) => {
    trace(context, frame, region.flat());
    strokeTwice(context, [
      ["#fff", width + 1.5],
      ["#000", width],
    ]);
  };
}

/** Hatches all of the plot that is outside a region. */
export function paintHatchOutside(region: Region): Paint {
  const hatch: Paint = (context, { left, right, top, bottom }) => {
    context.beginPath();
    for (let x = left; x < right + bottom - top; x += HATCH_PIXELS) {
      context.moveTo(x, top);
      context.lineTo(x - (bottom - top), bottom);
    }
    strokeTwice(context, [
      ["#ffffff70", 2],
      ["#00000070", 0.7],
    ]);
  };
  return masked(hatch, region, "destination-out");
}
