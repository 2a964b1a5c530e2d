import type { Exercise } from "../answer-sheet/exercise";
import type { Written } from "./read-paper";
import { allowanceFor, roundingOf } from "./tolerance";
import type { Method, Table, WorkedStep, Working } from "./working";

/** One way through the steps so far. */
export interface Route {
  method: Method;
  working: Working;
  /** Whether it has the student's numbers wherever there are any. */
  isOwn: boolean;
  /** A slip that has not cost a mark yet, because it is made at this step or at one that was left blank. */
  slip?: string;
}

/** How a step's numbers compare with a route's. Distances are in allowances. */
export interface Fit {
  route: Route;
  wrong: Written[];
  distance: number;
  /** The distance that is left when each number's own rounding is taken off. */
  unexplained: number;
  /** What is left when the reach of earlier rounding is taken off too. */
  beyondReach: number;
}

/** Rounding is no excuse beyond this many allowances: it may have taken all the digits in which the samples differ. */
export const MOST_FOR_ROUNDING = 10;
/** 10.247 becomes 10.3 by way of 10.25. */
const ROUNDED_TWICE = 1.12;

export function fitOf(route: Route, step: WorkedStep, exercise: Exercise, written: Written[], reach?: Table): Fit {
  const [table, allowance] = [route.working[step.id], allowanceFor(step, exercise, route.working)];
  const fit: Fit = { route, wrong: [], distance: 0, unexplained: 0, beyondReach: 0 };
  for (const cell of written) {
    const { number, i, j } = cell;
    // The answer sheet itself gives 0 for a variance below 0.
    const error = step.kind === "variance" && number === 0 && table[i][j] < 0 ? 0 : Math.abs(number - table[i][j]);
    const [allowed, rounding] = [allowance[i][j] || Number.MIN_VALUE, ROUNDED_TWICE * roundingOf(number)];
    const excused = Math.min(MOST_FOR_ROUNDING * allowed, Math.max(allowed, rounding) + (reach?.[i][j] ?? 0));
    if (!(error <= excused && Number.isFinite(error))) fit.wrong.push(cell);
    fit.distance = Math.max(fit.distance, error / allowed);
    fit.unexplained = Math.max(fit.unexplained, (error - Math.min(rounding, excused)) / allowed);
    fit.beyondReach = Math.max(fit.beyondReach, (error - Math.min(rounding, excused) - (reach?.[i][j] ?? 0)) / allowed);
  }
  return fit;
}

export const passes = ({ wrong }: Fit): boolean => wrong.length === 0;
