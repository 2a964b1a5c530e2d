import type { Rows } from "../../cells/cell";
import { Cancelled, Refusal } from "../../core/refusal";
import type { CancelableInvocation } from "../../functions/invocation";
import { CANCELLED_MESSAGE, type Area, type RunningFormula, type RunningFormulas } from "../../workbook/workbook";
import type { TaskName } from "../../workers/tasks";
import { TimeLeft } from "./time-left";

/** A call is listed once it has run for this long. */
export const LISTED_AFTER_MS = 1500;
/** More calls of one function on one sheet than this are listed as one. */
export const MAX_SEPARATE = 5;
/** A task that reports no progress hides that of the task before it, unless it ends within this time. */
const SILENCE_MS = 2000;

/** The error of a formula that the user cancelled. Unlike `Cancelled`, it stays in the cell. */
export class CancelledByUser extends Refusal {
  constructor() {
    super(CANCELLED_MESSAGE);
  }
}

let lastId = 0;

class RunningCall {
  readonly since = performance.now();
  isCancelled = false;
  fraction?: number;
  private readonly id = ++lastId;
  private readonly tasks = new Set<TaskName>();
  private task?: TaskName;
  /** Since when the tasks have reported no progress, if the present one has not. */
  private silentSince?: number;
  private timeLeft?: TimeLeft;

  constructor(
    public cell: Area | null,
    private readonly functionName: string,
    private readonly invocation: CancelableInvocation,
  ) {
    invocation.onTask = (task) => {
      // Another kind of task has another rate. Where tasks come round again, the rate is that of the whole round.
      if (!this.tasks.has(task)) this.timeLeft = undefined;
      this.tasks.add((this.task = task));
      this.silentSince ??= performance.now();
    };
    invocation.onProgress = (fraction) => {
      this.silentSince = undefined;
      (this.timeLeft ??= new TimeLeft()).record((this.fraction = fraction));
    };
  }

  cancel(): void {
    this.isCancelled = true;
    this.invocation.onCanceled?.();
  }

  describe(now: number): RunningFormula {
    const { functionName, cell, task, fraction, silentSince = now } = this;
    return {
      ...{ id: String(this.id), functionName, cell, task, count: 1, seconds: (now - this.since) / 1000 },
      ...(now - silentSince < SILENCE_MS && { fraction, secondsLeft: this.timeLeft?.seconds }),
      cancel: () => this.cancel(),
    };
  }
}

/** The running calls of one function on one sheet, the oldest first. */
class CallGroup {
  readonly calls = new Set<RunningCall>();
  private readonly id = ++lastId;
  /** How many have ended since there were last few enough to list one by one. */
  private ended = 0;
  private timeLeft = new TimeLeft();

  add(call: RunningCall): void {
    if (this.calls.size <= MAX_SEPARATE) [this.ended, this.timeLeft] = [0, new TimeLeft()];
    this.calls.add(call);
  }

  remove(call: RunningCall): void {
    this.calls.delete(call);
    this.ended++;
  }

  cancel(): void {
    for (const call of [...this.calls]) call.cancel();
  }

  describe(now: number, minAge: number): RunningFormula[] {
    const calls = [...this.calls];
    const overdue = calls.filter(({ since }) => now - since >= minAge);
    if (overdue.length <= MAX_SEPARATE) return overdue.map((call) => call.describe(now));
    const done = calls.reduce((sum, { fraction = 0 }) => sum + fraction, this.ended);
    const fraction = done / (this.ended + calls.length);
    if (done > 0) this.timeLeft.record(fraction);
    return [
      {
        ...calls[0].describe(now),
        id: String(this.id),
        count: calls.length,
        fraction: done > 0 ? fraction : undefined,
        secondsLeft: this.timeLeft.seconds,
        cancel: () => this.cancel(),
      },
    ];
  }
}

/** Follows the formulas' calls for the pane. A call sets no timer and tells no listener, so quick ones stay quick. */
export class RunningCalls implements RunningFormulas {
  private readonly groups = new Map<string, CallGroup>();

  /** Starts a call that takes this invocation, and returns its outcome. */
  async watch(cell: Area | null, functionName: string, invocation: CancelableInvocation, start: () => Promise<Rows>) {
    const key = `${functionName} ${cell?.sheet}`;
    const group = this.groups.get(key) ?? new CallGroup();
    const call = new RunningCall(cell, functionName, invocation);
    this.groups.set(key, group);
    group.add(call);
    try {
      return await start();
    } catch (error) {
      throw call.isCancelled && error instanceof Cancelled ? new CancelledByUser() : error;
    } finally {
      group.remove(call);
      if (group.calls.size === 0) this.groups.delete(key);
    }
  }

  list(minAge = LISTED_AFTER_MS): RunningFormula[] {
    const now = performance.now();
    return [...this.groups.values()]
      .flatMap((group) => group.describe(now, minAge))
      .sort((a, b) => b.seconds - a.seconds);
  }

  cancelAll(): void {
    for (const group of [...this.groups.values()]) group.cancel();
  }

  renameSheet(from: string, to: string): void {
    for (const { calls } of this.groups.values()) {
      for (const call of calls) if (call.cell?.sheet === from) call.cell = { ...call.cell, sheet: to };
    }
  }
}
