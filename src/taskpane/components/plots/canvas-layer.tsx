import { useLayoutEffect, useRef } from "react";
import type { Frame } from "./frame";

/** Draws in CSS pixels, clipped to the plot. Memoise it, since a new function triggers a redraw. */
export type Paint = (context: CanvasRenderingContext2D, frame: Frame) => void;

/** A canvas for rasters and for thousands of marks, which are too slow in SVG. */
export function CanvasLayer({ frame, paint }: { frame: Frame; paint: Paint }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [Math.ceil(frame.right), Math.ceil(frame.bottom)];
  const ratio = Math.min(2, window.devicePixelRatio || 1);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.save();
    context.scale(ratio, ratio);
    context.clearRect(0, 0, width, height);
    context.beginPath();
    context.rect(frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
    context.clip();
    paint(context, frame);
    context.restore();
  }, [frame, paint, width, height, ratio]);

  const style = { position: "absolute", left: 0, top: 0, width, height } as const;
  return <canvas ref={canvas} width={width * ratio} height={height * ratio} style={style} aria-hidden />;
}
