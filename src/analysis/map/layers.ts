import { formatNumber } from "../../cells/number-format";
import { thresholdOf } from "../calls/options";
import { valueUnit } from "../heading-units";
import type { Settings } from "../settings";
import type { Setup } from "../setup";

export type Layer = Settings["map"]["layer"];

export const layerNames: Record<Layer, string> = {
  estimate: "Estimate",
  sd: "Standard deviation",
  probability: "Exceedance probability",
  variance: "Kriging variance",
  lower: "Lower limit",
  upper: "Upper limit",
  median: "Median",
  count: "Samples used",
  simulation: "Simulation",
  "inverse-distance": "Inverse distance",
  trend: "Trend surface",
};

/** The kind of colour scale that a quantity needs. */
export type Palette = "value" | "spread" | "probability" | "signed";

export interface Legend {
  title: string;
  label: string;
  palette: Palette;
}

export function legendOf(setup: Setup, layer: Layer): Legend {
  const [name] = setup.samples.values.names;
  const isIndicator = setup.settings.data.transform === "indicator";
  const title = `${layerNames[layer]} of ${name}`;
  if (layer === "probability" || (layer === "estimate" && isIndicator)) {
    const threshold = formatNumber(thresholdOf(setup), 6);
    return {
      title: `${layerNames.probability}: ${name} above ${threshold}`,
      label: `P(${name} > ${threshold})`,
      palette: "probability",
    };
  }
  if (layer === "sd" || layer === "variance") {
    // An indicator has no unit.
    const unit = isIndicator ? null : valueUnit(name);
    const suffix = unit ? ` (${unit})${layer === "variance" ? "²" : ""}` : "";
    return { title, label: layerNames[layer] + suffix, palette: "spread" };
  }
  if (layer === "count") return { title: layerNames.count, label: "Samples", palette: "spread" };
  return { title, label: name, palette: "value" };
}
