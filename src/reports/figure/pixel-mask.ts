import { pairs } from "d3-array";
import type { Pixel } from "./svg";

/** A rectangle about its centre, turned clockwise by `angle` radians. */
export interface Footprint {
  x: number;
  y: number;
  width: number;
  height: number;
  angle?: number;
}

/** A set of the pixels in a map's frame: those taken by labels, say, or those inside the boundary. */
export class PixelMask {
  private readonly columns: number;
  private readonly rows: number;
  private readonly pixels: Uint8Array;

  constructor({ width, height }: { width: number; height: number }) {
    [this.columns, this.rows] = [Math.floor(width), Math.floor(height)];
    this.pixels = new Uint8Array(this.columns * this.rows);
  }

  /** −1 beyond the frame. */
  private indexOf(x: number, y: number): number {
    return x >= 0 && y >= 0 && x < this.columns && y < this.rows ? Math.floor(y) * this.columns + Math.floor(x) : -1;
  }

  private every({ x, y, width, height, angle = 0 }: Footprint, holds: (index: number) => boolean): boolean {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    // Steps of under 1 / √2 miss no pixel, at any angle.
    const step = angle === 0 ? 1 : 0.7;
    for (let down = -height / 2; down <= height / 2; down += step) {
      for (let along = -width / 2; along <= width / 2; along += step) {
        if (!holds(this.indexOf(x + along * cos - down * sin, y + along * sin + down * cos))) return false;
      }
    }
    return true;
  }

  has(x: number, y: number): boolean {
    return this.pixels[this.indexOf(x, y)] === 1;
  }

  /** The number of its pixels, without any that are in `other` too. */
  count(other?: PixelMask): number {
    return this.pixels.reduce((count, pixel, index) => count + (other?.pixels[index] ? 0 : pixel), 0);
  }

  /** Whether it lies in the frame, and on no pixel of the set. */
  isClear(footprint: Footprint): boolean {
    return this.every(footprint, (index) => this.pixels[index] === 0);
  }

  covers(footprint: Footprint): boolean {
    return this.every(footprint, (index) => this.pixels[index] === 1);
  }

  add(footprint: Footprint): void {
    this.every(footprint, (index) => {
      if (index >= 0) this.pixels[index] = 1;
      return true;
    });
  }

  /** Adds what lies inside an odd number of the rings. */
  addInside(rings: Pixel[][]): void {
    const crossings = Array.from({ length: this.rows }, (): number[] => []);
    for (const [[x1, y1], [x2, y2]] of rings.flatMap((ring) => pairs([...ring, ring[0]]))) {
      const end = Math.min(this.rows, Math.ceil(Math.max(y1, y2) - 0.5));
      for (let row = Math.max(0, Math.ceil(Math.min(y1, y2) - 0.5)); row < end; row++)
        crossings[row].push(x1 + ((row + 0.5 - y1) * (x2 - x1)) / (y2 - y1));
    }
    crossings.forEach((xs, row) => {
      const columns = xs.map((x) => Math.min(this.columns, Math.max(0, Math.round(x)))).sort((a, b) => a - b);
      for (let at = 0; at < columns.length; at += 2)
        this.pixels.fill(1, row * this.columns + columns[at], row * this.columns + columns[at + 1]);
    });
  }
}
