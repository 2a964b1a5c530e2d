import { range } from "d3-array";
import { interpolateCividis, interpolateMagma, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Palette } from "../../analysis/map/layers";
import { clamp } from "../../core/math/numbers";

const STEPS = 256;

/** All of these can be read with the common kinds of colour blindness. */
export const interpolators: Record<Palette, (fraction: number) => string> = {
  value: interpolateViridis,
  spread: (fraction: number) => interpolateMagma(0.1 + 0.88 * fraction),
  probability: interpolateCividis,
  signed: (fraction: number) => interpolateRdBu(1 - fraction),
};

/** From low to high, for cells that show their numbers: black text can be read on all of it. */
export const LIGHT_SCALE: [string, string, string] = ["#4393c3", "#fdf6d8", "#e0703c"];

export interface ColorScale {
  label: string;
  palette: Palette;
  domain: [number, number];
  /** Whether some values lie beyond the domain, and take the colour of its end. */
  clipped?: boolean;
}

function channels(css: string): number[] {
  const isHex = css.startsWith("#");
  return (css.match(isHex ? /\w\w/g : /\d+/g) ?? []).map((part) => parseInt(part, isHex ? 16 : 10));
}

const ramps = new Map<Palette, { css: string; rgb: number[] }[]>();

/** A palette's colours from lowest to highest. */
export function ramp(palette: Palette) {
  const colors =
    ramps.get(palette) ??
    range(STEPS)
      .map((step) => interpolators[palette](step / (STEPS - 1)))
      .map((css) => ({ css, rgb: channels(css) }));
  ramps.set(palette, colors);
  return colors;
}

export function colorOf({ palette, domain: [low, high] }: ColorScale) {
  const colors = ramp(palette);
  const perUnit = (STEPS - 1) / (high - low || 1);
  return (value: number) => colors[clamp(Math.round((value - low) * perUnit), 0, STEPS - 1)];
}

/** A scale with white at 0, which a few outliers can't wash out. */
export function signedScale(label: string, values: Float64Array): ColorScale {
  const sizes = values.filter(Number.isFinite).map(Math.abs).sort();
  const size = sizes[Math.floor(0.98 * sizes.length)] || 1;
  return { label, palette: "signed", domain: [-size, size], clipped: sizes[sizes.length - 1] > size };
}
