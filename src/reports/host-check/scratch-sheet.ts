import { reference } from "../../workbook/address";
import { errorCode } from "../../workbook/cell-error";
import { SheetDraft } from "../../workbook/draft";
import type { FormulaArgument } from "../../workbook/formula";
import type { Area, CellValue, Entry, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";

/** What a cell should show: a number, a text, or an error by its name. */
export type Expected = number | string | { error: string };

export interface Timeouts {
  /** How long a formula may stay busy, in milliseconds. */
  busy: number;
  /** How long to wait before a wrong result counts as a failure, since a spill may arrive after its first cell. */
  wrong: number;
}

const POLL_MILLISECONDS = 100;
const TOLERANCE = 1e-9;

const isBusy = (cell: CellValue) => cell === null || /^#(BUSY|GETTING_DATA)/.test(errorCode(cell) ?? "");

function agrees(cell: CellValue, expected: Expected): boolean {
  if (typeof expected === "object") return errorCode(cell) === expected.error;
  if (typeof cell !== "number" || typeof expected !== "number") return cell === expected;
  return Math.abs(cell - expected) <= TOLERANCE * Math.max(1, Math.abs(expected));
}

function listed(cells: (CellValue | Expected)[]): string {
  const shown = (cell: CellValue | Expected) => {
    if (cell === null) return "a blank";
    if (typeof cell === "object") return "error" in cell ? cell.error : cell.basicValue;
    return typeof cell === "string" ? `"${cell}"` : String(cell);
  };
  return cells.map(shown).join(", ");
}

/** The sheet that the checks run on. Each gets columns of its own, so that none can disturb another. */
export class ScratchSheet {
  private column = 0;

  constructor(
    readonly workbook: Workbook,
    readonly sheet: string,
    readonly control: Control,
    private readonly timeouts: Timeouts,
  ) {}

  /** A formula that calls one of our functions as a user would type it, with plain references. */
  call(name: string, ...args: (number | string | Area)[]): Entry {
    const plain = args.map((each) => (typeof each === "object" ? { expression: reference(each, this.sheet) } : each));
    return this.callAsThePane(name, ...plain);
  }

  /** The same as the pane writes it, with each range guarded against blanks. */
  callAsThePane(name: string, ...args: FormulaArgument[]): Entry {
    return new SheetDraft(this.workbook, this.sheet).call(name, ...args);
  }

  /** Writes rows in fresh columns, and leaves room for a spill beside them. */
  async put(rows: Entry[][]): Promise<Area> {
    const draft = new SheetDraft(this.workbook, this.sheet);
    const area = draft.put(0, this.column, rows);
    this.column += area.columnCount + 1;
    await draft.write({ ...this.control, onProgress: () => undefined });
    return area;
  }

  /** Enters a cell, and waits until it and its spill show what is expected. Throws with what they show instead. */
  async expect(entry: Entry, expected: Expected[][]): Promise<Area> {
    const area = { ...(await this.put([[entry]])), rowCount: expected.length, columnCount: expected[0].length };
    const wanted = expected.flat();
    let deadline = Date.now() + this.timeouts.busy;
    for (;;) {
      const cells = (await this.workbook.read(area)).flat();
      if (cells.every((cell, index) => agrees(cell, wanted[index]))) return area;
      if (!isBusy(cells[0])) deadline = Math.min(deadline, Date.now() + this.timeouts.wrong);
      if (Date.now() >= deadline) {
        const waited = isBusy(cells[0]) ? ` after ${this.timeouts.busy / 1000} s` : "";
        throw new Error(`Expected ${listed(wanted)}, but got ${listed(cells)}${waited}.`);
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      throwIfCancelled(this.control);
    }
  }
}
