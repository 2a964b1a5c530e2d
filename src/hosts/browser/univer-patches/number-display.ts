// Univer draws an unformatted number that is too long for its column as 8.97E+02. This rounds its decimals first, as
// Excel does. The cell's value doesn't change.
import { SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { CellValueType, isDefaultFormat, type ICellData, type IStyleData } from "@univerjs/presets";

/** The private part of Univer that fits a number to its column. */
interface DrawnCell {
  cellData?: ICellData;
  displayText?: string;
}

export function roundNumbersToFit(): void {
  const skeleton = SpreadsheetSkeleton.prototype;
  const fit = skeleton["_applyNumberDisplay"];
  skeleton["_applyNumberDisplay"] = function (row: number, column: number, cell: DrawnCell, style: IStyleData) {
    fit.call(this, row, column, cell, style);
    if ((cell.cellData?.t ?? CellValueType.NUMBER) !== CellValueType.NUMBER) return;
    const [value, fitted] = [Number(cell.cellData?.v), cell.displayText];
    if (!isDefaultFormat(style.n?.pattern) || !Number.isFinite(value) || !/^#|E/.test(fitted ?? "")) return;
    for (const text of roundings(value)) {
      cell.displayText = text;
      fit.call(this, row, column, cell, style);
      if (cell.displayText === text) return;
    }
    cell.displayText = fitted;
  };
}

/** Shorter and shorter roundings. Each keeps all digits before the point, and at least two significant digits. */
function* roundings(value: number): Generator<string> {
  const fewest = Math.max(2, Math.floor(Math.log10(Math.abs(value))) + 1);
  for (let digits = 10; digits >= fewest; digits--) {
    const text = String(Number(value.toPrecision(digits)));
    if (!text.includes("e")) yield text;
  }
}
