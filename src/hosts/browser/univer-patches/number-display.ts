import { SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { isDefaultFormat, type IStyleData } from "@univerjs/presets";

/** The private part of Univer that fits a number to its column. */
interface DrawnCell {
  cellData?: { v?: unknown };
  displayText?: string;
}

/**
 * Univer shows an unformatted number that is too long for its column as 8.97E+02. Like Excel, round its decimals first.
 * This changes what is drawn, and no value.
 */
export function roundNumbersToFit(): void {
  const skeleton = SpreadsheetSkeleton.prototype;
  const fit = skeleton["_applyNumberDisplay"];
  skeleton["_applyNumberDisplay"] = function (row: number, column: number, cell: DrawnCell, style: IStyleData) {
    fit.call(this, row, column, cell, style);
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

/** Ever shorter, but with all the digits before the point, and two significant ones at least. */
function* roundings(value: number): Generator<string> {
  const fewest = Math.max(2, Math.floor(Math.log10(Math.abs(value))) + 1);
  for (let digits = 10; digits >= fewest; digits--) {
    const text = String(Number(value.toPrecision(digits)));
    if (!text.includes("e")) yield text;
  }
}
