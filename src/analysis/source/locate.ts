import { greatest, least, range, sum } from "d3-array";
import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { addressLabel, rowAfter } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import type { Landmarks, Source } from "../settings";
import { holdsColumn, isGone, placementsIn, searchSheet, type Placement } from "./find-columns";
import { findLandmarks, findRows, type FoundRows } from "./find-rows";
import { columnsOf, MAX_COLUMNS, readPreview } from "./headers";
import { inColumns, landmarkRows, type LandmarkCell, type SheetColumns } from "./landmarks";
import { coordinateColumns, mapRoles, usedColumns } from "./roles";
import { SheetReader } from "./sheet-reader";

const REMEDY = "Undo the change, or select the samples again.";

/** A placement, with its columns' cells and the landmarks that are among them. */
interface Candidate extends Placement {
  top: number;
  sheet: SheetColumns;
  found: FoundRows;
  /** The share of the landmarks whose coordinates are there, and the share that are there whole. */
  located: number;
  unchanged: number;
}

/** Finds a source again on its sheet, after any rows or columns have been inserted, deleted, moved or sorted. */
class Locator {
  /** The sheet's column for each of the source's, when it was last read. */
  private readonly before: number[];
  private readonly area: Area;

  constructor(
    private readonly reader: SheetReader,
    private readonly source: Source,
  ) {
    this.before = columnsOf(source.areas).map(({ column }) => column);
    this.area = source.areas[0];
  }

  /** The stored landmarks, in the columns that are both in use and remembered. A new source has only its headers. */
  private async landmarks(): Promise<Landmarks> {
    const { landmarks, roles, headers, areas } = this.source;
    const wanted = usedColumns(roles);
    if (landmarks)
      return inColumns(
        landmarks,
        wanted.filter((index) => landmarks.columns.includes(index)),
      );
    const preview = await readPreview(this.reader.workbook, areas);
    const cells = wanted.map((index) => {
      const name = headers[index] ?? "";
      if (/^(Column [A-Z]+)?$/.test(name)) return null;
      return String(Number(name)) === name ? Number(name) : name.slice(0, 100);
    });
    const isThere = wanted.some((index) => preview[index]?.header === headers[index]);
    const row = isThere ? Math.max(0, preview[0].headerRow) : 0;
    const header = cells.some((cell) => cell !== null) ? { row, cells } : null;
    return { columns: wanted, header, samples: [], above: null, below: null, beside: cells.map(() => null) };
  }

  private async candidate(placement: Placement, landmarks: Landmarks): Promise<Candidate> {
    const sheet = await this.reader.columns(placement.columns);
    const top = placement.headerRow === null ? this.area.row : placement.headerRow - (landmarks.header?.row ?? 0);
    const coordinates = coordinateColumns(this.source.roles).filter((index) => landmarks.columns.includes(index));
    const found = findLandmarks(sheet, landmarks, top, Math.max(1, coordinates.length));
    const share = (test: (row: number, index: number) => boolean) =>
      sum(found.samples, (row, index) => Number(row !== null && test(row, index))) / (found.samples.length || 1);
    const unchanged = share((row, index) => sheet.holds(row, landmarks.samples[index].cells));
    return { ...placement, top, sheet, found, located: share(() => true), unchanged };
  }

  private lost(cause: string): Refusal {
    return new Refusal(`The samples that were in ${addressLabel(this.area)} are lost: ${cause}. ${REMEDY}`);
  }

  /** Refuses a candidate with a column whose numbers are new, if it may be another column and not an edited one. */
  private async requireColumns(candidate: Candidate, landmarks: Landmarks): Promise<void> {
    const { columns, headerRow, found, top, located, unchanged } = candidate;
    const { header, samples, beside } = landmarks;
    // If most of the landmarks' rows were deleted, a few whole ones vouch for the columns.
    if (unchanged > 0.5 || (unchanged === located && unchanged * samples.length > 2)) return;
    const rowsNow = samples.map(({ row }, line) => found.samples[line] ?? top + row);
    const rows = await Promise.all(rowsNow.map((row) => this.reader.row(row)));
    const names = headerRow === null ? null : await this.reader.row(headerRow);
    const [first, cells] = [names ?? rows[0], (header ?? samples[0])?.cells];
    if (!cells) return;
    const otherHeaders = this.source.headers.filter((_, index) => !landmarks.columns.includes(index));
    const shifts = columns.map((column, index) => column - this.before[landmarks.columns[index]]);
    const nearby = range(Math.min(...columns, ...this.before) - 1, Math.max(...columns, ...this.before) + 2);
    const lostAt = (index: number, cause: string) =>
      this.lost(`${quoted(this.source.headers[landmarks.columns[index]])} ${cause}`);
    for (const [index, column] of columns.entries()) {
      if (holdsColumn(rows, column, landmarks, index)) continue;
      const hasMoved = samples.length > 0 && shifts[index] !== 0;
      const hasMovedAlone = hasMoved && shifts.filter((shift) => shift === shifts[index]).length === 1;
      const isStranger = hasMoved && first[column] !== cells[index];
      if (hasMovedAlone || isStranger || isGone(index, first, cells, beside, columns, otherHeaders))
        throw lostAt(index, "is no longer in the table");
      const isNamesake = (other: number) => !names || names[other] === names[column];
      if (nearby.some((other) => isNamesake(other) && holdsColumn(rows, other, landmarks, index)))
        throw lostAt(index, "has other numbers, and its own are in another column");
    }
  }

  /** Whether the samples are where they were, under their own headers or ones that the table didn't have. */
  private async hasOnlyNewNames(columns: number[], headerRow: number, { header, samples }: Landmarks) {
    const sheet = await this.reader.columns(columns);
    const unmoved = samples.filter(({ row, cells }) => sheet.holds(this.area.row + row, cells));
    const isOwnOrNew = (name: LandmarkCell, index: number) =>
      name === header?.cells[index] || !this.source.headers.includes(String(name));
    return unmoved.length > samples.length / 2 && sheet.isFilled(headerRow) && sheet.at(headerRow).every(isOwnOrNew);
  }

  private async choose(landmarks: Landmarks): Promise<Candidate> {
    const { header, samples } = landmarks;
    const before = landmarks.columns.map((index) => this.before[index]);
    const headerRow = header && this.area.row + header.row;
    const isInPlace = (other: Placement) => other.headerRow === headerRow && String(other.columns) === String(before);
    const mayBeInPlace =
      headerRow === null ||
      (await this.hasOnlyNewNames(before, headerRow, landmarks)) ||
      placementsIn(await this.reader.row(headerRow), headerRow, landmarks, before).some(isInPlace);
    const inPlace = mayBeInPlace ? await this.candidate({ columns: before, headerRow }, landmarks) : null;
    if (inPlace && (samples.length === 0 || (header ? inPlace.located : inPlace.unchanged) >= 0.5)) return inPlace;

    const { workbook, used, control } = this.reader;
    const others: Candidate[] = [];
    for (const placement of await searchSheet(workbook, used, landmarks, before, control)) {
      if (!isInPlace(placement)) others.push(await this.candidate(placement, landmarks));
    }
    const mostUnchanged = Math.max(...others.map(({ unchanged }) => unchanged));
    const best = least(
      others.filter(({ unchanged }) => unchanged === mostUnchanged),
      ({ top, columns }) => Math.abs(top - this.area.row) + Math.abs(columns[0] - before[0]),
    );
    if (best && best.unchanged >= 0.5) {
      if (header && inPlace)
        throw this.lost("other numbers are under their headers, and theirs are elsewhere on the sheet");
      return best;
    }
    // The samples are nowhere as they were, so they have been edited.
    if (inPlace) return inPlace;
    const named = ({ sheet, headerRow }: Candidate) =>
      sum(sheet.at(headerRow ?? 0), (cell, index) => Number(cell === header?.cells[index]));
    const located = others.filter((other) => other.located >= 0.5);
    if (located.length === 0 && others.length > 0 && samples.length > 0)
      throw this.lost("their headers are elsewhere on the sheet, over other numbers");
    const likely = samples.length > 0 ? located : others;
    const fullest = greatest(likely, named);
    if (!fullest) throw this.lost("their headers are no longer on the sheet");
    if (likely.filter((other) => named(other) === named(fullest)).length > 1) {
      throw this.lost("they have moved, and the sheet has several tables with their headers");
    }
    return fullest;
  }

  /** The sheet's column for each of the source's now; −1 for one that is gone. */
  private async allColumns({ columns, headerRow }: Candidate, landmarks: Landmarks): Promise<number[]> {
    const { before } = this;
    if (columns.every((column, index) => column === before[landmarks.columns[index]])) return before;
    const names = headerRow === null ? [] : (await this.reader.row(headerRow)).map(String);
    return before.map((column, index) => {
      const nearest = least(range(columns.length), (other) => Math.abs(before[landmarks.columns[other]] - column)) ?? 0;
      const expected = column + columns[nearest] - before[landmarks.columns[nearest]];
      const name = this.source.headers[index];
      if (landmarks.columns.includes(index) || headerRow === null || /^Column [A-Z]+$/.test(name)) return expected;
      return (
        least(
          range(names.length).filter((other) => names[other] === name),
          (other) => Math.abs(other - expected),
        ) ?? -1
      );
    });
  }

  /** The source where it is now, with the headers and landmarks that it had. */
  async locate(): Promise<Source> {
    const { source, area } = this;
    const landmarks = await this.landmarks();
    if (landmarks.columns.length === 0) return source;
    const chosen = await this.choose(landmarks);
    await this.requireColumns(chosen, landmarks);
    const expected = { top: chosen.top, rowCount: area.rowCount, grows: source.grows };
    const rows = findRows(chosen.sheet, landmarks, chosen.found, expected);
    if (!rows) throw this.lost("they were only some of a table's rows, and those have been sorted or deleted");
    // The rows that were above a header may not have moved with it.
    const top = chosen.headerRow !== null && chosen.top !== area.row ? chosen.headerRow : rows.top;

    const now = await this.allColumns(chosen, landmarks);
    const gone = usedColumns(source.roles).find((index) => !(now[index] >= 0));
    if (gone !== undefined) throw this.lost(`${quoted(source.headers[gone] ?? "")} is no longer in the table`);
    const spans = now === this.before ? source.areas : spansOf(now, source.areas.length === 1);
    const areas = spans.map(({ column, columnCount }) => ({
      ...area,
      row: top,
      rowCount: rows.end - top,
      column,
      columnCount,
    }));
    const columns = columnsOf(areas).map(({ column }) => column);
    return { ...source, areas, roles: mapRoles(source.roles, (index) => columns.indexOf(now[index])) };
  }
}

/** Runs of adjacent columns. A source that was one area takes in the columns that were inserted into it. */
export function spansOf(columns: number[], wasOneArea: boolean): Pick<Area, "column" | "columnCount">[] {
  const sorted = [...new Set(columns)].filter((column) => column >= 0).sort((one, other) => one - other);
  const width = sorted[sorted.length - 1] + 1 - sorted[0];
  if (wasOneArea && width <= MAX_COLUMNS) return [{ column: sorted[0], columnCount: width }];
  const spans: { column: number; columnCount: number }[] = [];
  for (const column of sorted) {
    const last = spans.at(-1);
    if (last && last.column + last.columnCount === column) last.columnCount++;
    else spans.push({ column, columnCount: 1 });
  }
  return spans;
}

/** The source brought up to date with its sheet, and the cells of the columns that are in use. */
export async function locateSource(
  workbook: Workbook,
  stored: Source,
  control: Control,
): Promise<{ source: Source; sheet: SheetColumns }> {
  const name = stored.areas[0].sheet;
  if (!(await workbook.sheetNames()).includes(name)) {
    throw new Refusal(`The sheet "${name}", which held the samples, is gone. Select the samples again.`);
  }
  if (usedColumns(stored.roles).some((index) => index >= columnsOf(stored.areas).length)) {
    throw new Refusal("The samples' columns have changed. Select the samples again.");
  }
  const reader = new SheetReader(workbook, (await workbook.usedArea(name)) ?? stored.areas[0], control);
  const source = await new Locator(reader, stored).locate();
  const [area] = source.areas;
  const columns = usedColumns(source.roles);
  const sheetColumns = columnsOf(source.areas).map(({ column }) => column);
  const sheet = await reader.columns(columns.map((index) => sheetColumns[index]));

  const preview = await readPreview(workbook, source.areas);
  const [{ headerRow, bodyRow }] = preview;
  const landmarkAt = (row: number) => ({ row: row - area.row, cells: sheet.at(row) });
  const samples = landmarkRows(sheet, area.row + bodyRow, rowAfter(area)).map(landmarkAt);
  const header = headerRow < 0 ? null : landmarkAt(area.row + headerRow);
  const firstRow = await reader.row(area.row + (header ?? samples[0] ?? { row: 0 }).row);
  const landmarks = {
    columns,
    header,
    samples,
    above: !header && sheet.hasNumber(area.row - 1) ? sheet.at(area.row - 1) : null,
    below: !source.grows && sheet.isFilled(rowAfter(area)) ? sheet.at(rowAfter(area)) : null,
    beside: sheet.columns.map((column) => firstRow[column + 1] ?? null),
  };
  return { source: { ...source, headers: preview.map((column) => column.header), landmarks }, sheet };
}
