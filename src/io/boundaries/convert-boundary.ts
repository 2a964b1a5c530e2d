import { liesNear } from "../../cells/input/boundary";
import { namesLatitude } from "../../cells/input/headings";
import type { Box } from "../../core/geometry/coordinates";
import { ringsBox } from "../../core/geometry/polygon";
import { Refusal } from "../../core/refusal";
import { crsLabel, WGS84, type Crs } from "../crs/crs";
import { axisNames } from "../tables/layer-tables";
import type { Table, Value } from "../tables/table";

/** Where the samples are. */
export interface SamplePlace {
  /** Null if it is not known. Degrees are then taken as WGS 84. */
  crs: Crs | null;
  inDegrees: boolean;
  /** Their extent in x and y. */
  box: Box;
}

/** A file can't be converted until the user has given the system of the samples, or that of the file. */
export class UnknownCrs extends Refusal {
  constructor(
    message: string,
    readonly of: "samples" | "file",
  ) {
    super(message);
  }
}

export interface FilePlace {
  crs: Crs | null;
  /** The extent of its coordinates. */
  box: Box;
}

/** The conversion that a file needs, or null if its coordinates serve as they are. Throws `UnknownCrs` to ask. */
export function conversionFor(file: FilePlace, samples: SamplePlace): { from: Crs; to: Crs } | null {
  const [from, to] = [file.crs, samples.crs ?? (samples.inDegrees ? WGS84 : null)];
  if (from && to) return from.code !== null && from.code === to.code ? null : { from, to };
  const couldBeDegrees = [...file.box.min, ...file.box.max].every(
    (value, at) => Math.abs(value) <= (at % 2 ? 90 : 360),
  );
  if (samples.inDegrees ? couldBeDegrees : !from?.inDegrees && liesNear(file.box, samples.box)) return null;
  if (!to) {
    const cause = from ? `The file is in ${crsLabel(from)}` : "The file lies far from the samples";
    throw new UnknownCrs(`${cause}, and the samples' coordinate system is not known.`, "samples");
  }
  throw new UnknownCrs("The file lies far from the samples, and doesn't say which coordinate system it is in.", "file");
}

const placeIn = (row: Value[]): number[] => row.slice(-2).filter((cell) => typeof cell === "number");

/**
 * A boundary's table in the samples' coordinates. Its last two columns are x and y, unless their headings put latitude first.
 * `fileCrs` is the user's word on the file's system. Throws `UnknownCrs` to ask for that, or for the samples'.
 */
export async function convertBoundary(table: Table, samples: SamplePlace, fileCrs?: Crs | null): Promise<Table> {
  const { rows, hasHeader } = table;
  const places = rows.map(placeIn).filter((place) => place.length === 2);
  // The boundary's own reader says what is wrong with such a table.
  if (places.length === 0 || rows[0].length > 3) return table;
  const isLatitudeFirst = hasHeader && namesLatitude(String(rows[0].at(-2)));
  const xy = (place: number[]) => (isLatitudeFirst ? [place[1], place[0]] : place);
  const crs = fileCrs ?? table.crs ?? null;
  const conversion = conversionFor({ crs, box: ringsBox([Float64Array.from(places.flatMap(xy))]) }, samples);
  if (!conversion) {
    const assumed = crs && !samples.crs && !samples.inDegrees;
    return assumed
      ? {
          ...table,
          warnings: [...table.warnings, `The samples are taken to be in the file's system, ${crsLabel(crs)}.`],
        }
      : table;
  }
  const { from, to } = conversion;
  const { converter, datumWarning } = await import("../crs/convert");
  const convert = converter(from, to);
  const converted = rows.map((row, index) => {
    const [name, place] = [row.slice(0, -2), placeIn(row)];
    if (hasHeader && index === 0) return [...name, ...axisNames(to)];
    if (row.slice(-2).every((cell) => cell === null)) return row;
    if (place.length < 2)
      throw new Refusal(`Row ${index + 1} of the boundary doesn't have two numbers to convert. Correct it.`);
    const [x, y] = xy(place);
    return [...name, ...convert(x, y)];
  });
  const warning = datumWarning(from, to);
  return {
    ...table,
    rows: converted,
    crs: to,
    remarks: [...table.remarks, `Converted from ${crsLabel(from)} to ${crsLabel(to)}.`],
    warnings: warning ? [...table.warnings, warning] : table.warnings,
  };
}
