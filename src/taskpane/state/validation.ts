import { keepsUp } from "../../analysis/map/maps";
import { calculateErrors, scoreModel, type ValidationJob } from "../../analysis/validation/cross-validation";
import { calculation } from "./calculation";
import { handAtRest } from "./hand";

export const useScore = calculation("Cross-validating", async (job: ValidationJob, control) => {
  if (!keepsUp(job.samples)) await handAtRest(control);
  return scoreModel(job, control);
});

export const useErrors = calculation("Cross-validating", calculateErrors);
