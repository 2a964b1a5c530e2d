import { least } from "d3-array";
import { formatRounded } from "../../cells/wording";
import type { Exercise } from "../answer-sheet/exercise";
import { CopyWatch, type Classmate } from "./copying";
import { fitOf, passes, type Fit, type Route } from "./fit";
import { isFiller, isRepeat, showsWorking } from "./guesswork";
import { isBlank, type Answer, type Answers, type Written } from "./read-paper";
import { RoundingErrors } from "./rounding-errors";
import { slipsAt } from "./slips";
import { allowanceFor, differ, figuresIn, halfUnit, mapTable, ROUND_OFF } from "./tolerance";
import { rightMethod, stepsOf, type WorkedStep } from "./working";

// A step is right if it agrees with any route to it: the key's, or one that goes on from the student's own numbers at
// some earlier step. So a wrong step costs one mark, and rounding costs none, however much the inverse magnifies it.

export type Verdict = "right" | "follows" | "wrong" | "unfinished" | "blank" | "check";

export interface Mark {
  verdict: Verdict;
  remark?: string;
  /** The name of the usual slip that explains a wrong step. */
  slip?: string;
}

/** Besides the first, so that a paper with a slip at every step is still quick to mark. */
const MAX_OWN_ROUTES = 6;

/** An answer that would pass is still wrong if it is a slip's to the last digit, or nearer to that than rounding explains. */
const isPlainlyNearer = (slipped: Fit, fair: Fit) =>
  5 * slipped.distance + 0.01 < (slipped.distance < ROUND_OFF ? fair.unexplained : fair.beyondReach);

function describeWrong({ route, wrong }: Fit, { id }: WorkedStep, count: number): Mark {
  const right = ({ i, j }: Written) => route.working[id][i][j];
  const [first] = wrong;
  const expected = Number.isFinite(right(first)) ? `, and should be ${formatRounded(right(first), 6)}` : "";
  const example = `${first.address} is ${formatRounded(first.number, 6)}${expected}.`;
  const remark = wrong.length > 1 ? `${wrong.length} of ${count} numbers are wrong: ${example}` : example;
  // A lone 10 for 13.5 is more likely a guess.
  const isRounded = (cell: Written) =>
    (count > 1 || figuresIn(cell.number) > 1) &&
    Math.abs(cell.number - right(cell)) <= halfUnit(cell.number, figuresIn(cell.number));
  const slip = "Rounded too far";
  return wrong.every(isRounded)
    ? { verdict: "wrong", slip, remark: `${slip}. ${remark}` }
    : { verdict: "wrong", remark };
}

/** Marks one paper, a step at a time. */
class Marker {
  readonly marks: Mark[] = [];
  /** The first is the key's. */
  private routes: Route[];
  private readonly rounding = new RoundingErrors();
  private readonly copies: CopyWatch;
  /** Whether the paper shows real working, and no table has been filled at random since. */
  private hasWorking = false;
  private previous: Written[] = [];
  /** Whether an earlier step shows an error, or was so wrong that the next has no answer. */
  private isBroken = false;

  constructor(
    private readonly exercise: Exercise,
    classmates: Classmate[],
  ) {
    this.copies = new CopyWatch(exercise, classmates);
    this.routes = [{ method: rightMethod(exercise), working: {}, isOwn: true }];
  }

  mark(step: WorkedStep, answers: Answers): void {
    const cells = typeof answers === "string" ? [] : answers;
    const written = mapTable(cells, (answer, i, j) => ({ ...answer, i, j }))
      .flat()
      .filter((cell): cell is Written => cell.number !== null);
    const routes = this.extended(step);
    const own = routes.filter(({ isOwn, slip }) => isOwn && !slip).at(-1) ?? routes[0];
    const reach = this.rounding.reach(step, own.working, own.method);
    const fits = routes.map((route) => fitOf(route, step, this.exercise, written, reach));
    this.isBroken ||=
      !own.working[step.id].flat().every(Number.isFinite) ||
      (step.kind === "deviation" && own.working.variance[0][0] < 0);

    this.hasWorking ||= fits.some(({ wrong }) => showsWorking(written, wrong));
    const mark = this.judge(step, written, fits, own);
    if (mark.verdict === "wrong" && !mark.slip) this.hasWorking &&= !isFiller(written, own.working[step.id]);
    if (mark.verdict === "right") this.hasWorking ||= written.some(({ number }) => number !== 0);
    this.previous = written;
    this.marks.push(
      typeof answers === "string" ? { verdict: "check", remark: `${answers}.` } : this.withGaps(mark, cells.flat()),
    );
    this.rounding.record(step, own.working[step.id], written);
    // Nothing follows from a table of zeros, which is what formulas make of blank cells.
    const isBasis = written.some(({ number }) => number !== 0) || (written.length > 0 && mark.verdict !== "wrong");
    this.routes = isBasis ? this.onward(step, written, fits, mark.slip) : routes;
  }

  /** The routes with this step worked, and one more for each slip that could be made here. */
  private extended(step: WorkedStep): Route[] {
    const worked = (route: Route): Route => ({
      ...route,
      working: { ...route.working, [step.id]: step.work(route.working, route.method) },
    });
    const routes = this.routes.map(worked);
    const slips = routes
      .filter(({ isOwn, slip }, index) => index === 0 || (isOwn && !slip))
      .flatMap((route) => {
        const allowance = allowanceFor(step, this.exercise, route.working);
        return slipsAt(step.kind, this.exercise, route.method)
          .map(([slip, changes]) => worked({ ...route, method: { ...route.method, ...changes }, slip }))
          .filter(({ working }) => differ(working[step.id], route.working[step.id], allowance, ROUND_OFF));
      });
    return [...routes.filter(({ slip }) => !slip), ...slips, ...routes.filter(({ slip }) => slip)];
  }

  private judge(step: WorkedStep, written: Written[], fits: Fit[], own: Route): Mark {
    if (written.length === 0) return { verdict: "blank" };
    const fair = fits.filter(({ route }) => !route.slip);
    const nearest = least(fair.filter(passes), ({ unexplained }) => unexplained);
    // Slips that give the same numbers but for round-off are named in their order.
    const slipped = least(
      fits.filter((fit) => fit.route.slip && passes(fit)),
      ({ distance }) => Math.max(distance, ROUND_OFF),
    );
    const isRight = nearest && !(slipped && isPlainlyNearer(slipped, nearest));
    const isAfterWrong = this.marks.some(({ verdict }) => verdict === "wrong");
    // The rounding of guesses is no excuse for missing the key.
    const isKeys = passes(fits[0]) && (this.hasWorking || !isAfterWrong || fits[0].distance <= 1);
    if (isRight && isKeys) return { verdict: "right" };
    if (isRight && !isAfterWrong)
      return { verdict: "right", remark: "It differs from the key only by earlier rounding." };

    const classmate = (isRight || slipped) && !this.copies.source ? undefined : this.copies.find(step, written, own);
    if (classmate) {
      return { verdict: "wrong", remark: `These answers fit the numbers that ${classmate.name} was given.` };
    }
    if (isRight) return this.followingOn(written);
    if (slipped) return this.blame(slipped, written);
    if (fair.some(({ route, beyondReach }) => route === own && beyondReach <= 1)) {
      const remark = "It is far out, but this system is so unstable that earlier rounding could be the cause.";
      return { verdict: "check", remark };
    }
    const closest = least(fair, ({ route, wrong }) => wrong.length + (route === own ? 0 : 0.5)) ?? fits[0];
    return describeWrong(closest, step, written.length);
  }

  /** A step that follows from a copy or from guesses earns no mark unless the teacher gives it one. */
  private followingOn(written: Written[]): Mark {
    const { source } = this.copies;
    if (source) return { verdict: "check", remark: `It follows from answers that fit the numbers of ${source.name}.` };
    if (isRepeat(written, this.previous)) return { verdict: "wrong", remark: "It repeats the step before." };
    if (this.hasWorking) return { verdict: "follows" };
    return { verdict: "check", remark: "It follows from earlier numbers, but those look like guesses." };
  }

  /** One number can fit a slip in an unseen step by chance, unless it fits closely. */
  private blame({ route: { slip = "" }, unexplained }: Fit, written: Written[]): Mark {
    const isUnseen = !this.hasWorking || this.marks.some(({ verdict }) => verdict === "blank");
    const isDoubtful = isUnseen && written.length === 1 && (unexplained > 0.5 || figuresIn(written[0].number) < 3);
    this.hasWorking ||= !isDoubtful;
    return { verdict: "wrong", slip, remark: isDoubtful ? `${slip}, perhaps.` : `${slip}.` };
  }

  /** The mark for a step's numbers, with its other cells taken into account. */
  private withGaps(mark: Mark, cells: Answer[]): Mark {
    const [failed, faulty] = [cells.find(({ error }) => error), cells.find(({ fault }) => fault)];
    const wasBroken = this.isBroken;
    this.isBroken ||= Boolean(failed ?? faulty);
    if (mark.verdict === "wrong" || mark.verdict === "check") return mark;
    if (faulty) return { verdict: "check", remark: `${faulty.fault}.` };
    if (failed) {
      const shows = `${failed.address} shows ${failed.error}`;
      if (wasBroken) return { verdict: "check", remark: `${shows}, which may come from an earlier step.` };
      if (failed.error === "#NAME?")
        return { verdict: "check", remark: `${shows}: the student’s program lacked a function.` };
      return { verdict: "wrong", remark: `${shows}.` };
    }
    const filled = cells.filter((cell) => !isBlank(cell)).length;
    if (filled === 0 || filled === cells.length) return mark;
    return { verdict: "unfinished", remark: `${filled} of ${cells.length} cells are filled, and rightly.` };
  }

  /** The routes that go on from a written step: the fair ones as they are, and the own ones with the student's numbers. */
  private onward({ id }: WorkedStep, written: Written[], fits: Fit[], blamed?: string): Route[] {
    const fair = fits.flatMap(({ route }) => (route.slip ? [] : route));
    const open = fits.flatMap((fit) => (fit.route.slip && passes(fit) ? fit.route : []));
    // A slip that has cost its mark is fair from here on, in each of its forms.
    fair.push(
      ...open.filter(({ slip }) => slip === blamed).map(({ method, working }) => ({ method, working, isOwn: true })),
    );
    const [firstOwn, ...laterOwn] = fair.filter(({ isOwn }) => isOwn);
    const withOwnNumbers = (route: Route): Route => {
      const table = mapTable(route.working[id], (number) => number);
      for (const { i, j, number } of written) table[i][j] = number;
      return { ...route, working: { ...route.working, [id]: table } };
    };
    return [
      ...fair.map((route) => ({ ...route, isOwn: false })),
      ...[firstOwn, ...laterOwn.slice(-MAX_OWN_ROUTES)].map(withOwnNumbers),
      // A slip stays open only while the student's numbers can't tell it from the right way.
      ...(blamed ? [] : open),
    ];
  }
}

/** A mark for each step of the exercise. */
export function markPaper(exercise: Exercise, answers: Answers[], classmates: Classmate[]): Mark[] {
  const marker = new Marker(exercise, classmates);
  stepsOf(exercise).forEach((step, index) => marker.mark(step, answers[index]));
  return marker.marks;
}
