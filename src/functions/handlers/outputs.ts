import type { Cell } from "../../cells/cell";
import { outputCells } from "../../cells/output/estimates";
import type { PointSet } from "../../core/data/samples";
import { detailFor, outputsOf, type Output } from "../../core/kriging/outputs";
import { shareOf, type Control } from "../../workers/control";
import { blockKrigingShare, krige, transformedBlocks } from "../../workers/kriging";
import type { PreparedKriging } from "./kriging-setup";

/** Kriges the targets, and looks up a target's cell for each output. */
export async function krigeOutputs(
  control: Control,
  { setup, outputOptions }: PreparedKriging,
  targets: PointSet,
  outputs: Output[],
): Promise<(target: number, output: number) => Cell> {
  const { backTransform, confidence, threshold } = outputOptions;
  const { block } = setup;
  const detail = detailFor(outputs, outputOptions, !!block);
  if (!block || !backTransform?.transform) {
    const estimates = await krige(setup, targets, detail, control);
    const readers = outputsOf(estimates, outputOptions);
    return outputCells(setup, estimates, outputs, (target, output) => readers[outputs[output]](target));
  }
  const share = blockKrigingShare(setup, block, detail);
  const estimates = await krige(setup, targets, detail, shareOf(control, 0, share));
  const query = { block, targets, blocks: estimates, backTransform, outputs, confidence, threshold };
  const cells = await transformedBlocks(setup, query, shareOf(control, share, 1));
  return outputCells(setup, estimates, outputs, (target, output) => cells[target * outputs.length + output]);
}
