import type { Finding } from "../../../cells/output/findings";
import { addMissing, chooseGeometry, chooseMethod, chooseTransform, swapAxes } from "../../state/choices";
import { change } from "../../state/store";

export interface Remedy {
  label: string;
  apply: () => void;
}

/** A button that applies a finding's advice, since the pane has nowhere to type options. */
export function remedyFor(advice: Finding["advice"] = {}): Remedy | null {
  const { missing, geometry, drift, transform, search, nearest } = advice;
  if (missing)
    return {
      label: missing[0] === "none" ? "It is a real number" : `Skip ${missing[0]}`,
      apply: () => addMissing(missing),
    };
  if (advice.swapAxes) return { label: "Swap X and Y", apply: swapAxes };
  if (geometry === "lonlat") return { label: "Read as degrees", apply: () => chooseGeometry("lonlat") };
  if (transform === "log") return { label: "Take logarithms", apply: () => chooseTransform("log", null) };
  if (search) return { label: "Search on the ellipse", apply: () => change("kriging", { search }) };
  if (nearest) return { label: `Use the nearest ${nearest}`, apply: () => change("kriging", { nearest }) };
  if (drift === "linear") {
    return { label: "Allow for the trend", apply: () => chooseMethod({ method: "universal", drift }) };
  }
  return null;
}
