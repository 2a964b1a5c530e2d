import { semivariogram } from "../../../core/models/evaluate";
import type { Model } from "../../../core/models/model";
import type { Setup } from "../../../analysis/calls/options";
import { seriesColors } from "../plots/colors";
import type { Frame } from "../plots/frame";
import type { Key } from "../plots/legends";
import { Curve } from "../plots/marks";
import { azimuthsOf } from "../../../analysis/variogram/classes";
import { majorDirection, seenAlong, type Direction } from "../../../analysis/model/structures";

/** The directions of the variograms shown; none if all directions are taken together. */
export function variogramDirections(setup: Setup): Direction[] {
  const dip = setup.samples.dimensions === 3 ? (setup.settings.variogram.dip ?? 0) : 0;
  return azimuthsOf(setup).flatMap((azimuth) => (azimuth === null ? [] : [{ azimuth, dip }]));
}

/** The curves that show a model: one if it is isotropic, else one for each direction or axis. Handles sit on the first. */
export function plottedCurves(setup: Setup, model: Model): (Key & { direction: Direction | null })[] {
  const major = majorDirection(model);
  const directions = variogramDirections(setup);
  if (!major) return [{ label: "Model", color: "currentColor", direction: null }];
  if (directions.length > 0) {
    return directions.map((direction, index) => ({
      label: `Model, ${direction.azimuth}°`,
      color: seriesColors[index],
      direction,
    }));
  }
  return [
    { label: "Major axis", color: "currentColor", direction: major },
    { label: "Minor axis", color: "currentColor", width: 1, direction: { azimuth: major.azimuth + 90, dip: 0 } },
  ];
}

export function ModelCurves({ frame, setup, model }: { frame: Frame; setup: Setup; model: Model }) {
  return plottedCurves(setup, model).map(({ direction, color, width }, index) => (
    <Curve key={index} frame={frame} of={semivariogram(seenAlong(model, direction))} color={color} width={width} />
  ));
}
