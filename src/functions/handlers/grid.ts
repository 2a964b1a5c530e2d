import type { Argument, Rows } from "../../cells/cell";
import { isBoundaryOmitted, zonesIn } from "../../cells/input/boundary";
import { buildInChunks } from "../../cells/input/chunks";
import { locationsFor } from "../../cells/input/geometry";
import { rowsWhere } from "../../cells/input/numbers";
import { snapToSamples } from "../../cells/input/snapping";
import { buildRows, indexByRecord } from "../../cells/layout";
import { gridFor, type GridNodes } from "../../cells/options/grid";
import { hasSquareCells } from "../../cells/options/grid-cells";
import type { FunctionOptions } from "../../cells/options/option-values";
import { withinLimits } from "../../cells/output/censored-targets";
import { readOutputs } from "../../cells/output/estimates";
import { pickRows } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { sharedResult } from "../../workers/shared-results";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import { krigeOutputs } from "./outputs";
import type { Call } from "./run-handler";

const MAX_CACHED_NODES = 100_000;

function maskOf(call: Call, mask: FunctionOptions["mask"], { samples, nodes, xs, ys }: GridNodes, inDegrees: boolean) {
  if (mask === "hull") return run("withinHull", { samples, targets: nodes, inDegrees }, call);
  if (mask !== "near") return undefined;
  // It is cached, since it stays the same while a model is changed.
  const query = { samples, xs, ys, inDegrees };
  const find = (control: Control) => run("nearSamples", query, control);
  return nodes.count > MAX_CACHED_NODES ? find(call) : sharedResult(["nearSamples", query], call, find);
}

export async function krigeMap(
  call: Call,
  args: SampleArguments & { model: Argument; boundary?: Argument },
): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const outputs = readOutputs(options);
  if (outputs.length > 1)
    throw new Refusal(`options: a map shows one output, and this has ${outputs.length}. Use a KRIGGRID for each.`);
  const samples = await samplesFor(call, args, options);
  const boundary = isBoundaryOmitted(args.boundary)
    ? undefined
    : await paced(zonesIn(args.boundary, options, samples), call);
  const mapped = { ...samples, covers: boundary?.box };
  const squareGrid = await paced(gridFor(mapped, options, call), call);
  const prepared = await prepareKriging(call, samples, args.model, options, { outputs });
  const grid = hasSquareCells(mapped, options, prepared.setup.model, prepared.hasMixedUnits)
    ? squareGrid
    : await paced(gridFor(mapped, options, call, false), call);
  const { xs, ys, nodes } = grid;
  const inMask = await maskOf(call, options.mask, grid, samples.geometry === "lonlat");
  const inBoundary = boundary && (await run("withinBoundary", { boundary, points: nodes }, call));
  const rows =
    (inMask ?? inBoundary) && rowsWhere(nodes.count, (node) => inMask?.[node] !== 0 && inBoundary?.[node] !== 0);
  const indices = rows && indexByRecord({ records: nodes.count, rows });
  const kept =
    rows &&
    (await paced(
      buildInChunks(rows.length, (from, to) => pickRows(nodes, rows.subarray(from, to))),
      call,
    ));
  const points = await paced(locationsFor(kept ?? nodes, samples.geometry), call);
  const locations = await paced(snapToSamples(points, samples.locations), call);
  const cellOf = await krigeOutputs(call, prepared, await prepared.pointsAt({ locations }), outputs);
  const limited = withinLimits(cellOf, { outputs, targets: locations, samples }, options);
  const map = buildRows(ys.length + 1, xs.length + 1, (row, column) => {
    if (row === 0 || column === 0) return (row === 0 ? xs[column - 1] : ys[row - 1]) ?? "";
    const node = (row - 1) * xs.length + column - 1;
    const target = indices ? indices[node] : node;
    return target < 0 ? "" : limited(target, 0);
  });
  return paced(map, call);
}
