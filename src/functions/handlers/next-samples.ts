import { median } from "d3-array";
import type { Argument, Rows } from "../../cells/cell";
import { boundaryIn } from "../../cells/input/boundary";
import { AXES, locationsFor } from "../../cells/input/geometry";
import { isOmitted } from "../../cells/input/range";
import { readNumber, wholeNumber } from "../../cells/input/scalars";
import { tableWithHeader } from "../../cells/layout";
import { targetErrors } from "../../cells/output/estimates";
import { pluralise } from "../../cells/wording";
import { boundingBox } from "../../core/geometry/coordinates";
import { wrapLongitude } from "../../core/geometry/sphere";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import type { Call } from "./run-handler";

interface NextArguments extends SampleArguments {
  boundary: Argument;
  count: Argument;
  model: Argument;
}

export async function nextSampleRows(call: Call, args: NextArguments): Promise<Rows> {
  const options = { transform: isOmitted(args.model) ? "auto" : "none", ...optionsFor(call, args.options) } as const;
  const count = readNumber("count", args.count, wholeNumber(1, limits.picks));
  const samples = await samplesFor(call, args, options);
  const boundary = await paced(boundaryIn(args.boundary, samples, options), call);
  const { setup, pointsAt, outputOptions } = await prepareKriging(call, samples, args.model, options);
  const { coordinates, cells, weights } = await run(
    "designNodes",
    { boundary, model: setup.model, search: setup.search, samples: samples.coordinates },
    call,
  );
  const nodes = await pointsAt({ locations: await paced(locationsFor(coordinates, samples.geometry), call) });
  const { spacing = 0, threshold } = options;
  const error = (samples.errors && median(samples.errors)) ?? 0;
  const query = { setup, nodes, cells, weights, count, spacing, error, outputOptions };
  const { picks, failed, isCertain } = await run("nextSamples", query, call);

  if (failed) throw new Refusal(`boundary: part of it can't be kriged. ${targetErrors(setup, failed)(0)?.message}`);
  if (isCertain) {
    throw new Refusal(
      threshold === undefined
        ? "model: it leaves no variance inside the boundary, so no sample would add anything. Check the model."
        : `options: all the ground is certain to lie on one side of threshold=${threshold}, so no sample would add anything. Check its units, or leave it out.`,
    );
  }
  if (picks.length < count) {
    const room = picks.length === 0 ? "no place" : `room for only ${pluralise(picks.length, "new sample")}`;
    throw new Refusal(
      `options: spacing=${spacing} leaves ${room} inside the boundary. Use a smaller spacing${picks.length ? ", or a lower count" : ""}.`,
    );
  }
  // Longitudes run as the samples' do: from −180, or from 0.
  const west = boundingBox(samples.coordinates).max[0] > 180 ? 0 : -180;
  const rows = picks.map(({ node, left }) => {
    const [x, ...others] = coordinates.data.subarray(3 * node, 3 * node + coordinates.dimensions);
    return [boundary.inDegrees ? wrapLongitude(x, west) : x, ...others, left];
  });
  return tableWithHeader([...AXES.slice(0, coordinates.dimensions), "Uncertainty left"], rows);
}
