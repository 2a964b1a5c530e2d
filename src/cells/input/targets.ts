import type { Coordinates } from "../../core/geometry/coordinates";
import { limits } from "../../core/limits";
import { pickRows, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import type { RangeLayout } from "../layout";
import { pluralise } from "../wording";
import { distanceTableRows, labelFields, tableTolerance } from "./distance-table";
import { alignWith, coordinateLocations, coordinatesOfRecords, type Locations } from "./locations";
import type { Missing } from "./missing-codes";
import { isAllBlank, isComplete, leadingRecords, numbersIn, rowsWhere } from "./numbers";
import { badCell, rangeOf, recordNoun, sizeOf, transposed, type CellRange } from "./range";
import type { ParsedSamples } from "./samples";
import { snapToSamples } from "./snapping";

export interface ParsedTargets extends RangeLayout {
  locations: Coordinates;
  /**
   * The coordinates as the user gave them. For longitude and latitude, `locations` holds points on the sphere instead.
   */
  coordinates: Coordinates;
  covariates?: RowMatrix;
}

export interface TargetRules {
  name?: string;
  missing?: Missing;
  /** The target_covariates argument, which is read if the samples have covariates. */
  covariates?: Argument;
}

function oriented(range: CellRange, { coordinates, geometry, across }: ParsedSamples): CellRange {
  const isTable = geometry === "distances";
  const fields = isTable ? coordinates.width - 1 : coordinates.dimensions;
  const fits = (each: CellRange): boolean =>
    each.fields === fields || (isTable && each.fields - labelFields(each) === fields);
  const mayTranspose = range.fields === 1 || (!isTable && (across || range.fields > 3));
  if (fits(range) && !(across && !isTable && range.records === fields)) return range;
  if (mayTranspose && range.records === fields) return transposed(range);
  const needs = isTable ? "its distance to each of the samples" : "the samples have";
  throw new Refusal(
    `${range.name} is ${sizeOf(range)}, but each target needs ${pluralise(fields, "column")}${isTable ? ":" : ", as"} ${needs}. Select ${isTable ? "one row of distances for each target" : "the same coordinates for both"}.`,
  );
}

function* distanceTableLocations(range: CellRange, samples: Coordinates): Steps<Locations> {
  const firstField = range.fields - (samples.width - 1);
  const { leading, header } = yield* leadingRecords(range);
  const numbers = yield* numbersIn(range, { firstField, noun: "target", skips: (record) => record < leading });
  const tolerance = tableTolerance(samples);
  const isAbsent = (record: number): boolean => isAllBlank(numbers, record);
  for (let record = 0; record < range.records; record++) {
    for (let i = 0; i < samples.count && !isAbsent(record); i++) {
      const field = samples.data[i * samples.width];
      if (numbers.data[record * numbers.width + field] >= -tolerance) continue;
      throw badCell(
        range,
        record,
        firstField + field,
        "a target needs its distance, 0 or more, to every sample. Enter it.",
      );
    }
  }
  return {
    records: range.records,
    header,
    isAbsent,
    isKnown: (record) => !isAbsent(record),
    isOrigin: () => false,
    coordinatesOf: (records) => distanceTableRows(numbers, records, false),
  };
}

function covariateRange(argument: Argument, targets: CellRange, fields: number): CellRange {
  const given = rangeOf("target_covariates", argument);
  const isOneTarget = targets.records === 1 && given.records * given.fields === fields;
  const range = isOneTarget ? (given.records === 1 ? given : transposed(given)) : alignWith(given, targets);
  if (range.fields === fields) return range;
  throw new Refusal(
    `target_covariates has ${pluralise(range.fields, "covariate")}, but covariates has ${fields}. Select the same ones, in the same order.`,
  );
}

export function* targetsIn(argument: Argument, samples: ParsedSamples, rules: TargetRules): Steps<ParsedTargets> {
  const { name = "targets", missing } = rules;
  const { geometry } = samples;
  const range = oriented(rangeOf(name, argument), samples);
  if (range.records > limits.targets) {
    throw new Refusal(
      `${name} has ${pluralise(range.records, recordNoun(range))}, and the limit is ${pluralise(limits.targets, "target")}. Split them between several formulas.`,
    );
  }
  const covariateCells = samples.extraColumns && covariateRange(rules.covariates, range, samples.extraColumns.width);
  const coordinateRows = yield* geometry === "distances"
    ? distanceTableLocations(range, samples.locations)
    : coordinateLocations(range, { missing, geometry, noun: "target" });
  const covariates =
    covariateCells && (yield* numbersIn(covariateCells, { missing, noun: "target", skips: coordinateRows.isAbsent }));
  const rows = rowsWhere(
    range.records,
    (record) => coordinateRows.isKnown(record) && (!covariates || isComplete(covariates, record)),
  );
  const { coordinates, locations } = yield* coordinatesOfRecords(coordinateRows, rows, geometry);
  return {
    records: range.records,
    across: range.across && (range.records > 1 || samples.across),
    header: coordinateRows.header,
    rows,
    coordinates,
    locations: yield* snapToSamples(locations, samples.locations),
    covariates: covariates && pickRows(covariates, rows),
  };
}
