import type { Finding } from "../../../cells/output/findings";
import { chooseGeometry, chooseMethod, chooseMissing, chooseTransform } from "../../state/choices";

export interface Remedy {
  label: string;
  apply: () => void;
}

/** A button that applies a finding's advice, since the pane has nowhere to type options. */
export function remedyFor({ missing, geometry, drift, transform }: Finding["advice"] = {}): Remedy | null {
  if (missing !== undefined) return { label: `Skip ${missing}`, apply: () => chooseMissing(missing) };
  if (geometry === "lonlat") return { label: "Read as degrees", apply: () => chooseGeometry("lonlat") };
  if (transform === "log") return { label: "Take logarithms", apply: () => chooseTransform("log", null) };
  if (drift === "linear") {
    return { label: "Allow for the trend", apply: () => chooseMethod({ method: "universal", drift }) };
  }
  return null;
}
