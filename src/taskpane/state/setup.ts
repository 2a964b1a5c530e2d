import { isUsable } from "../../analysis/samples";
import type { ReadySetup } from "../../analysis/setup";
import { usePane } from "./store";

export function useReady(): ReadySetup | null {
  const settings = usePane((state) => state.settings);
  const samples = usePane((state) => state.samples);
  const boundary = usePane((state) => state.boundary);
  const covariateGrids = usePane((state) => state.covariateGrids);
  return isUsable(samples) ? { settings, samples, boundary, covariateGrids } : null;
}

export function currentReady(): ReadySetup | null {
  const { settings, samples, boundary, covariateGrids } = usePane.getState();
  return isUsable(samples) ? { settings, samples, boundary, covariateGrids } : null;
}
