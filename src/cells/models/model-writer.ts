import { isIsotropic } from "../../core/models/anisotropy";
import { families, rangePerScale, shapeOf } from "../../core/models/families";
import type { Curve, Model, ModelType, Structure } from "../../core/models/model";
import type { Rows } from "../cell";
import { tableWithHeader } from "../layout";
import { formatRounded } from "../wording";
import { HEADERS } from "./model-terms";

const OF_CURVE = ["minor", "azimuth", "vertical", "dip", "roll", "shape"] as const;

/** The table that `readModel` reads, with only the columns that it needs. A note goes beside the last structure. */
export function modelTable(model: Model, note = ""): Rows {
  const lines = model.flatMap((structure): (Partial<Structure> & { label: string })[] => [
    { ...structure, label: structure.type, range: structure.type === "nugget" ? undefined : structure.range },
    ...(structure.times ?? []).map((curve) => ({ ...curve, label: `times ${curve.type}` })),
  ]);
  const further = ([...OF_CURVE, "sill2", "crossSill"] as const).filter((name) =>
    lines.some((line) => line[name] !== undefined),
  );
  const columns = ["sill", "range", ...further] as const;
  return tableWithHeader(
    ["Type", ...columns.map((name) => HEADERS[name]), ...(note ? ["Note"] : [])],
    lines.map((line, index) => [
      line.label,
      ...columns.map((name) => line[name] ?? ""),
      ...(note ? [index === lines.length - 1 ? note : ""] : []),
    ]),
  );
}

/** The model as one text, to so many digits. */
export function modelText(model: Model, digits = 4): string {
  const named = (name: string, number?: number): string[] =>
    number === undefined ? [] : [`${name}=${formatRounded(number, digits)}`];
  const curveText = (curve: Curve & Partial<Structure>): string => {
    const inside = [
      ...(curve.type === "nugget" ? [] : [formatRounded(curve.range, digits)]),
      ...OF_CURVE.flatMap((name) => named(name, curve[name])),
      ...named("sill2", curve.sill2),
      ...named("cross", curve.crossSill),
    ];
    return inside.length > 0 ? `${curve.type}(${inside.join("; ")})` : curve.type;
  };
  return model
    .map((each) => `${formatRounded(each.sill, digits)} ${[each, ...(each.times ?? [])].map(curveText).join(" * ")}`)
    .join(" + ");
}

const GSTAT_NAMES: Partial<Record<ModelType, string>> = {
  nugget: "Nug",
  spherical: "Sph",
  exponential: "Exp",
  gaussian: "Gau",
  matern: "Mat",
  circular: "Cir",
  pentaspherical: "Pen",
  wave: "Wav",
  linear: "Pow",
  power: "Pow",
  "bounded-linear": "Lin",
};

function gstatAnisotropy(curve: Curve, digits: number): string[] {
  const { range, minor = range, vertical = minor, azimuth = 0, dip = 0, roll = 0 } = curve;
  if (isIsotropic(curve)) return [];
  const turn = (degrees: number): number => ((degrees % 360) + 360) % 360;
  const isFlat = curve.vertical === undefined && dip === 0 && roll === 0;
  const numbers = isFlat
    ? [turn(azimuth), minor / range]
    : [turn(azimuth), turn(dip), turn(roll), minor / range, vertical / range];
  return [`anis = c(${numbers.map((number) => formatRounded(number, digits)).join(", ")})`];
}

/** The equal model as a call of gstat's `vgm`, or the reason why there is none. */
export function gstatNotation(model: Model, digits = 4): string {
  if (model.some(({ times }) => times?.length)) return "gstat has no products of models";
  const foreign = model.find(({ type }) => !GSTAT_NAMES[type]);
  if (foreign) return `gstat has no ${foreign.type} type`;
  if (model.some(({ range, minor = range, vertical = minor }) => Math.max(minor, vertical) > range)) {
    return "gstat needs the range to be the longest of a structure's ranges";
  }
  return model.reduce((before, structure) => {
    const { type, sill, range } = structure;
    const power = type === "linear" ? 1 : shapeOf(structure);
    // gstat's power model has its exponent in the place of a range.
    const [height, scale] = families[type].bounded
      ? [sill, range / rangePerScale(structure)]
      : [sill / range ** power, power];
    return `vgm(${[
      formatRounded(height, digits),
      `"${GSTAT_NAMES[type]}"`,
      formatRounded(scale, digits),
      ...(type === "matern" ? [`kappa = ${formatRounded(power, digits)}`] : []),
      ...gstatAnisotropy(structure, digits),
      ...(before ? [`add.to = ${before}`] : []),
    ].join(", ")})`;
  }, "");
}
