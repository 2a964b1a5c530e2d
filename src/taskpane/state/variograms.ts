import {
  calculateSeries,
  calculateSpread,
  calculateVariograms,
  type VariogramJob,
} from "../../analysis/variogram/classes";
import { calculation } from "./calculation";

export const useVariograms = calculation("Calculating the variogram", calculateVariograms);

export const useCovariograms = calculation("Calculating the cross-variogram", (jobs: VariogramJob[], control) =>
  Promise.all(jobs.map((job) => calculateSeries(job, control))),
);

export const useSpread = calculation("Calculating the spread", calculateSpread);
