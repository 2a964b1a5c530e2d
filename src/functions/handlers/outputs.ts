import type { Cell } from "../../cells/cell";
import { outputCells } from "../../cells/output/estimates";
import type { PointSet } from "../../core/data/samples";
import { outputsOf, type Output } from "../../core/kriging/outputs";
import type { Detail } from "../../core/kriging/setup";
import type { Control } from "../../workers/control";
import { krige, transformedBlocks } from "../../workers/kriging";
import type { PreparedKriging } from "./kriging-setup";

/** Kriges the targets, and looks up a target's cell for each output. */
export async function krigeOutputs(
  control: Control,
  { setup, outputOptions }: PreparedKriging,
  targets: PointSet,
  { outputs, detail }: { outputs: Output[]; detail: Detail },
): Promise<(target: number, output: number) => Cell> {
  const estimates = await krige(setup, targets, detail, control);
  const { backTransform, confidence, threshold } = outputOptions;
  const { block } = setup;
  if (!block || !backTransform?.transform) {
    const readers = outputsOf(estimates, outputOptions);
    return outputCells(setup, estimates, outputs, (target, output) => readers[outputs[output]](target));
  }
  const query = { block, targets, blocks: estimates, backTransform, outputs, confidence, threshold };
  const cells = await transformedBlocks(setup, query, control);
  return outputCells(setup, estimates, outputs, (target, output) => cells[target * outputs.length + output]);
}
