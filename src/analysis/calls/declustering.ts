import type { Control } from "../../workers/control";
import { evaluate, type CallJob } from "./call-template";
import { normalScoreTemplate } from "./templates";

/** Each row's declustering weight and normal score. */
export async function weightsAndScores(job: CallJob, control: Control) {
  const weights = await evaluate(job, control);
  return { weights, scores: await evaluate({ ...job, template: normalScoreTemplate }, control, { weights }) };
}
