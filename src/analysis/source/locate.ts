import { greatest, least, range, sum } from "d3-array";
import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { addressLabel, rowAfter, within } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { yieldToEventLoop } from "../../workers/pacing";
import type { Landmarks, Source } from "../settings";
import { goneColumn, placementsIn, readRows, searchSheet, type Placement } from "./find-columns";
import { findLandmarks, findRows, type FoundRows } from "./find-rows";
import { columnsOf, MAX_COLUMNS, readPreview } from "./headers";
import { inColumns, landmarkRows, SheetColumns } from "./landmarks";
import { coordinateColumns, mapRoles, usedColumns } from "./roles";

const ROWS_PER_READ = 10_000;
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
  private readonly columnCache = new Map<number, CellValue[]>();
  /** The sheet's column for each of the source's, when it was last read. */
  private readonly before: number[];
  private readonly area: Area;

  constructor(
    private readonly workbook: Workbook,
    private readonly source: Source,
    private readonly used: Area,
    private readonly control: Control,
  ) {
    this.before = columnsOf(source.areas).map(({ column }) => column);
    this.area = source.areas[0];
  }

  /** Reads in chunks, so that the pane stays responsive. */
  async read(columns: number[]): Promise<SheetColumns> {
    const { used, columnCache, control } = this;
    for (const [index, column] of columns.entries()) {
      if (columnCache.has(column)) continue;
      const cells: CellValue[] = [];
      for (let row = 0; row < used.rowCount; row += ROWS_PER_READ) {
        if (row > 0) await yieldToEventLoop();
        throwIfCancelled(control);
        const chunk = { ...within(used, row, 0, Math.min(ROWS_PER_READ, used.rowCount - row)), column };
        for (const [cell] of await this.workbook.read(chunk)) cells.push(cell);
      }
      columnCache.set(column, cells);
      control.onProgress?.((index + 1) / columns.length);
    }
    return new SheetColumns(
      columns,
      used.row,
      columns.map((column) => columnCache.get(column) ?? []),
    );
  }

  async row(row: number) {
    return (await readRows(this.workbook, this.used, row, 1))[0];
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
    const preview = await readPreview(this.workbook, areas);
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
    const sheet = await this.read(placement.columns);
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

  /** Refuses a candidate that lacks one of the columns. */
  private async requireColumns({ columns, headerRow, found }: Candidate, landmarks: Landmarks): Promise<void> {
    const [row, cells] = landmarks.header
      ? [headerRow, landmarks.header.cells]
      : [found.samples[0], landmarks.samples[0]?.cells];
    if (row === null || !cells) return;
    const others = this.source.headers.filter((_, index) => !landmarks.columns.includes(index));
    const gone = goneColumn(await this.row(row), cells, landmarks.beside, columns, others);
    if (gone >= 0) throw this.lost(`${quoted(this.source.headers[landmarks.columns[gone]])} is no longer in the table`);
  }

  private async choose(landmarks: Landmarks): Promise<Candidate> {
    const { header, samples } = landmarks;
    const before = landmarks.columns.map((index) => this.before[index]);
    const headerRow = header && this.area.row + header.row;
    const isInPlace = (other: Placement) => other.headerRow === headerRow && String(other.columns) === String(before);
    const mayBeInPlace =
      headerRow === null || placementsIn(await this.row(headerRow), headerRow, landmarks, before).some(isInPlace);
    const inPlace = mayBeInPlace ? await this.candidate({ columns: before, headerRow }, landmarks) : null;
    if (inPlace && (samples.length === 0 || (header ? inPlace.located : inPlace.unchanged) >= 0.5)) return inPlace;

    const others: Candidate[] = [];
    for (const placement of await searchSheet(this.workbook, this.used, landmarks, before, this.control)) {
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
    const fullest = greatest(others, named);
    if (!fullest) throw this.lost("their headers are no longer on the sheet");
    if (others.filter((other) => named(other) === named(fullest)).length > 1) {
      throw this.lost("they have moved, and the sheet has several tables with their headers");
    }
    return fullest;
  }

  /** The sheet's column for each of the source's now; −1 for one that is gone. */
  private async allColumns({ columns, headerRow }: Candidate, landmarks: Landmarks): Promise<number[]> {
    const { before } = this;
    if (columns.every((column, index) => column === before[landmarks.columns[index]])) return before;
    const names = headerRow === null ? [] : (await this.row(headerRow)).map(String);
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
function spansOf(columns: number[], wasOneArea: boolean): Pick<Area, "column" | "columnCount">[] {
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
  const locator = new Locator(workbook, stored, (await workbook.usedArea(name)) ?? stored.areas[0], control);
  const source = await locator.locate();
  const [area] = source.areas;
  const columns = usedColumns(source.roles);
  const sheetColumns = columnsOf(source.areas).map(({ column }) => column);
  const sheet = await locator.read(columns.map((index) => sheetColumns[index]));

  const preview = await readPreview(workbook, source.areas);
  const [{ headerRow, bodyRow }] = preview;
  const landmarkAt = (row: number) => ({ row: row - area.row, cells: sheet.at(row) });
  const samples = landmarkRows(sheet, area.row + bodyRow, rowAfter(area)).map(landmarkAt);
  const header = headerRow < 0 ? null : landmarkAt(area.row + headerRow);
  const firstRow = await locator.row(area.row + (header ?? samples[0] ?? { row: 0 }).row);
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
