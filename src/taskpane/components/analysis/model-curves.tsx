import { modelCurves } from "../../../analysis/model/curves";
import { modelAlong, type Bearing } from "../../../analysis/model/structures";
import type { Setup } from "../../../analysis/setup";
import { semivariogram } from "../../../core/models/evaluate";
import type { Model } from "../../../core/models/model";
import { seriesColors } from "../plots/colors";
import type { Frame } from "../plots/frame";
import type { Key } from "../plots/legends";
import { Curve } from "../plots/marks";

/** The model's curves with their strokes. Handles sit on the first. */
export function plottedCurves(setup: Setup, model: Model): (Key & { direction: Bearing | null })[] {
  return modelCurves(setup, model).map(({ label, direction, along }, index) => ({
    label,
    direction,
    color: along === "variogram" ? seriesColors[index] : "currentColor",
    width: along === "minor axis" ? 1 : undefined,
  }));
}

export function ModelCurves({ frame, setup, model }: { frame: Frame; setup: Setup; model: Model }) {
  return plottedCurves(setup, model).map(({ direction, color, width }, index) => (
    <Curve key={index} frame={frame} of={semivariogram(modelAlong(model, direction))} color={color} width={width} />
  ));
}
