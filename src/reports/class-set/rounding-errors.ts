import { range, sum } from "d3-array";
import { randomStreams } from "../../core/math/random";
import type { Written } from "./read-paper";
import { figuresIn, halfUnit, mapTable, roundingOf } from "./tolerance";
import type { Method, Table, WorkedStep, Working } from "./working";

const TRIALS = 8;

/**
 * Follows rounding through the steps, by trials with errors of random sign. A student may have worked with more figures
 * than are written, or worked a step on paper.
 */
export class RoundingErrors {
  private readonly trials: Working[] = range(TRIALS).map(() => ({}));
  private readonly signs = randomStreams(1, 1)[0];
  private carried: Table[] = [];

  /** How far the earlier rounding may move each number of a working's newest step. */
  reach(step: WorkedStep, working: Working, method: Method): Table {
    const table = working[step.id];
    this.carried = this.trials.map((errors) => {
      const moved = Object.entries(errors).map(([id, error]) => [
        id,
        mapTable(working[id], (at, i, j) => at + error[i][j]),
      ]);
      return mapTable(step.work(Object.fromEntries(moved), method), (at, i, j) => at - table[i][j] || 0);
    });
    return mapTable(table, (_, i, j) => 3 * Math.sqrt(sum(this.carried, (errors) => errors[i][j] ** 2) / TRIALS));
  }

  /** A number that is exactly the `table`'s, or is not written, keeps the earlier errors. Any other has its own alone. */
  record({ id }: WorkedStep, table: Table, written: Written[]): void {
    const sizes = mapTable(table, (number) => (figuresIn(number) > 3 ? halfUnit(number, 3) : 0));
    for (const { number, i, j } of written) {
      const isExact = Math.abs(number - table[i][j]) <= 1e-12 * Math.abs(number);
      sizes[i][j] = isExact ? 0 : roundingOf(number);
      if (!isExact) for (const errors of this.carried) errors[i][j] = 0;
    }
    this.trials.forEach((errors, trial) => {
      errors[id] = mapTable(
        this.carried[trial],
        (error, i, j) => error + (this.signs.next() < 0 ? -1 : 1) * sizes[i][j],
      );
    });
  }
}
