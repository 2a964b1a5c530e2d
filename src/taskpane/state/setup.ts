import { isUsable } from "../../analysis/samples";
import type { ReadySetup } from "../../analysis/setup";
import { distanceLabel } from "../../analysis/site/units";
import { usePane } from "./store";

export function useReady(): ReadySetup | null {
  const settings = usePane((state) => state.settings);
  const samples = usePane((state) => state.samples);
  const boundary = usePane((state) => state.boundary);
  const covariateGrids = usePane((state) => state.covariateGrids);
  return isUsable(samples) ? { settings, samples, boundary, covariateGrids } : null;
}

/** "Distance", with its unit if the headings give one. */
export const useDistanceLabel = (): string =>
  usePane(({ settings, samples }) => (samples ? distanceLabel({ settings, samples }) : "Distance"));

export function currentReady(): ReadySetup | null {
  const { settings, samples, boundary, covariateGrids } = usePane.getState();
  return isUsable(samples) ? { settings, samples, boundary, covariateGrids } : null;
}
