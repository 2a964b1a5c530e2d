import { pluralise } from "../../cells/wording";

const LEFT_OUT = "left out";
const AS_VALUES = "kept only as values";

/** What a file may hold that a workbook here can't: its name for one and for several, and what became of it. */
const KINDS = {
  otherWorkbook: ["formula with a link that can't be kept", "formulas with links that can't be kept", AS_VALUES],
  googleFormula: ["cell calculated by Google Sheets", "cells calculated by Google Sheets", AS_VALUES],
  unreadableFormula: ["formula that can't be read", "formulas that can't be read", AS_VALUES],
  dataTable: ["what-if data table", "what-if data tables", AS_VALUES],
  pivot: ["pivot table", "pivot tables", AS_VALUES],
  table: ["table", "tables", "turned into plain cells, with plain references in formulas"],
  name: ["name that can't be read", "names that can't be read", LEFT_OUT],
  tab: ["sheet that is not a worksheet", "sheets that are not worksheets", LEFT_OUT],
  chart: ["chart that is not a scatter chart of cells", "charts that are not scatter charts of cells", LEFT_OUT],
  chartDetail: [
    "scatter chart",
    "scatter charts",
    "kept without some details, such as trend lines, error bars, labels or axis settings",
  ],
  picture: ["picture that is not a PNG", "pictures that are not PNGs", LEFT_OUT],
  cellPicture: ["picture or linked data type in a cell", "pictures or linked data types in cells", LEFT_OUT],
  shape: ["shape, text box or group", "shapes, text boxes or groups", LEFT_OUT],
  control: ["control or embedded object", "controls or embedded objects", LEFT_OUT],
  sparkline: ["sparkline", "sparklines", LEFT_OUT],
  conditionalFormat: [
    "conditional format that is not a colour scale",
    "conditional formats that are not colour scales",
    LEFT_OUT,
  ],
  scaleStops: ["colour scale", "colour scales", "changed to run evenly from the lowest value to the highest"],
  comment: ["comment or note", "comments or notes", LEFT_OUT],
  validation: ["data validation rule", "data validation rules", LEFT_OUT],
  hyperlink: ["hyperlink", "hyperlinks", "kept only as text"],
  filter: ["filter", "filters", "left out, but filtered rows stay hidden"],
  outline: ["grouped row or column", "grouped rows or columns", "ungrouped"],
  protection: ["protected sheet", "protected sheets", "opened without protection"],
  printing: ["print area, print title, header or footer", "print areas, print titles, headers or footers", LEFT_OUT],
  richText: ["cell with mixed fonts", "cells with mixed fonts", "given a single font"],
  cellStyle: [
    "cell with an indent, a rotation, a pattern or the like",
    "cells with an indent, a rotation, a pattern or the like",
    "formatted more plainly",
  ],
  lineStyle: ["format of whole rows or columns", "formats of whole rows or columns", "left off the empty cells"],
} as const;

export type LossKind = keyof typeof KINDS;

/** Counts what couldn't be kept of a file, and says it in one sentence for each kind. */
export class Losses {
  private readonly remarks: string[] = [];
  private readonly found = new Map<string, { count: number; first: string }>();

  /** `place` is such as "at Data!B2" or "on Data". */
  add(kind: LossKind, place: string, count = 1): void {
    const found = this.found.get(kind);
    if (found) found.count += count;
    else if (count > 0) this.found.set(kind, { count, first: place });
  }

  say(sentence: string): void {
    this.remarks.push(sentence);
  }

  /** The gravest first. */
  sentences(): string[] {
    const counts = Object.entries(KINDS).flatMap(([kind, [one, several, fate]]) => {
      const found = this.found.get(kind);
      if (!found) return [];
      const what = pluralise(found.count, one, several);
      return found.count === 1
        ? `${what} was ${fate} (${found.first}).`
        : `${what} were ${fate} (the first ${found.first}).`;
    });
    return [...this.remarks, ...counts];
  }
}
