import type { Argument, Rows } from "../../cells/cell";
import { targetsIn } from "../../cells/input/targets";
import { requireResultFits } from "../../cells/layout";
import { requireSill } from "../../cells/models/model-checks";
import { targetErrors } from "../../cells/output/estimates";
import { workedRows } from "../../cells/output/worked-solution";
import { pluralise } from "../../cells/wording";
import { limits } from "../../core/limits";
import { hasSill } from "../../core/models/evaluate";
import { Refusal } from "../../core/refusal";
import { datasetOf, run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import type { Call } from "./run-handler";

const tooMany = (count: number): Refusal =>
  new Refusal(
    `coords: the worked solution would have ${pluralise(count, "sample")}, and can show ${limits.workedSamples}. Add an option such as nearest=12.`,
  );

export async function krigeSteps(
  call: Call,
  args: SampleArguments & Record<"target" | "model", Argument>,
): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  const target = await paced(targetsIn(args.target, samples, { missing: options.missing, name: "target" }), call);
  if (target.locations.count !== 1) {
    throw new Refusal(
      `target: the worked solution is for one target, and this has ${target.locations.count}. Select the coordinates of one.`,
    );
  }
  const { pointsAt, pseudoObservations, ...prepared } = await prepareKriging(call, samples, args.model, options);
  // The worked solution is for exact samples, so a censored one is its expected value.
  const values = pseudoObservations?.expected ?? samples.values;
  const setup = { ...prepared.setup, samples: { ...prepared.setup.samples, values, errors: undefined } };
  const used = Math.min(samples.locations.count, setup.search.nearest);
  if (used > 2 * limits.workedSamples && setup.search.radius === Infinity) throw tooMany(used);
  if (options.form === "covariance") requireSill(setup.model, "form=covariance", "form=variogram");
  const inSemivariances = options.form === "variogram" || !hasSill(setup.model);
  if (inSemivariances && setup.mean !== undefined) {
    throw new Refusal(
      "options: simple kriging can't be written in semivariances, as its weights needn't sum to one. Use form=covariance.",
    );
  }
  const query = { target: await pointsAt(target), inSemivariances, most: limits.workedSamples };
  const solved = await run("workedSolution", query, call, datasetOf("kriger", setup));
  if ("tooMany" in solved) throw tooMany(solved.tooMany);
  const { check, working } = solved;
  if (!working) throw new Refusal(`target: ${targetErrors(setup, check)(0)?.message}`);
  const rows = workedRows(
    { setup, samples: { ...samples, values }, target: target.coordinates, inSemivariances },
    working,
  );
  requireResultFits(rows.length, rows[0].length, call, "Use a smaller nearest.");
  return rows;
}
