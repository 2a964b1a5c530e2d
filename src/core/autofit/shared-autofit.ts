import { finishedModel, type AutomaticModel } from "./autofit";
import { takeFitStep, type FitStep, type StepResult } from "./fit-steps";
import { LikelihoodFitter } from "./likelihood-fit";
import { extentsToCompare } from "./mixed-units";
import type { AutofitPlan } from "./plan";
import type { ModelSelection, SelectionOptions } from "./selection";

/** The likelihood's system, which never has more than 256 samples. */
const SYSTEM_BYTES = 2 ** 20;
/** The prepared samples take about this many times the size of their coordinates. */
const SIZE_FACTOR = 4;

/** One worker's part in an `autofit` that several share: it takes the steps of `selectModel` that it is given. */
export class SharedAutofit {
  private prepared?: LikelihoodFitter;

  constructor(private readonly plan: AutofitPlan) {}

  get bytes(): number {
    return SYSTEM_BYTES + SIZE_FACTOR * this.plan.samples.locations.data.byteLength;
  }

  release(): void {
    this.prepared?.release();
    this.prepared = undefined;
  }

  /** Null if the axes may be in different units. That takes more than one selection, and isn't shared. */
  options(): SelectionOptions | null {
    return extentsToCompare(this.plan) ? null : this.fitter.options;
  }

  take(step: FitStep): StepResult {
    return takeFitStep(step, this.fitter);
  }

  finish(selection: ModelSelection): AutomaticModel {
    return finishedModel(this.plan, { fit: this.fitter.fitOf(selection) });
  }

  private get fitter(): LikelihoodFitter {
    return (this.prepared ??= new LikelihoodFitter(this.plan));
  }
}
