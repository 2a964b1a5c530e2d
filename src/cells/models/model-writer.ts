import type { Transform } from "../../core/data/transform";
import { azimuthDigits, isInfinite, isIsotropic, isZonal } from "../../core/models/anisotropy";
import { families, rangePerScale, shapeOf } from "../../core/models/families";
import type { Curve, Model, Structure } from "../../core/models/model";
import type { Rows } from "../cell";
import { tableWithHeader } from "../layout";
import { formatRounded } from "../wording";
import { HEADERS, takesShape } from "./model-terms";
import { MODEL_TABLE_VERSION, TRANSFORM_HEADERS } from "./model-transform";

const CURVE_PARAMETERS = ["minor", "azimuth", "vertical", "dip", "roll", "shape"] as const;

/**
 * The table that `readModel` reads, with only the columns that it needs. A note goes beside the last structure, and so
 * does what `transform=auto` chose.
 */
export function modelTable(model: Model, note = "", transform?: Transform): Rows {
  const lines = model.flatMap((structure): (Partial<Structure> & { label: string })[] => [
    { ...structure, label: structure.type, range: structure.type === "nugget" ? undefined : structure.range },
    ...(structure.times ?? []).map((curve) => ({ ...curve, label: `times ${curve.type}` })),
  ]);
  const optional = ([...CURVE_PARAMETERS, "sill2", "crossSill"] as const).filter((name) =>
    lines.some((line) => line[name] !== undefined),
  );
  const columns = ["sill", "range", ...optional] as const;
  const ofWholeModel = {
    ...(transform && {
      [TRANSFORM_HEADERS.lambda]: transform.lambda,
      [TRANSFORM_HEADERS.shift]: transform.shift,
      Version: MODEL_TABLE_VERSION,
    }),
    ...(note && { Note: note }),
  };
  return tableWithHeader(
    ["Type", ...columns.map((name) => HEADERS[name]), ...Object.keys(ofWholeModel)],
    lines.map((line, index) => [
      line.label,
      ...columns.map((name) => (isInfinite(line[name]) ? "inf" : (line[name] ?? ""))),
      ...Object.values(ofWholeModel).map((cell) => (index === lines.length - 1 ? cell : "")),
    ]),
  );
}

/** The model as one text, rounded to `digits` significant digits. */
export function modelText(model: Model, digits = 4): string {
  const numberText = (number: number, ownDigits = digits): string =>
    isInfinite(number) ? "inf" : formatRounded(number, ownDigits);
  const named = (name: string, number?: number, ownDigits = digits): string[] =>
    number === undefined ? [] : [`${name}=${numberText(number, ownDigits)}`];
  const curveText = (curve: Curve & Partial<Structure>): string => {
    const inside = [
      ...(curve.type === "nugget" ? [] : [numberText(curve.range)]),
      ...CURVE_PARAMETERS.flatMap((name) =>
        named(name, curve[name], name === "azimuth" ? azimuthDigits(curve, digits) : digits),
      ),
      ...named("sill2", curve.sill2),
      ...named("cross", curve.crossSill),
    ];
    return inside.length > 0 ? `${curve.type}(${inside.join("; ")})` : curve.type;
  };
  return model
    .map((each) => `${formatRounded(each.sill, digits)} ${[each, ...(each.times ?? [])].map(curveText).join(" * ")}`)
    .join(" + ");
}

function gstatAnisotropy(curve: Curve, digits: number): string[] {
  const { range, minor = range, vertical = minor, azimuth = 0, dip = 0, roll = 0 } = curve;
  if (isIsotropic(curve)) return [];
  const wrapDegrees = (degrees: number): number => ((degrees % 360) + 360) % 360;
  const isFlat = curve.vertical === undefined && dip === 0 && roll === 0;
  const numbers = isFlat
    ? [wrapDegrees(azimuth), minor / range]
    : [wrapDegrees(azimuth), wrapDegrees(dip), wrapDegrees(roll), minor / range, vertical / range];
  const texts = numbers.map((number, k) => formatRounded(number, k === 0 ? azimuthDigits(curve, digits) : digits));
  return [`anis = c(${texts.join(", ")})`];
}

/** The same model as a call of gstat's `vgm`, or the reason why there is none. */
export function gstatNotation(model: Model, digits = 4): string {
  if (model.some(({ times }) => times?.length)) return "gstat has no products of models";
  if (model.some(isZonal)) return "gstat has no infinite range";
  const unsupported = model.find(({ type }) => !families[type].gstatName);
  if (unsupported) return `gstat has no ${unsupported.type} type`;
  if (model.some(({ range, minor = range, vertical = minor }) => Math.max(minor, vertical) > range)) {
    return "gstat needs the range to be the longest of a structure's ranges";
  }
  return model.reduce((before, structure) => {
    const { type, sill, range } = structure;
    const { bounded, gstatName } = families[type];
    const shape = takesShape(type) ? shapeOf(structure) : undefined;
    const exponent = shape ?? 1;
    // gstat's power model has its exponent in the place of a range.
    const [gstatSill, scale] = bounded
      ? [sill, range / rangePerScale(structure)]
      : [sill / range ** exponent, exponent];
    return `vgm(${[
      formatRounded(gstatSill, digits),
      `"${gstatName}"`,
      formatRounded(scale, digits),
      ...(bounded && shape !== undefined ? [`kappa = ${formatRounded(shape, digits)}`] : []),
      ...gstatAnisotropy(structure, digits),
      ...(before ? [`add.to = ${before}`] : []),
    ].join(", ")})`;
  }, "");
}
