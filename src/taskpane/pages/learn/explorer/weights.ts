import type { Cell } from "../../../../cells/cell";
import { modelTable } from "../../../../cells/models/model-writer";
import { Refusal } from "../../../../core/refusal";
import { call } from "../../../../functions/call";
import type { Control } from "../../../../workers/control";
import { calculation } from "../../../state/calculation";
import { modelOf, type Scene } from "./scene";

export interface KrigedTarget {
  weights: number[];
  estimate: number;
  variance: number;
}

export type SceneMethod = "simple" | "ordinary";

function numberOrRefusal(cell: Cell): number {
  if (typeof cell === "object") throw new Refusal(cell.message);
  return Number(cell);
}

/** The scene by both methods, from the worksheet functions. */
export async function krigeScene(scene: Scene, control?: Control): Promise<Record<SceneMethod, KrigedTarget>> {
  const coords = scene.samples.map(({ x, y }) => [x, y]);
  const values = scene.samples.map(({ value }) => [value]);
  const [target, model] = [[[scene.target.x, scene.target.y]], modelTable(modelOf(scene))];
  async function krige(prefix: "SK" | "OK", ...mean: number[]): Promise<KrigedTarget> {
    const [weights, [result]] = await Promise.all([
      call(`${prefix}WEIGHTS`, [coords, target, model], control),
      call(`${prefix}RIGE`, [coords, values, target, model, ...mean, "output=estimate variance"], control),
    ]);
    const [estimate, variance] = result.map(numberOrRefusal);
    return { weights: weights.flat().map(numberOrRefusal), estimate, variance };
  }
  const [simple, ordinary] = await Promise.all([krige("SK", scene.mean), krige("OK")]);
  return { simple, ordinary };
}

export const useWeights = calculation("Calculating the weights", (scene: Scene, control) => krigeScene(scene, control));

/** Whether a weight is below 0 by enough to show in three decimals. */
export const isNegative = (weight: number): boolean => weight <= -0.0005;

export const weightText = (weight: number): string => `${isNegative(weight) ? "−" : ""}${Math.abs(weight).toFixed(3)}`;

export const figureText = (figure: number): string => figure.toFixed(Math.abs(figure) >= 1 ? 2 : 4);
