import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import type { Crs } from "../crs/crs";

/** x, y and perhaps z. */
export type Position = number[];

export type Attributes = Record<string, unknown>;

export interface Feature {
  attributes: Attributes;
  points: Position[];
  /** The rings of its polygons. One inside another is a hole. */
  rings: Position[][];
  lines: Position[][];
}

/** The contents of a GIS or CAD file. */
export interface Layer {
  name: string;
  /** Null if the file names none that can be used. */
  crs: Crs | null;
  features: Feature[];
  /** What could not be read: how many of each kind, by its name in the singular. */
  skipped: Map<string, number>;
  warnings: string[];
}

const MEGABYTE = 1_000_000;

/** docs/limits.md states it for users. */
const MAX_BYTES = 50 * MEGABYTE;

export function requireLayerSize(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new Refusal(
    `The file holds ${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB, and the limit for GIS and CAD files is ${MAX_BYTES / MEGABYTE} MB. Export only the layer and the features that you need.`,
  );
}

export const newLayer = (crs: Crs | null, name = ""): Layer => ({
  name,
  crs,
  features: [],
  skipped: new Map(),
  warnings: [],
});

export const newFeature = (attributes: Attributes): Feature => ({ attributes, points: [], rings: [], lines: [] });

export function skip({ skipped }: Pick<Layer, "skipped">, kind: string, count = 1): void {
  if (count > 0) skipped.set(kind, (skipped.get(kind) ?? 0) + count);
}

const KINDS_LISTED = 12;

/** A sentence, if anything was skipped. */
export function describeSkipped(skipped: Layer["skipped"]): string[] {
  const kinds = [...skipped].map(([kind, count]) => pluralise(count, kind));
  const more = kinds.length > KINDS_LISTED ? ", and more" : "";
  return kinds.length > 0 ? [`Skipped: ${kinds.slice(0, KINDS_LISTED).join(", ")}${more}.`] : [];
}

export const damagedFile = (format: string, fault: string): Refusal =>
  new Refusal(`The ${format} is damaged or cut short: ${fault}. Export it again from the program that made it.`);

/** NaN unless the text is a plain decimal number. */
export const numberFrom = (text: string): number =>
  /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;

export const isClosedLine = (line: Position[]): boolean =>
  line.length > 3 && line[0][0] === line[line.length - 1][0] && line[0][1] === line[line.length - 1][1];
