import { bisectRight, ticks } from "d3-array";
import { contours } from "d3-contour";
import { gridEdges, type ValueGrid } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";
import { colorOf, type ColorScale } from "../../../reports/layout/palettes";
import type { Paint } from "./canvas-layer";
import type { Frame } from "./frame";

/** The grid's box in pixels. */
function boxOf(grid: ValueGrid, frame: Frame) {
  const { x, y } = gridEdges(grid);
  const [left, top] = [frame.x(x[0]), frame.y(y[1])];
  return { left, top, width: frame.x(x[1]) - left, height: frame.y(y[0]) - top };
}

/** An image with one pixel for each node; nodes without a value stay clear. */
export function gridImage(grid: ValueGrid, colors: ColorScale): HTMLCanvasElement {
  const image = new ImageData(grid.x.length, grid.y.length);
  const color = colorOf(colors);
  grid.values.forEach((value, node) => {
    if (Number.isNaN(value)) return;
    const { rgb } = color(value);
    for (let channel = 0; channel < 3; channel++) image.data[4 * node + channel] = rgb[channel];
    image.data[4 * node + 3] = 255;
  });
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

export function paintRaster(grid: ValueGrid, colors: ColorScale, smooth: boolean): Paint {
  return (context, frame) => {
    const { left, top, width, height } = boxOf(grid, frame);
    context.imageSmoothingEnabled = smooth;
    context.drawImage(gridImage(grid, colors), left, top, width, height);
  };
}

/** A colouring in classes, from the lowest. A value is in the last class whose `from` it reaches. */
export type MapClasses = { from: number; label: string; color: string }[];

/** The value at a place counted in cells from the grid's corner: blended, or else that of the nearest node. */
function blendedValue({ x, y, values }: ValueGrid, across: number, down: number): number {
  const [column, row] = [clamp(across - 0.5, 0, x.length - 1), clamp(down - 0.5, 0, y.length - 1)];
  const at = (toColumn: typeof Math.floor, toRow: typeof Math.floor) =>
    values[toRow(row) * x.length + toColumn(column)];
  const along = (toRow: typeof Math.floor) =>
    at(Math.floor, toRow) * (1 - (column % 1)) + at(Math.ceil, toRow) * (column % 1);
  const blended = along(Math.floor) * (1 - (row % 1)) + along(Math.ceil) * (row % 1);
  return Number.isNaN(blended) ? at(Math.round, Math.round) : blended;
}

/** Values are blended before they are classed, so that classes meet along curves and no colour lies between two. */
export function paintClasses(grid: ValueGrid, classes: MapClasses): Paint {
  const starts = classes.map(({ from }) => from);
  return (context, frame) => {
    const box = boxOf(grid, frame);
    const [columns, rows] = [Math.ceil(box.width), Math.ceil(box.height)];
    const classAt = (column: number, row: number) => {
      const value = blendedValue(
        grid,
        ((column + 0.5) * grid.x.length) / columns,
        ((row + 0.5) * grid.y.length) / rows,
      );
      return Number.isNaN(value) ? -1 : Math.max(0, bisectRight(starts, value) - 1);
    };
    const [left, top] = [Math.round(box.left), Math.round(box.top)];
    // Most of a zoomed map is outside the plot.
    const [firstRow, endRow] = [Math.max(0, Math.floor(frame.top - top) - 1), Math.min(rows, frame.bottom - top)];
    const [first, end] = [Math.max(0, Math.floor(frame.left - left)), Math.min(columns, frame.right - left)];
    for (let row = firstRow; row < endRow; row++) {
      for (let from = first, to = first + 1; from < end; from = to++) {
        const index = classAt(from, row);
        while (to < end && classAt(to, row) === index) to++;
        if (index < 0) continue;
        context.fillStyle = classes[index].color;
        context.fillRect(left + from, top + row, to - from, 1.5);
      }
    }
  };
}

export function contourLevels([low, high]: [number, number]): number[] {
  return ticks(low, high, 8).filter((level) => level > low && level < high);
}

/** Whether a contour's corner lies between nodes with values; d3 also closes each contour along the map's rim. */
function isInterior({ x, values }: ValueGrid, [across, down]: number[]): boolean {
  const has = (column: number, row: number) =>
    column >= 0 && column < x.length && Number.isFinite(values[row * x.length + column]);
  const [column, row] = [across - 0.5, down - 0.5];
  // Beside a node without a value, d3 puts the corner on the last node that has one.
  if (Number.isInteger(column) && Number.isInteger(row)) {
    return has(column - 1, row) && has(column + 1, row) && has(column, row - 1) && has(column, row + 1);
  }
  return has(Math.floor(column), Math.floor(row)) && has(Math.ceil(column), Math.ceil(row));
}

export function paintContours(grid: ValueGrid, levels: number[]): Paint {
  const tracer = contours().size([grid.x.length, grid.y.length]).thresholds(levels);
  const rings = tracer(Array.from(grid.values)).flatMap(({ coordinates }) => coordinates.flat());
  return (context, frame) => {
    const { left, top, width, height } = boxOf(grid, frame);
    context.beginPath();
    for (const ring of rings) {
      let drawing = false;
      for (const corner of ring) {
        const [x, y] = [left + (corner[0] * width) / grid.x.length, top + (corner[1] * height) / grid.y.length];
        const interior = isInterior(grid, corner);
        if (interior && drawing) context.lineTo(x, y);
        else context.moveTo(x, y);
        drawing = interior;
      }
    }
    // A dark line on a light one shows at both ends of the colour scale.
    for (const [color, thickness] of [
      ["#ffffff40", 2],
      ["#00000080", 0.7],
    ] as const) {
      context.strokeStyle = color;
      context.lineWidth = thickness;
      context.stroke();
    }
  };
}
