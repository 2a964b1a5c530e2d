import { mean, variance } from "d3-array";
import { transformed, transformedName, variableOf } from "../../analysis/calls/variable";
import type { ReadySetup } from "../../analysis/setup";
import { diagonalOf } from "../../analysis/variogram/extent";
import { extentOf, roundTo } from "../../core/math/numbers";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { whyUnsupported, type Sample } from "./exercise";
import { nearestSamples } from "./nearest";

/** The source of an exercise's samples, with its default target, model and mean. */
export interface ExerciseSource {
  headers: string[];
  count: number;
  nearest: (target: number[], count: number) => Sample[];
  target: number[];
  model: Model;
  /** Given if the model is only a guess from the samples' variance and extent. */
  modelNote?: string;
  mean: number;
}

/** The middle of an axis, as a round number. */
function middleOf(axis: Float64Array): number {
  const [low, high] = extentOf(axis);
  const step = 10 ** Math.floor(Math.log10((high - low) / 10));
  return roundTo(Math.round((low + high) / 2 / step) * step, 12);
}

/** `ids` are the samples' own names, if they have any. */
export function dataSource(setup: ReadySetup, ids: string[] | null): ExerciseSource {
  const { samples, settings } = setup;
  const { x, y, z } = samples.points;
  const values = transformed(samples.points.values, variableOf(setup));
  const ownModel = ["ordinary", "simple"].includes(settings.kriging.method) ? settings.model : null;
  const guess: Model = [
    { type: "spherical", sill: roundTo(variance(values) || 1, 2), range: roundTo(diagonalOf(setup) / 2, 2) },
  ];
  const modelNote = settings.model
    ? "A rough guess, since the answer sheet can’t use the model on the Model page. Type your own."
    : "A rough guess. Type your own, or fit one on the Model page.";
  function nearest(target: number[], count: number): Sample[] {
    if (settings.data.geometry === "lonlat") {
      throw new Refusal("The answer sheet measures flat distances, and these are degrees. Use projected coordinates.");
    }
    if (values.some(Number.isNaN)) {
      throw new Refusal(
        "A value is too low for the transform, as 0 has no logarithm. Choose no transform, on the Data page.",
      );
    }
    return nearestSamples(samples, values, target, count, ids);
  }
  return {
    headers: [...samples.coords.names, transformedName(setup)],
    count: values.length,
    nearest,
    target: [x, y, z].slice(0, samples.dimensions).map(middleOf),
    ...(ownModel && !whyUnsupported(ownModel, samples.dimensions) ? { model: ownModel } : { model: guess, modelNote }),
    mean: settings.kriging.mean ?? roundTo(mean(values) ?? 0, 6),
  };
}
