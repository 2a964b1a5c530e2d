// Import this with import(): it brings in proj4.
import proj4 from "proj4";
import { formatRounded } from "../../cells/wording";
import { wrapLongitude } from "../../core/geometry/sphere";
import { roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { crsLabel, unshifted, WGS84, type Crs } from "./crs";

export type Convert = (x: number, y: number) => [x: number, y: number];

/** How a system's datum stands to WGS 84. */
function shiftOf({ code, definition }: Crs): "none" | "known" | "unknown" {
  if (code !== null && !/towgs84|datum|nadgrids/.test(definition)) return "unknown";
  const { datum, a } = new proj4.Proj(definition) as unknown as { datum: { datum_params?: number[] }; a: number };
  if (datum.datum_params?.some((parameter) => Number(parameter) !== 0)) return "known";
  return datum.datum_params || Math.abs(a - 6_378_137) < 1 ? "none" : "unknown";
}

const isSameSystem = (from: Crs, to: Crs) =>
  from.definition === to.definition && (from.code === to.code || shareDatum(from, to));
const shareDatum = (from: Crs, to: Crs) => from.datum !== null && from.datum === to.datum;

function projector(from: Crs, to: Crs): Convert {
  // On one datum, two shifts would be two estimates of one thing.
  const steps = shareDatum(from, to)
    ? [proj4(unshifted(from), unshifted(to))]
    : [proj4(from.definition, WGS84.definition), proj4(WGS84.definition, to.definition)];
  // Only a PROJ string's axes count: they say that x grows westwards, not that it comes second.
  const hasAxes = (step: number) =>
    (step === 0 && from.definition.includes("+axis")) || (step === steps.length - 1 && to.definition.includes("+axis"));
  return (x, y) => {
    try {
      const [east, north] = steps.reduce((place, step, k) => step.forward(place, hasAxes(k)), [x, y]);
      return [east, north];
    } catch {
      return [NaN, NaN];
    }
  };
}

/** Converts to 0.1 mm or better. A place that either system can't hold is refused. */
export function converter(from: Crs, to: Crs): Convert {
  if (isSameSystem(from, to)) return (x, y) => [x, y];
  const adrift = shareDatum(from, to) ? undefined : [from, to].find((crs) => shiftOf(crs) === "unknown");
  if (adrift) {
    throw new Refusal(
      `Krigsheet has no shift between the datum of ${crsLabel(adrift)} and others, so it could be hundreds of metres out. Convert the file in a GIS.`,
    );
  }
  const project = projector(from, to);
  const scale = to.inDegrees ? 1e9 : 1e4;
  return (x, y) => {
    const place = from.inDegrees && !(Math.abs(x) <= 720 && Math.abs(y) <= 90) ? [NaN, NaN] : project(x, y);
    if (place.every(Number.isFinite))
      return [Math.round(place[0] * scale) / scale, Math.round(place[1] * scale) / scale];
    throw new Refusal(
      `(${formatRounded(x, 9)}, ${formatRounded(y, 9)}) can't be converted from ${crsLabel(from)} to ${crsLabel(to)}. Check both coordinate systems, and that x comes first.`,
    );
  };
}

/** What to tell the user of a conversion's accuracy, if it shifts the datum. */
export function datumWarning(from: Crs, to: Crs): string | null {
  if (isSameSystem(from, to) || shareDatum(from, to) || [from, to].every((crs) => shiftOf(crs) === "none")) return null;
  return "The datum was shifted without a grid file, so places may be out by some metres, or by tens of metres on an old datum such as NAD27.";
}

/** Systems are often used a little beyond their areas, as when a state keeps to one zone. */
const AREA_MARGIN = 5;

/** A warning if a place is far outside a system's area of use, which suggests the wrong system. */
export function areaWarning(crs: Crs, x: number, y: number): string | null {
  const [longitude, latitude] = crs.inDegrees ? [x, y] : projector(crs, WGS84)(x, y);
  const [west, south, east, north] = crs.area;
  const eastward = wrapLongitude(longitude, west - AREA_MARGIN) - west;
  const width = east - west + (east < west ? 360 : 0);
  const isNear = eastward <= width + AREA_MARGIN && latitude >= south - AREA_MARGIN && latitude <= north + AREA_MARGIN;
  if (isNear && (!crs.inDegrees || Math.abs(x) <= 360)) return null;
  return `(${roundTo(x, 7)}, ${roundTo(y, 7)}) is far outside the area of ${crsLabel(crs)}. Check the coordinate system, and that x comes first.`;
}
