import { roundTo } from "../../core/math/numbers";
import type { Settings } from "../settings";
import { labelled, sizeName, unitSuffix, type SiteUnits } from "./units";

export type Side = Settings["site"]["side"];

export interface Amount {
  estimate: number;
  lower: number;
  upper: number;
}

/** The part of a zone that lies on one side of a threshold. */
export interface Part extends Amount {
  share: number;
}

/** No rounding shows an interval narrower than the zone's size over this. */
export const FINEST_PARTS = 1000;
/** The width that stands in where nothing lies beyond the limit, so that it reads 0. */
export const WIDTH_OF_NOTHING = 10;

/** The decimals that show two figures of an interval's width. Negative for tens, hundreds and so on. */
function decimalsFor({ estimate, lower, upper, share = 1 }: Amount & Partial<Part>): number {
  const finest = estimate === 0 ? WIDTH_OF_NOTHING : Math.abs(estimate) / share / FINEST_PARTS;
  return 1 - Math.floor(Math.log10(Math.max(upper - lower, finest)));
}

/** As Excel's FIXED: rounded, with thousands separators. */
function fixed(value: number, decimals: number): string {
  const rounded = decimals < 0 ? Math.round(value / 10 ** -decimals) * 10 ** -decimals : value;
  const digits = Math.min(20, Math.max(0, decimals));
  return rounded
    .toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .replace(/^-(?=[0.]*$)/, "");
}

/** The estimate, the lower end and the upper end, rounded alike. */
export function roundedTexts(amount: Amount): string[] {
  return [amount.estimate, amount.lower, amount.upper].map((value) => fixed(value, decimalsFor(amount)));
}

/** An estimate and its interval, as two cells of a table. */
export function amountCells(amount: Amount): string[] {
  const [estimate, lower, upper] = roundedTexts(amount);
  return [estimate, `${lower} to ${upper}`];
}

/** An exact size, to four figures or to the unit. */
export const sizeText = (size: number): string => fixed(size, Math.max(0, 3 - Math.floor(Math.log10(size))));

/** The sentence's words, which go before, between and after its estimate, lower end, upper end and limit. */
export function sentenceWords(units: SiteUnits, side: Side): string[] {
  const opening = units.size ? "About " : `${units.isVolume ? "A volume" : "An area"} of about `;
  return [opening, `${unitSuffix(units.size)} (`, " to ", `) is ${side} `, `${unitSuffix(units.value)}.`];
}

export function sentence(part: Part, limit: number, units: SiteUnits, side: Side): string {
  const numbers = [...roundedTexts(part), String(limit), ""];
  return sentenceWords(units, side)
    .map((words, index) => words + numbers[index])
    .join("");
}

/** One line of the calculation from an area to a mass: the line before it, times a constant and an input. */
export interface Conversion {
  label: string;
  factor: number;
  input: "thickness" | "density";
  inputLabel: string;
}

export function conversions(units: SiteUnits): Conversion[] {
  const { thickness, volume, volumeFactor, cubicMetres } = units;
  const toVolume: Conversion = {
    label: labelled("Volume", volume),
    factor: volumeFactor,
    input: "thickness",
    inputLabel: labelled("Thickness", thickness),
  };
  const toMass: Conversion = {
    label: cubicMetres ? "Tonnes" : "Mass",
    factor: roundTo(cubicMetres ?? 1, 12),
    input: "density",
    inputLabel: labelled("Density", cubicMetres ? "t/m³" : null),
  };
  return units.isVolume ? [toMass] : [toVolume, toMass];
}

/** The size, and then the volume and the mass as far as their inputs are given. */
export function quantities(size: Part, units: SiteUnits, site: Settings["site"]): (Part & { label: string })[] {
  const lines = [{ ...size, label: labelled(sizeName(units), units.size) }];
  for (const { label, factor, input } of conversions(units)) {
    const [given, before] = [site[input], lines[lines.length - 1]];
    if (given === null) break;
    const [estimate, lower, upper] = [before.estimate, before.lower, before.upper].map((each) => each * factor * given);
    lines.push({ label, estimate, lower, upper, share: size.share });
  }
  return lines;
}

export const percent = (share: number): string => `${roundTo(100 * share, 6)}%`;

export const intervalName = ({ kriging }: Settings): string => `${percent(kriging.confidence ?? 0.95)} interval`;

/** A share as the sheet's format "0.0%" shows it. */
export const shareText = (share: number): string => `${(100 * share).toFixed(1)}%`;
