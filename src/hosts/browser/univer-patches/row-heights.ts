// After a column changes width, Univer measures every cell of every row again, which freezes a large sheet for minutes.
// This skips the rows of unformatted cells, whose height can't change.
import { MarkDirtyRowAutoHeightOperation } from "@univerjs/preset-sheets-core";
import { WrapStrategy, type IRange, type IStyleData, type Nullable, type Worksheet } from "@univerjs/presets";
import type { Spreadsheet } from "../spreadsheet";

const affectsHeight = (style: Nullable<IStyleData>): boolean =>
  Boolean(style && (style.tb === WrapStrategy.WRAP || style.tr || style.fs || style.ff || style.pd));

/** The parts of a range whose rows have, or may need, a height other than the default. */
function rowsThatMayChange(sheet: Worksheet, range: IRange): IRange[] {
  const rows = sheet.getRowManager().getRowData();
  const cells = sheet.getCellMatrix().getMatrix();
  const runs: IRange[] = [];
  for (let row = range.startRow; row <= range.endRow; row++) {
    const hasTallCell = Object.values(cells[row] ?? {}).some(
      (cell) => cell?.p || (cell?.s && affectsHeight(sheet.getStyleDataByHash(cell.s))),
    );
    if (!rows[row] && !hasTallCell) continue;
    const last = runs.at(-1);
    if (last?.endRow === row - 1) last.endRow = row;
    else runs.push({ ...range, startRow: row, endRow: row });
  }
  return runs;
}

export function skipUnformattedRows({ api, book }: Spreadsheet): void {
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    const sheet = id === MarkDirtyRowAutoHeightOperation.id && book.getSheetBySheetId(params.subUnitId)?.getSheet();
    if (!sheet || Object.values(sheet.getColumnManager().getColumnData()).some((column) => column?.s)) return;
    params.ranges = params.ranges.flatMap((range: IRange) => rowsThatMayChange(sheet, range));
  });
}
