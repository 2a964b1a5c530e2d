// A Univer sheet has a fixed size, and a spill past its edge gives #SPILL! where Excel's sheet would have had room.
// This enlarges the sheet and recalculates.
import { growToHold, type Spreadsheet } from "../spreadsheet";
import { spillRanges } from "./spill-data";

export function growSheetsForSpills(spreadsheet: Spreadsheet): void {
  const { api, book } = spreadsheet;
  api.getFormula().calculationEnd(() => {
    let grown = false;
    for (const sheet of book.getSheets()) {
      spillRanges(spreadsheet, sheet).forValue((_row, _column, range) => {
        grown = growToHold(sheet, range) || grown;
      });
    }
    if (grown) api.getFormula().executeCalculation();
  });
}
