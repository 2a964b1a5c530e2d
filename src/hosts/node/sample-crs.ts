import type { ReadySetup } from "../../analysis/setup";
import { siteUnits } from "../../analysis/site/units";
import type { Box } from "../../core/geometry/coordinates";
import { extentOf } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { crsLabel, type Crs } from "../../io/crs/crs";

/** The system that a flag names. The list of systems loads only then. */
export async function crsOfFlag(flag: string, given?: string): Promise<Crs | null> {
  if (given === undefined) return null;
  const { findCrs } = await import("../../io/crs/catalogue");
  try {
    return findCrs(given);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`--${flag}: ${error.message}`) : error;
  }
}

export function sampleBox({ samples: { points } }: ReadySetup): Box {
  const [[west, east], [south, north]] = [extentOf(points.x), extentOf(points.y)];
  return { min: [west, south], max: [east, north] };
}

/** Refuses a system in degrees for samples of which none can be in degrees. */
export function requireDegrees(coords: unknown[][], crs: Crs): void {
  const places = coords
    .map((row) => row.slice(0, 2).filter((cell) => typeof cell === "number"))
    .filter((place) => place.length === 2);
  if (places.length === 0 || places.some((place) => place.every((each) => Math.abs(each) <= 360))) return;
  throw new Refusal(
    `--crs: ${crsLabel(crs)} is in degrees, and coordinates such as ${places[0].join(", ")} are not. Give the projected system that the samples are in.`,
  );
}

/** Refuses a system that the samples can't be in, and returns a warning if they are unlikely to be. */
export async function checkCrs(setup: ReadySetup, crs: Crs): Promise<string[]> {
  if (setup.settings.data.geometry === "lonlat" && !crs.inDegrees) {
    throw new Refusal(
      `The samples are read as longitude and latitude, and ${crsLabel(crs)} is projected. Give the system that they are in, such as --crs EPSG:4326, or add --options geometry=planar.`,
    );
  }
  const { min, max } = sampleBox(setup);
  const { areaWarning } = await import("../../io/crs/convert");
  const warning = areaWarning(crs, (min[0] + max[0]) / 2, (min[1] + max[1]) / 2);
  return warning ? [warning] : [];
}

/** The same analysis, with the system's unit in the names of x and y if their headings give none. */
export function withUnitOf<Setup extends ReadySetup>(setup: Setup, crs: Crs | null): Setup {
  if (!crs?.unit || crs.inDegrees || siteUnits(setup).length) return setup;
  const { samples } = setup;
  const names = samples.coords.names.map((name, axis) => (axis < 2 ? `${name} (${crs.unit})` : name));
  return { ...setup, samples: { ...samples, coords: { ...samples.coords, names } } };
}
