import type { Vector } from "../models/anisotropy";

/** Which samples take part in one estimate. */
export interface Search {
  /** The most samples to use: Infinity for all. */
  nearest: number;
  radius: number;
  /** With fewer samples than this there is no estimate. */
  min: number;
  sectors?: number;
  /** The matrix that maps the search ellipse to a circle. Its rows are the minor, major and vertical axes. */
  ellipse?: Vector[];
}

export const ALL_SAMPLES: Search = { nearest: Infinity, radius: Infinity, min: 1 };

/** Whether every target uses the same samples: all `count` of them. */
export const usesAllSamples = ({ nearest, radius, sectors }: Search, count: number): boolean =>
  nearest >= count && radius === Infinity && !sectors;
