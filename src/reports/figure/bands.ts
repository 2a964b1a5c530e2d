import { range } from "d3-array";
import {
  interpolateCividis,
  interpolateGreys,
  interpolateViridis,
  interpolateYlGnBu,
  interpolateYlOrRd,
} from "d3-scale-chromatic";

/** Each runs steadily from light to dark or back, so its order survives colour blindness and grey print. */
export const PALETTES = {
  heat: (share: number) => interpolateYlOrRd(0.02 + 0.93 * share),
  water: (share: number) => interpolateYlGnBu(0.03 + 0.85 * share),
  viridis: (share: number) => interpolateViridis(0.08 + 0.92 * share),
  cividis: (share: number) => interpolateCividis(0.08 + 0.92 * share),
  grey: (share: number) => interpolateGreys(0.1 + 0.7 * share),
};

export type PaletteName = keyof typeof PALETTES;
export const COLORINGS = ["classed", "continuous"] as const;
export type Coloring = (typeof COLORINGS)[number];

/** Continuous colours are about this many narrow bands, which keeps the figure free of bitmaps. */
const CONTINUOUS_BANDS = 72;

/** A colour, for the values from `from` up to the next band's. */
export interface Band {
  from: number;
  color: string;
}

/** Each class gets an equal part of the palette, however wide it is, so continuous colours suit skewed values too. */
export function bandsOf(levels: number[], [min, max]: [number, number], palette: PaletteName, coloring: Coloring) {
  const edges = [Math.min(min, ...levels), ...levels, Math.max(max, ...levels)];
  const classes = levels.length + 1;
  const perClass = coloring === "classed" || classes === 1 ? 1 : Math.ceil(CONTINUOUS_BANDS / classes);
  const count = classes * perClass;
  return range(count).map((band): Band => {
    const [index, share] = [Math.floor(band / perClass), (band % perClass) / perClass];
    return {
      from: edges[index] + share * (edges[index + 1] - edges[index]),
      color: PALETTES[palette](count === 1 ? 0.3 : band / (count - 1)),
    };
  });
}

/** Whether white shows better than black on a colour, which is "#rrggbb" or "rgb(r, g, b)". */
export function isDark(color: string): boolean {
  const isHex = color.startsWith("#");
  const [red, green, blue] = (color.match(isHex ? /\w\w/g : /\d+/g) ?? []).map((part) =>
    parseInt(part, isHex ? 16 : 10),
  );
  return 0.299 * red + 0.587 * green + 0.114 * blue < 105;
}
