import type { ReadySetup } from "../../analysis/setup";
import { parseBoundary } from "../../analysis/source/read-boundary";
import { insideTest } from "../../core/geometry/polygon-inside";
import { Refusal } from "../../core/refusal";
import { convertBoundary, UnknownCrs } from "../../io/boundaries/convert-boundary";
import type { Crs } from "../../io/crs/crs";
import { withGaps } from "../../reports/boundary-sheet";
import { openTable, type TableFlags } from "./open-table";
import type { Step } from "./progress";
import { crsOfFlag, sampleBox } from "./sample-crs";

const text = { type: "string" } as const;
export const BOUNDARY_FLAGS = { boundary: text, "boundary-crs": text, "boundary-layer": text } as const;

type BoundaryFlags = Partial<Record<keyof typeof BOUNDARY_FLAGS, string>> & Pick<TableFlags, "decimal">;

const ANSWERS = { samples: "Add --crs with its EPSG code.", file: "Add --boundary-crs with its EPSG code." };

/** Reads `--boundary`, in the samples' coordinates. Its `crs` is the file's, if theirs is not known. */
export async function openBoundary(flags: BoundaryFlags, setup: ReadySetup, crs: Crs | null, step: Step) {
  const { boundary: path, decimal, "boundary-layer": sheet, "boundary-crs": named } = flags;
  if (path === undefined) {
    if ((sheet ?? named) === undefined) return { boundary: null, table: null, crs, warnings: [], remarks: [] };
    throw new Refusal(
      `--boundary-${sheet === undefined ? "crs" : "layer"} does nothing without --boundary. Remove it.`,
    );
  }
  const fileCrs = await crsOfFlag("boundary-crs", named);
  try {
    const place = { crs, inDegrees: setup.settings.data.geometry === "lonlat", box: sampleBox(setup) };
    const table = await convertBoundary(
      withGaps(await openTable(path, { sheet, decimal }, "boundary")),
      place,
      fileCrs,
    );
    const { rows, warnings, remarks } = table;
    const area = { sheet: "Boundary", row: 0, column: 0, rowCount: rows.length, columnCount: rows[0].length };
    const boundary = await step("Reading the boundary", (control) => parseBoundary(area, rows, setup, control));
    const isInside = insideTest(boundary.zones);
    const { x, y } = setup.samples.points;
    if (!x.some((east, k) => isInside(east, y[k])))
      warnings.push("No sample lies inside it. Check that it is this site's, and both coordinate systems.");
    return {
      boundary,
      table,
      crs: crs ?? (place.inDegrees ? null : (fileCrs ?? table.crs ?? null)),
      warnings,
      remarks,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = error.message.replace(/^( +)--sheet /gm, "$1--boundary-layer ");
    throw new Refusal(`--boundary: ${message}${error instanceof UnknownCrs ? ` ${ANSWERS[error.of]}` : ""}`);
  }
}
