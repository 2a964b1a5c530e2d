import { isUsable } from "../../analysis/samples";
import type { Ready } from "../../analysis/setup";
import { usePane } from "./store";

export function useReady(): Ready | null {
  const settings = usePane((state) => state.settings);
  const samples = usePane((state) => state.samples);
  return isUsable(samples) ? { settings, samples } : null;
}

export function currentReady(): Ready | null {
  const { settings, samples } = usePane.getState();
  return isUsable(samples) ? { settings, samples } : null;
}
