import { xyzCoordinates, type Coordinates } from "../../core/geometry/coordinates";
import { onSphere, tangentPlane } from "../../core/geometry/sphere";
import type { PolynomialForm } from "../../core/math/polynomial";
import { pickColumns, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import { convertInChunks } from "./chunks";
import { reportBadCell, type NumberRules } from "./numbers";
import { badCell, type CellRange } from "./range";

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
    data[at] = reportBadCell(badCell(range, at >> 1, at % 2, problem), rules);
  }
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
