// What can be said of a coordinate system without proj4 or the catalogue, which load when they are first needed.
import { unwrapLongitudes, wrapLongitude } from "../../core/geometry/sphere";
import { coordinatesFrom } from "../../core/geometry/coordinates";
import { extentOf } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";

/** A coordinate system, as plain data. x is always the easting or the longitude. */
export interface Crs {
  /** Its EPSG code. Null for a .prj file's system that has none. */
  code: number | null;
  name: string;
  /** A PROJ string, or well-known text. */
  definition: string;
  inDegrees: boolean;
  /** "m", "ft", "US ft" or "°". Empty for rarer units. */
  unit: string;
  /** Equal for systems on one datum. Null if unknown. */
  datum: number | null;
  /** Where it is meant to be used. West is above east if that crosses the date line. */
  area: [west: number, south: number, east: number, north: number];
}

export const WGS84: Crs = {
  code: 4326,
  name: "WGS 84",
  definition: "+proj=longlat +datum=WGS84",
  inDegrees: true,
  unit: "°",
  datum: null,
  area: [-180, -90, 180, 90],
};

/** A system's PROJ string, without the shift of its datum. */
export const unshifted = ({ definition }: Crs): string => definition.replace(/ \+(towgs84|datum)=(?!WGS84)\S+/, "");

export const crsLabel = ({ code, name }: Pick<Crs, "code" | "name">): string =>
  code === null ? name : `${name} (EPSG:${code})`;

/** Degrees of arc from the central meridian at which UTM stretches distances by half a per cent. */
const UTM_HALF_WIDTH = 6;

/** The EPSG code of the WGS 84 UTM zone at the middle of these places. */
export function utmZoneOf(longitudes: Float64Array, latitudes: Float64Array): number {
  const { data } = unwrapLongitudes(coordinatesFrom(longitudes, latitudes));
  const unwrapped = longitudes.map((_, k) => data[3 * k]);
  const [[west, east], [south, north]] = [extentOf(unwrapped), extentOf(latitudes)];
  if (south < -80 || north > 84)
    throw new Refusal("UTM ends at 80° S and 84° N, and samples lie beyond. Keep them in degrees.");
  const middle = (west + east) / 2;
  const fromDateLine = wrapLongitude(middle, -180) + 180;
  const meridian = middle - (fromDateLine % 6) + 3;
  if (
    unwrapped.some((x, k) => Math.abs(x - meridian) * Math.cos((latitudes[k] * Math.PI) / 180) > UTM_HALF_WIDTH) ||
    east - west > 60
  ) {
    throw new Refusal(
      "The samples spread too far east and west for one UTM zone, which would distort their distances. Keep them in degrees.",
    );
  }
  return (south + north < 0 ? 32701 : 32601) + (Math.floor(fromDateLine / 6) % 60);
}
