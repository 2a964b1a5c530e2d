import { limits } from "../../core/limits";
import { curvesOf, isInfinite, shortestRange } from "../../core/models/anisotropy";
import { families, rangePerScale, typesWithShape } from "../../core/models/families";
import type { Curve, Model, ModelType } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import type { DecimalMark } from "../input/number-text";
import { anyNumber, between, notNegative, numberFrom, positive, rangeFrom, type Bounds } from "../input/scalars";
import { listWithOr } from "../wording";

/** A model's numbers, with their headers in a table, in the order of the columns. */
export const HEADERS = {
  sill: "Partial sill",
  range: "Range",
  minor: "Minor range",
  azimuth: "Azimuth",
  vertical: "Vertical range",
  dip: "Dip",
  roll: "Roll",
  shape: "Shape",
  sill2: "Partial sill 2",
  crossSill: "Cross sill",
  scale: "Scale",
} as const;

export type Parameter = keyof typeof HEADERS;

/** A row of a model table or a piece of a model text, with its numbers as they were typed. */
export interface Term {
  /** Where it is, for the start of an error message. */
  place: string;
  type: ModelType;
  /** Whether it multiplies the term before. */
  isFactor: boolean;
  cells: Partial<Record<Parameter, unknown>>;
  mark?: DecimalMark;
}

const BOUNDS: Record<Exclude<Parameter, "shape" | "range" | "minor" | "vertical">, Bounds> = {
  sill: notNegative,
  azimuth: anyNumber,
  dip: between(-90, 90),
  roll: anyNumber,
  sill2: notNegative,
  crossSill: anyNumber,
  scale: positive,
};

export function shapeBounds(type: ModelType): Bounds {
  const valid = families[type].shape?.valid;
  if (!valid) return positive;
  const { min, max, exclusive } = valid;
  if (!exclusive) return between(min, max);
  return { description: `above ${min} and below ${max}`, accepts: (shape) => shape > min && shape < max };
}

export const takesShape = (type: ModelType): boolean => families[type].shape !== undefined;

function optional({ place, type, cells, mark }: Term, name: Parameter): number | undefined {
  if (cells[name] === undefined) return undefined;
  const subject = `${place}: the ${HEADERS[name].toLowerCase()}`;
  if (name === "range" || name === "minor" || name === "vertical") return rangeFrom(cells[name], subject, mark);
  return numberFrom(cells[name], subject, name === "shape" ? shapeBounds(type) : BOUNDS[name], mark);
}

function required(term: Term, name: Parameter, example: string): number {
  const number = optional(term, name);
  if (number !== undefined) return number;
  throw new Refusal(`${term.place}: ${term.type} needs a ${HEADERS[name].toLowerCase()}. Give one, as in ${example}.`);
}

function given<Name extends Parameter>(term: Term, names: Name[]): Partial<Record<Name, number>> {
  const numbers = names.map((name) => [name, optional(term, name)]).filter(([, number]) => number !== undefined);
  return Object.fromEntries(numbers) as Partial<Record<Name, number>>;
}

function curveOf(term: Term): Curve {
  const { place, type, cells } = term;
  if (type === "nugget") return { type, range: 0 };
  if (cells.shape !== undefined && !takesShape(type)) {
    throw new Refusal(`${place}: ${type} has no shape. Remove it, or use the ${listWithOr(typesWithShape)} type.`);
  }
  const shape = takesShape(type) ? { shape: required(term, "shape", `1 ${type}(300; shape=1.5)`) } : {};
  const scale = optional(term, "scale");
  if (scale !== undefined && [cells.range, cells.minor, cells.vertical].some((cell) => cell !== undefined)) {
    throw new Refusal(`${place}: a scale can't go with a range, or a minor or vertical range. Give ranges only.`);
  }
  const range = scale ? scale * rangePerScale({ type, ...shape }) : required(term, "range", `1 ${type}(300)`);
  const curve = { type, range, ...given(term, ["minor", "azimuth", "vertical", "dip", "roll"]), ...shape };
  if (!isInfinite(shortestRange(curve))) return curve;
  throw new Refusal(
    `${place}: every range is inf, so this structure doesn't vary at all. Give a finite one too, as in 1 ${type}(inf; minor=300).`,
  );
}

function multiply(model: Model, term: Term): void {
  const structure = model.at(-1);
  if (!structure) throw new Refusal(`${term.place}: a product needs a structure before it. Put that first.`);
  const invalid = [structure, term].find(({ type }) => type === "nugget" || !families[type].bounded);
  if (invalid) {
    throw new Refusal(
      `${term.place}: a product multiplies correlations, which ${invalid.type} can't give. Add it instead.`,
    );
  }
  if (Object.values(given(term, ["sill", "sill2", "crossSill"])).some((sill) => sill !== 1)) {
    throw new Refusal(`${term.place}: a product has one partial sill, on its first structure. Remove this one.`);
  }
  structure.times = [...(structure.times ?? []), curveOf(term)];
}

export function modelOf(terms: Term[]): Model {
  const model: Model = [];
  for (const term of terms) {
    if (term.isFactor) multiply(model, term);
    else {
      const sill = required(term, "sill", term.type === "nugget" ? "0.05 nugget" : `0.6 ${term.type}(300)`);
      model.push({ ...curveOf(term), sill, ...given(term, ["sill2", "crossSill"]) });
    }
    if (curvesOf(model).length > limits.curves) {
      throw new Refusal(`${term.place}: a model can have ${limits.curves} structures at most. Use fewer.`);
    }
  }
  if (model.length > 0) return model;
  throw new Refusal(
    'model: it has no structure. Give a table of Type, Partial sill and Range, or a text such as "0.05 nugget + 0.6 spherical(900)".',
  );
}
