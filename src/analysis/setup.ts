import type { Model } from "../core/models/model";
import { isUsable, type UsableSamples } from "./samples";
import { usePane } from "../taskpane/state/store";
import type { Setup } from "./calls/options";

/** A setup whose samples can be calculated with. */
export interface Ready extends Setup {
  samples: UsableSamples;
}

export interface Modelled extends Ready {
  model: Model;
}

export function useReady(): Ready | null {
  const settings = usePane((state) => state.settings);
  const samples = usePane((state) => state.samples);
  return isUsable(samples) ? { settings, samples } : null;
}

export function currentReady(): Ready | null {
  const { settings, samples } = usePane.getState();
  return isUsable(samples) ? { settings, samples } : null;
}
