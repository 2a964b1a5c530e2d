import { coordinateColumns } from "../../analysis/source/roles";
import { sourceIn, type CellReader } from "../../analysis/source/selection";
import type { Source } from "../../analysis/settings";
import { isQualified } from "../../cells/input/non-detects";
import { readOptions, type AcceptedOptions } from "../../cells/options/options";
import { info, warning, type Finding } from "../../cells/output/findings";
import { Refusal } from "../../core/refusal";
import type { Table, Value } from "../../io/tables/table";
import { optionText } from "../../workbook/formula";
import type { Area } from "../../workbook/workbook";
import { chosenRoles, COLUMN_FLAGS, doubtText } from "./column-flags";
import { openTable, TABLE_FLAGS } from "./open-table";

/** The flags of every command that takes a file of samples, for `parseArgs`. */
export const SAMPLE_FLAGS = { ...COLUMN_FLAGS, ...TABLE_FLAGS, options: { type: "string" } } as const;

/** The sheet that a file's table is taken to be on. */
export const SAMPLES_SHEET = "Samples";

export type SampleFlags = Partial<Record<keyof typeof SAMPLE_FLAGS, string>>;

/** A file's samples, ready to be a worksheet function's arguments. */
export interface FileSamples {
  table: Table;
  /** The columns' roles, with the table in A1. */
  source: Source;
  /** The chosen columns, header rows included. */
  coords: Value[][];
  values: Value[][];
  geometry: "planar" | "lonlat";
  /** `--options`, with those that the file calls for. */
  options: string | null;
  /** How the file was read, and what the pane would ask about its columns. */
  findings: Finding[];
}

/** The table as if it stood in A1 of a sheet, where the pane puts it. */
export function cellsOf({ rows }: Table): CellReader {
  const read = async ({ row, column, rowCount, columnCount }: Area) =>
    Array.from({ length: rowCount }, (_, i) =>
      Array.from({ length: columnCount }, (_, j) => rows[row + i]?.[column + j] ?? null),
    );
  return { read, isEmpty: async (area) => (await read(area)).flat().every((cell) => cell === null) };
}

/** Whether an option text gives an option. `name` is a pattern. */
export const hasOption = (options: string | undefined, name: string): boolean =>
  new RegExp(String.raw`(^|;)\s*${name}\s*=`, "i").test(options ?? "");

/** The one file that a command's arguments name. */
export function fileAmong(command: string, positionals: string[]): string {
  if (positionals.length === 1) return positionals[0];
  throw new Error(
    positionals.length === 0
      ? `krigsheet ${command} needs a file of samples.`
      : `krigsheet ${command} takes one file, and got ${positionals.length}. Put quotation marks around a name with spaces.`,
  );
}

/** Reads a file, and chooses its columns as the pane does. `accepted` are the options of the function that they are for. */
export async function openSamples(path: string, flags: SampleFlags, accepted: AcceptedOptions): Promise<FileSamples> {
  const table = await openTable(path, flags);
  const { rows } = table;
  const area = { sheet: SAMPLES_SHEET, row: 0, column: 0, rowCount: rows.length, columnCount: rows[0].length };
  const guess = await sourceIn(cellsOf(table), [area], {
    choose: (columns) => chosenRoles(flags, columns),
    noun: "file",
  });
  const { source } = guess;
  const { roles, headers } = source;
  if (roles.y === null && roles.z !== null) throw new Refusal("--z needs a y. For a section, give that column as --y.");
  const used = rows.slice(0, source.areas[0].rowCount);
  const gather = (columns: number[]) => used.map((row) => columns.map((column) => row[column]));
  const values = gather([roles.value]);

  const hasNonDetects = values.slice(Number(table.hasHeader)).some(([cell]) => isQualified(cell));
  const chosen = optionText({
    geometry: guess.geometry === "lonlat" && !hasOption(flags.options, "geometry") ? "lonlat" : null,
    nondetect: hasNonDetects && !hasOption(flags.options, "non ?detect") ? "censored" : null,
  });
  const options = [flags.options?.trim(), chosen].filter(Boolean).join("; ") || null;
  const { geometry = "planar" } = readOptions(options, accepted);
  if (geometry === "distances")
    throw new Refusal(
      "--options: geometry=distances needs a table of distances, which only a formula takes. Remove it.",
    );

  const findings = [
    ...[...table.warnings, ...guess.warnings].map((text) => warning(text)),
    ...guess.doubts.map((doubt) => warning(doubtText(doubt, roles[doubt.role], headers))),
    ...(chosen ? [info(`Chosen to suit the file: ${chosen}. To change that, use --options.`)] : []),
  ];
  return { table, source, coords: gather(coordinateColumns(roles)), values, geometry, options, findings };
}
