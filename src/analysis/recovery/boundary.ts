import { nullIfRefused } from "../../core/refusal";
import { within } from "../../workbook/address";
import { partsOf } from "../../workbook/parse-formula";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import type { ReadySetup } from "../setup";
import { isBlankRow } from "../source/boundary-rows";
import { parseBoundary } from "../source/read-boundary";
import type { ArgumentReader } from "./arguments";
import type { FoundSheet } from "./find-sheets";
import { parseCell } from "./sheet-calls";

/** The boundary in these cells; null if they hold none. */
export async function boundaryAt(workbook: Workbook, area: Area, setup: ReadySetup, control: Control) {
  return parseBoundary(area, await workbook.read(area), setup, control).catch(nullIfRefused);
}

/**
 * The boundary of a sheet whose map doesn't take one as an argument. The warning of an outgrown boundary counts its
 * column of y. That of x is before it, and the one before that belongs to it if it reads as the zones' names.
 */
export async function watchedBoundary(
  workbook: Workbook,
  { formulas }: FoundSheet,
  reader: ArgumentReader,
  setup: ReadySetup,
  control: Control,
): Promise<Area | null> {
  const warning = formulas.find(({ formula }) => /^=IF\(COUNTA?\(.*boundary has outgrown/i.test(formula));
  if (!warning) return null;
  const [, counted] = [...partsOf(parseCell(warning))].flatMap((part) => (part.kind === "reference" ? part.area : []));
  if (!counted || counted.column === 0) return null;
  const y = await reader.located(counted);
  const [unnamed, named] = [2, 3].map((width) => within(y, 0, 1 - width, y.rowCount, width));
  if (named.column < 0 || (await workbook.read({ ...named, columnCount: 1 })).every(isBlankRow)) return unnamed;
  return (await boundaryAt(workbook, named, setup, control)) ? named : unnamed;
}
