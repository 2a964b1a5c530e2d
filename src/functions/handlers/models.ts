import type { Argument, Rows } from "../../cells/cell";
import { labelFields } from "../../cells/input/distance-table";
import { leadingRecords, numbersIn } from "../../cells/input/numbers";
import { badCell, rangeOf } from "../../cells/input/range";
import {
  notNegative,
  optionalNumber,
  optionalText,
  rangeFrom,
  readNumber,
  singleCell,
} from "../../cells/input/scalars";
import { buildRows, requireResultFits } from "../../cells/layout";
import { requireSill } from "../../cells/models/model-checks";
import { readModel } from "../../cells/models/model-reader";
import { modelOf, type Term } from "../../cells/models/model-terms";
import { typeNamed } from "../../cells/models/model-types";
import { modelTable } from "../../cells/models/model-writer";
import { semivariogram, totalSill } from "../../core/models/evaluate";
import { Refusal } from "../../core/refusal";
import { paced } from "../../workers/pacing";
import { optionsFor } from "./arguments";
import type { Call } from "./run-handler";

export async function modelFromNumbers(
  call: Call,
  args: Record<"type" | "sill" | "range" | "nugget" | "options", Argument>,
): Promise<Rows> {
  const type = typeNamed(optionalText("type", args.type, "spherical") ?? "", "type");
  const sill = readNumber("partial_sill", args.sill, notNegative);
  const range = type === "nugget" ? undefined : rangeFrom(singleCell("range", args.range), "range");
  const nugget = optionalNumber("nugget", args.nugget, notNegative);
  const term = { place: call.name, isFactor: false };
  const terms: Term[] = [{ ...term, type, cells: { sill, range, ...optionsFor(call, args.options) } }];
  if (nugget !== undefined) terms.unshift({ ...term, type: "nugget", cells: { sill: nugget } });
  return modelTable(modelOf(terms));
}

const MEASURES = {
  Semivariance: (gamma: number) => gamma,
  Covariance: (gamma: number, sill: number) => sill - gamma,
  Correlation: (gamma: number, sill: number) => 1 - gamma / sill,
};

/**
 * Evaluates the model at each distance. The result has the shape of the range, with room for its headers and labels.
 */
export async function modelAt(
  call: Call,
  measure: keyof typeof MEASURES,
  args: Record<"distances" | "model" | "options", Argument>,
): Promise<Rows> {
  const { azimuth, dip, missing } = optionsFor(call, args.options);
  const model = readModel(args.model);
  const sill = totalSill(model);
  if (measure !== "Semivariance") requireSill(model, call.name, "MODELGAMMA");
  if (measure === "Correlation" && sill === 0)
    throw new Refusal("model: every partial sill is 0, so there is no correlation. Give one above 0.");
  const range = rangeOf("distances", args.distances);
  requireResultFits(range.records, range.fields, call, "Give fewer distances.");
  const { leading, header } = await paced(leadingRecords(range), call);
  const firstField = labelFields(range);
  const rules = { missing, firstField, noun: "distance", skips: (record: number) => record < leading };
  const { width, data } = await paced(numbersIn(range, rules), call);
  if (header >= 0 && leading === range.records)
    throw badCell(range, header, 0, "this is text, and no distance follows it. Give numbers.");
  const gamma = semivariogram(model, azimuth, dip);
  const rows = buildRows(range.records, range.fields, (record, field) => {
    const distance = field < firstField ? NaN : data[record * width + field - firstField];
    if (distance < 0)
      throw badCell(range, record, field, `a distance can't be negative, and this is ${distance}. Correct it.`);
    if (Number.isNaN(distance)) return (header < 0 ? field < firstField : record === header) ? measure : "";
    return MEASURES[measure](gamma(distance), sill);
  });
  return paced(rows, call);
}
