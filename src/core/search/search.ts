import type { Vector } from "../models/anisotropy";

/** Which samples take part in one estimate. */
export interface Search {
  /** Infinity for all. */
  nearest: number;
  radius: number;
  /** With fewer samples than this there is no estimate. */
  min: number;
  sectors?: number;
  /** The rows that turn a separation so that the search ellipse becomes a circle: minor, major and vertical axis. */
  ellipse?: Vector[];
}

export const ALL_SAMPLES: Search = { nearest: Infinity, radius: Infinity, min: 1 };

/** Whether every target uses the same samples: all `count` of them. */
export const usesAllSamples = ({ nearest, radius, sectors }: Search, count: number): boolean =>
  nearest >= count && radius === Infinity && !sectors;
