import type { AutomaticModel } from "../core/autofit/autofit";
import type { FitStep, StepResult } from "../core/autofit/fit-steps";
import type { AutofitPlan } from "../core/autofit/plan";
import { selectModel } from "../core/autofit/selection";
import type { Control } from "./control";
import { datasetOf, run, runParts } from "./jobs";

/** Fewer samples are fitted before a second worker could help. With more, preparing them again takes too long. */
const SHARED_SAMPLES = { min: 200, max: 100_000 };

/** Chooses and fits a model. The workers share the candidates, and the result is the same as one worker's. */
export async function autofit(plan: AutofitPlan, caller: Control): Promise<AutomaticModel> {
  // The number of steps isn't known beforehand, so there is no progress to report.
  const control = { ...caller, onProgress: undefined };
  const { count } = plan.samples.locations;
  if (count < SHARED_SAMPLES.min || count > SHARED_SAMPLES.max) return run("autofit", plan, control);
  const dataset = datasetOf("fitter", plan);
  const options = await run("selectionOptions", null, control, dataset);
  if (!options) return run("autofit", plan, control);

  const takeAll = async (steps: FitStep[]): Promise<StepResult[]> => {
    const results: StepResult[] = [];
    const onResult = (result: StepResult, part: number): void => void (results[part] = result);
    await runParts({ task: "fitStep", dataset, count: steps.length, input: (part) => steps[part], onResult }, control);
    return results;
  };
  const work = selectModel(options);
  let next = work.next();
  while (!next.done) next = work.next(await takeAll(next.value));
  return run("finishAutofit", next.value, control, dataset);
}
