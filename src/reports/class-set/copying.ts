import { sum } from "d3-array";
import type { Exercise } from "../answer-sheet/exercise";
import { fitOf, MOST_FOR_ROUNDING, type Route } from "./fit";
import { distinctIn } from "./guesswork";
import type { Written } from "./read-paper";
import { figuresIn, roundingOf } from "./tolerance";
import type { WorkedStep, Working } from "./working";

/** Another student, whose answers may have been copied. */
export interface Classmate {
  name: string;
  answers: Working;
}

/** Fewer numbers than this, or fewer figures in a column of weights, could be a classmate's by chance. */
const [FEWEST_NUMBERS, FEWEST_FIGURES] = [4, 10];
/** Of a table's cells. The classmate may have got the others wrong. */
const LEAST_SHARE = 0.75;

/** Watches one paper for a classmate's answers. */
export class CopyWatch {
  /** The classmate whose answers an earlier step had. */
  source: Classmate | undefined;

  constructor(
    private readonly exercise: Exercise,
    private readonly classmates: Classmate[],
  ) {}

  /** The classmate whose answers this step has, if any. `own` is what the student's earlier steps lead to. */
  find(step: WorkedStep, written: Written[], own: Route): Classmate | undefined {
    const isAt = (answers: Working, cells: Written[], allowances: number) =>
      fitOf({ ...own, working: answers }, step, this.exercise, cells).unexplained <= allowances;
    // The classmate may have rounded, too.
    if (this.source) return isAt(this.source.answers, written, MOST_FOR_ROUNDING / 2) ? this.source : undefined;

    const isNear = (answers: Working, { number, i, j }: Written, within = 0.01 * Math.abs(number)) =>
      Math.abs(number - answers[step.id][i][j]) <= within;
    const hasTableOf = ({ answers }: Classmate) => {
      const shared = written.filter((cell) => isNear(answers, cell));
      const telling = shared.length === written.length ? shared : shared.filter((cell) => !isNear(own.working, cell));
      const isEnough = shared.length >= LEAST_SHARE * written.length && distinctIn(telling) >= FEWEST_NUMBERS;
      return isEnough && isAt(answers, shared, 0.5);
    };
    // Two layouts can give much the same weights by chance, so these must agree in every figure.
    const hasColumnOf = ({ answers }: Classmate) =>
      distinctIn(written) >= 3 &&
      sum(written, ({ number }) => figuresIn(number)) >= FEWEST_FIGURES &&
      written.every((cell) => isNear(answers, cell, Math.max(roundingOf(cell.number), 1e-9 * Math.abs(cell.number))));
    this.source = this.classmates.find(step.columns.length > 1 ? hasTableOf : hasColumnOf);
    return this.source;
  }
}
