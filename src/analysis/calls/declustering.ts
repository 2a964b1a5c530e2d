import type { Control } from "../../workers/control";
import { evaluate, type Job } from "./call-template";
import { normalScoreRecipe } from "./templates";

/** Each row's declustering weight and normal score. */
export async function weightsAndScores(job: Job, control: Control) {
  const weights = await evaluate(job, control);
  return { weights, scores: await evaluate({ ...job, recipe: normalScoreRecipe }, control, { weights }) };
}
