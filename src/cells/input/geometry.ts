import { xyzCoordinates, type Coordinates } from "../../core/geometry/coordinates";
import { onSphere, tangentPlane } from "../../core/geometry/sphere";
import type { PolynomialForm } from "../../core/math/polynomial";
import { pickColumns, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import { quoted } from "../wording";
import { convertInChunks } from "./chunks";
import { parseAngle } from "./degrees";
import { namesLatitude } from "./headings";
import { isUsualCode } from "./missing-codes";
import { reportBadCell, type NumberRules } from "./numbers";
import { badCell, cellAt, plainValue, type CellFault, type CellRange } from "./range";

export const GEOMETRIES = ["planar", "lonlat", "distances"] as const;
export type Geometry = (typeof GEOMETRIES)[number];

export const AXES = ["x", "y", "z"];

/** The coordinates in the given rows. */
export function coordinatesAt({ width, data }: RowMatrix, rows: Int32Array): Coordinates {
  const points = new Float64Array(3 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < width; k++) points[3 * i + k] = data[rows[i] * width + k];
  }
  return xyzCoordinates(points, width);
}

/** The points that distances are measured between: longitude and latitude are mapped onto the sphere. */
export function* locationsFor(coordinates: Coordinates, geometry: Geometry): Steps<Coordinates> {
  return geometry === "lonlat" ? yield* convertInChunks(coordinates, onSphere) : coordinates;
}

export function checkDegrees(
  range: CellRange,
  { count, width, data }: RowMatrix,
  rules: Pick<NumberRules, "onBadCell">,
): void {
  if (width !== 2) {
    throw new Refusal(
      `${range.name}: geometry=lonlat needs 2 columns, longitude then latitude, and this has ${width}.`,
    );
  }
  for (let at = 0; at < 2 * count; at++) {
    const limit = at % 2 === 0 ? 360 : 90;
    if (!(Math.abs(data[at]) > limit)) continue;
    const name = at % 2 === 0 ? "longitude" : "latitude";
    const problem = `${data[at]} is not a ${name}, which lies within ±${limit}°. Put longitude first, or leave out geometry=lonlat.`;
    const isCode = Math.abs(data[at]) > 360 && isUsualCode(data[at]);
    const refusal = isCode
      ? badCell(
          range,
          at >> 1,
          at % 2,
          `${data[at]} is not a ${name}. If it marks a missing value, add missing=${data[at]}.`,
          { code: data[at] },
        )
      : badCell(range, at >> 1, at % 2, problem);
    data[at] = reportBadCell(refusal, rules);
  }
}

const LONGITUDE_FIRST = "but longitude goes first. Swap the two coordinates.";

/** Refuses degrees whose header shows that they are in the other order. */
export function checkAxisOrder(range: CellRange, header: number, rules: Pick<NumberRules, "onBadCell">): void {
  const heading = header < 0 ? null : plainValue(cellAt(range, header, 0));
  if (typeof heading !== "string" || !namesLatitude(heading)) return;
  const problem = `${quoted(heading)} heads a latitude, ${LONGITUDE_FIRST}`;
  reportBadCell(badCell(range, header, 0, problem, { isSwapped: true }), rules);
}

/** Reads degrees, minutes and seconds among coordinates. A fault that the whole range shares is reported once. */
export function angleReader(
  range: CellRange,
  rules: Pick<NumberRules, "onBadCell"> & { geometry?: Geometry; withoutOption?: string },
): NonNullable<NumberRules["readText"]> {
  let isReported = false;
  return (text, record, field) => {
    const angle = parseAngle(text);
    if (!angle || (rules.geometry !== "lonlat" && !angle.isCertain)) return undefined;
    const refuse = (problem: string, fault?: CellFault): number => {
      if (fault && isReported) return NaN;
      isReported ||= fault !== undefined;
      return reportBadCell(badCell(range, record, field, `${quoted(text.trim())} ${problem}`, fault), rules);
    };
    if (rules.geometry !== "lonlat") {
      const remedy = rules.withoutOption
        ? `${rules.withoutOption} has no geometry=lonlat, so give it numbers on a plane.`
        : "Add the option geometry=lonlat, with longitude first.";
      return refuse(`is in degrees. ${remedy}`, { isAngle: true });
    }
    if (angle.fault) return refuse(`${angle.fault}.`);
    const isSwapped = angle.axis === (field === 0 ? "latitude" : "longitude");
    return isSwapped ? refuse(`is a ${angle.axis}, ${LONGITUDE_FIRST}`, { isSwapped }) : angle.degrees;
  };
}

/** Refuses a feature unless the coordinates are planar, with at least `minDimensions` dimensions. */
export function requirePlanar(feature: string, geometry: Geometry, dimensions: number, minDimensions: number): void {
  if (geometry !== "planar") {
    const remedy = geometry === "lonlat" ? "project the coordinates to metres" : "give coordinates";
    throw new Refusal(`${feature} needs plane coordinates, not geometry=${geometry}. Leave it out, or ${remedy}.`);
  }
  if (dimensions < minDimensions) {
    throw new Refusal(
      `${feature} needs ${minDimensions} coordinates, and these samples have ${dimensions}. Leave it out.`,
    );
  }
}

/** A polynomial in the coordinates, with a function that gives its variables at any locations. */
export function spatialTrend(subject: string, degree: number, samples: Coordinates, geometry: Geometry) {
  if (geometry === "distances") {
    throw new Refusal(`A ${subject} needs coordinates, not geometry=distances. Give coordinates, or use EDKRIGE.`);
  }
  const names = AXES.slice(0, geometry === "lonlat" ? 2 : samples.dimensions);
  const form: PolynomialForm = { degree, names, subject, spatial: true };
  const convert =
    geometry === "lonlat" ? tangentPlane(samples) : (locations: Coordinates) => pickColumns(locations, 0, names.length);
  return { form, regressorsAt: (locations: Coordinates): Steps<RowMatrix> => convertInChunks(locations, convert) };
}

/** A linear function of covariates. Messages name each by its header, or else by its position. */
export function covariateForm(headers: (string | undefined)[]): PolynomialForm {
  const names = headers.map((header, k) => (header ? `"${header.slice(0, 40)}"` : `covariate ${k + 1}`));
  return { degree: 1, names, subject: "external drift", spatial: false };
}
