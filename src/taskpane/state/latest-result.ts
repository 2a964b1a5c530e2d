import { createStore } from "zustand";
import { messageOf } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { beginActivity } from "./activity";
import { sameInputs } from "./same-inputs";

/** Calculates a result; it may `show` coarse previews first. */
export type Run<Inputs, Value> = (inputs: Inputs, control: Control, show: (preview: Value) => void) => Promise<Value>;

export interface Outcome<Value> {
  /** While busy, the result for earlier inputs, if there is one. */
  value: Value | null;
  /** The inputs that `value` was calculated from. */
  inputs: unknown;
  error: string | null;
  busy: boolean;
  cancelled: boolean;
}

/** A run has this long to show something although its inputs have changed, or a continuous drag would show nothing. */
const GRACE_MILLISECONDS = 120;

const idle = { value: null, inputs: null, error: null, busy: false, cancelled: false };

interface Job {
  controller: AbortController;
  timer: ReturnType<typeof setTimeout>;
  inGrace: boolean;
  superseded: boolean;
  end: () => void;
}

/** Keeps one result in step with changing inputs. One run counts at a time, so results arrive in order. */
export class LatestResult<Inputs, Value> {
  readonly store = createStore<Outcome<Value>>(() => idle);
  private inputs: Inputs | null = null;
  private job: Job | null = null;

  constructor(
    private readonly label: string,
    private readonly run: Run<Inputs, Value>,
  ) {}

  /** Inputs are compared by content; null means that there is nothing to calculate. */
  request(inputs: Inputs | null): void {
    const same = sameInputs(inputs, this.inputs);
    this.inputs = inputs;
    if (same && inputs !== null) return;
    if (inputs !== null && this.job?.inGrace) this.job.superseded = true;
    else this.restart();
  }

  readonly restart = (): void => {
    const [inputs, previous] = [this.inputs, this.job];
    this.job = null;
    if (inputs === null) this.store.setState(idle, true);
    else this.start(inputs);
    // The new run is added before the old one is removed, so that the status bar doesn't flicker.
    abandon(previous);
  };

  readonly cancel = (): void => {
    this.stop();
    this.store.setState({ ...idle, cancelled: true });
  };

  /** Stops work that no component uses; the next request starts it again. */
  release(): void {
    if (this.job || this.store.getState().cancelled) this.inputs = null;
    this.stop();
  }

  private stop(): void {
    const job = this.job;
    this.job = null;
    abandon(job);
  }

  private start(inputs: Inputs): void {
    const { progress, end } = beginActivity(this.label, this.cancel);
    const timer = setTimeout(() => this.endGrace(job), GRACE_MILLISECONDS);
    const job: Job = { controller: new AbortController(), timer, inGrace: true, superseded: false, end };
    this.job = job;
    this.store.setState({ busy: true, cancelled: false });
    const show = (value: Value) => {
      if (this.job !== job) return;
      this.store.setState({ value, inputs, error: null });
      this.endGrace(job);
    };
    const run = async () => this.run(inputs, { signal: job.controller.signal, onProgress: progress }, show);
    run().then(
      (value) => this.finish(job, { value, inputs, error: null }),
      (error) => this.finish(job, { value: null, inputs, error: messageOf(error) }),
    );
  }

  private endGrace(job: Job): void {
    job.inGrace = false;
    if (job.superseded) this.restart();
  }

  private finish(job: Job, outcome: Pick<Outcome<Value>, "value" | "inputs" | "error">): void {
    if (this.job !== job) return;
    this.store.setState({ ...outcome, busy: job.superseded });
    if (job.superseded) this.restart();
    else this.stop();
  }
}

function abandon(job: Job | null): void {
  if (!job) return;
  clearTimeout(job.timer);
  job.controller.abort();
  job.end();
}
