import { Refusal } from "../../../core/refusal";
import { addressLabel, columnAfter, rowAfter } from "../../../workbook/address";
import { cellAt, cellCount, intersection } from "../../../workbook/areas";
import { parseFormula } from "../../../workbook/parse-formula";
import type { Area } from "../../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../../workers/control";
import { yieldToEventLoop } from "../../../workers/pacing";
import type { FileWorkbook } from "../file-workbook";
import { isFilled, type SheetCells } from "../sheet-cells";
import type { FileCell } from "../workbook-file";
import { MAX_BLOCK_CELLS } from "./built-ins";
import { evaluate } from "./evaluate";
import { errorValue, isError, type Block } from "./values";

const FORMULAS_PER_PAUSE = 500;

/** A refusal that already names its cell, which may be one that the formula in hand needs. */
class CellRefusal extends Refusal {}

/** A formula needs its own result. */
class Circular extends CellRefusal {}

/** Whether only empty cells lie between a formula and an area, so that its result may reach the area. */
function maySpillInto(cells: SheetCells, from: FileCell, area: Area): boolean {
  if (from.row >= rowAfter(area) || from.column >= columnAfter(area)) return false;
  const [rowCount, columnCount] = [area.row - from.row, area.column - from.column].map((gap) => Math.max(0, gap) + 1);
  if (rowCount * columnCount > MAX_BLOCK_CELLS) return false;
  for (let row = from.row; row < from.row + rowCount; row++) {
    for (let column = from.column; column < from.column + columnCount; column++) {
      const cell = cells.find(row, column);
      if (cell && cell !== from && isFilled(cell)) return false;
    }
  }
  return true;
}

/** Works out each formula when another needs it. How far a formula spills is not known until then. */
class Calculation {
  /** The formulas without a result, each with its sheet. */
  readonly waiting = new Map<FileCell, string>();
  readonly failures = new Map<FileCell, Refusal>();
  private readonly begun = new Set<FileCell>();
  /** For a waiting formula, the areas that were read on the assumption that it won't spill into them. */
  private readonly assumedClear = new Map<FileCell, Area[]>();
  private count = 0;

  constructor(
    private readonly workbook: FileWorkbook,
    private readonly control: Control,
  ) {
    for (const { name, cells } of workbook.file.sheets) {
      for (const cell of cells) if (cell.formula && cell.value === null) this.waiting.set(cell, name);
    }
  }

  async settle(cell: FileCell): Promise<void> {
    const [sheet, failure] = [this.waiting.get(cell), this.failures.get(cell)];
    if (failure) throw failure;
    if (sheet === undefined) return;
    const at = cellAt(sheet, cell.row, cell.column);
    if (this.begun.has(cell)) throw new Circular(`${addressLabel(at)} needs its own result.`);
    // Waiting also keeps a long chain of formulas off the call stack.
    await (++this.count % FORMULAS_PER_PAUSE === 0 ? yieldToEventLoop() : null);
    throwIfCancelled(this.control);
    this.begun.add(cell);
    try {
      const expression = parseFormula(cell.formula ?? "", sheet);
      this.store(cell, at, await evaluate(expression, (area, isSpill) => this.read(area, isSpill), this.control));
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof Circular) throw error;
      this.failures.set(
        cell,
        error instanceof CellRefusal ? error : new CellRefusal(`${addressLabel(at)}: ${error.message}`),
      );
      throw this.failures.get(cell);
    } finally {
      this.begun.delete(cell);
    }
  }

  private store(cell: FileCell, at: Area, result: Block): void {
    const filled = { ...at, rowCount: result.length, columnCount: result[0].length };
    if (this.assumedClear.get(cell)?.some((area) => intersection(area, filled)))
      throw new Refusal("It spills into cells that it needs.");
    const isBlocked = (other: FileCell) => other !== cell && isFilled(other);
    if (this.workbook.cells(at.sheet).within(filled).some(isBlocked))
      throw new Refusal("Another cell is in the way of its result.");
    this.workbook.setResult(at, result);
    this.waiting.delete(cell);
  }

  private async read(area: Area, isSpill: boolean): Promise<Block> {
    const sheet = this.workbook.file.sheets.find(({ name }) => name.toLowerCase() === area.sheet.toLowerCase());
    if (!sheet) return [[errorValue("#REF!")]];
    if (cellCount(area) > MAX_BLOCK_CELLS) throw new Refusal("Only a spreadsheet can calculate so large a range.");
    const [cells, place] = [this.workbook.cells(sheet.name), { ...area, sheet: sheet.name }];
    const inside = cells.within(place);
    for (const cell of inside) if (this.waiting.has(cell)) await this.settle(cell);
    if (isSpill) {
      const [anchor] = inside;
      if (!anchor?.formula) return [[errorValue("#REF!")]];
      return isError(anchor.value) && !anchor.spill
        ? [[anchor.value]]
        : this.read({ ...place, ...anchor.spill }, false);
    }
    if (cells.within(place).filter(isFilled).length < cellCount(place)) await this.settleSpillsInto(cells, place);
    return Array.from({ length: area.rowCount }, (_, i) =>
      Array.from({ length: area.columnCount }, (_, j) => cells.find(area.row + i, area.column + j)?.value ?? null),
    );
  }

  private async settleSpillsInto(cells: SheetCells, area: Area): Promise<void> {
    for (const [cell, sheet] of this.waiting) {
      if (sheet !== area.sheet || !maySpillInto(cells, cell, area)) continue;
      try {
        await this.settle(cell);
      } catch (error) {
        // It waits for the formula that is reading this area, so it can only come later.
        if (!(error instanceof Circular)) throw error;
        this.assumedClear.set(cell, [...(this.assumedClear.get(cell) ?? []), area]);
      }
    }
  }
}

/**
 * Gives a result to each formula that has none, as a spreadsheet would. It knows our functions and the built-in ones of
 * `built-ins.ts`. A formula that it can't calculate stays without a result, as do those that need it; when all the others
 * are done, it throws the first such refusal.
 */
export async function calculate(workbook: FileWorkbook, control: Control = {}): Promise<void> {
  const calculation = new Calculation(workbook, control);
  const formulas = [...calculation.waiting.keys()];
  for (const [index, cell] of formulas.entries()) {
    await calculation.settle(cell).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      calculation.failures.set(cell, error);
    });
    control.onProgress?.((index + 1) / formulas.length);
  }
  const [failure] = calculation.failures.values();
  if (failure) throw failure;
}
