import { Refusal } from "../../../core/refusal";
import type { Sample } from "../../../reports/answer-sheet/exercise";
import type { ExerciseSource } from "../../../reports/answer-sheet/sources";
import { modelOf, type Scene } from "./explorer/scene";

export function sceneSource(scene: Scene): ExerciseSource {
  const samples = scene.samples.map(({ x, y, value }, index) => ({
    name: `Sample ${index + 1}`,
    coordinates: [x, y],
    value,
  }));
  function distinctSamples(): Sample[] {
    if (new Set(samples.map(({ coordinates }) => String(coordinates))).size === samples.length) return samples;
    throw new Refusal("Two samples are at one place, which MINVERSE can’t solve. Move one of them, under Weights.");
  }
  const { target, mean } = scene;
  const headers = ["x", "y", "Value"];
  return {
    headers,
    count: samples.length,
    nearest: distinctSamples,
    target: [target.x, target.y],
    model: modelOf(scene),
    mean,
  };
}
