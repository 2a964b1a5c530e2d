import type { Argument, Rows } from "../../cells/cell";
import { between, optionalNumber, wholeNumber } from "../../cells/input/scalars";
import { targetsIn } from "../../cells/input/targets";
import { alignedRows, notAvailable, requireAlignedResultFits, tableWithHeader } from "../../cells/layout";
import { searchFor } from "../../cells/options/search";
import { tooFewSamplesError } from "../../cells/output/estimates";
import { termName, termPowers } from "../../core/math/polynomial";
import { run } from "../../workers/jobs";
import { inverseDistance } from "../../workers/kriging";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { coreSamples } from "./autofit";
import { polynomialTrend } from "./drift";
import { withExpectedValuesInOwnUnits } from "./expected-values";
import type { Call } from "./run-handler";

type SurfaceArguments = Record<"coords" | "values" | "degree", Argument>;

async function surfaceFor(call: Call, args: SurfaceArguments) {
  const degree = optionalNumber("degree", args.degree, wholeNumber(1, 3)) ?? 1;
  const samples = await samplesFor(call, args, {});
  const { form, regressors, regressorsAt } = await polynomialTrend(
    call,
    `trend surface of degree ${degree}`,
    degree,
    samples,
  );
  return { samples, regressorsAt, data: { form, regressors, values: samples.values } };
}

export async function trendSurface(call: Call, args: SurfaceArguments & { targets: Argument }): Promise<Rows> {
  const { samples, regressorsAt, data } = await surfaceFor(call, args);
  const targets = await paced(targetsIn(args.targets, samples, {}), call);
  requireAlignedResultFits(targets, 1, call, "Use fewer targets.");
  const heights = await run("surfaceAt", { ...data, targets: await regressorsAt(targets.locations) }, call);
  return paced(
    alignedRows(targets, ["Trend"], (target) => heights[target]),
    call,
  );
}

export async function trendCoefficients(call: Call, args: SurfaceArguments): Promise<Rows> {
  const { data } = await surfaceFor(call, args);
  const { coefficients, explained } = await run("coefficients", data, call);
  return tableWithHeader(
    ["Term", "Coefficient"],
    [
      ...termPowers(data.form).map((powers, term) => [termName(powers, data.form.names), coefficients[term]]),
      [
        "R²",
        Number.isFinite(explained)
          ? explained
          : notAvailable("The values are all the same, so there is no variance to explain."),
      ],
    ],
  );
}

export async function inverseDistanceRows(
  call: Call,
  args: SampleArguments & Record<"targets" | "power", Argument>,
): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const power = optionalNumber("power", args.power, between(0, 100)) ?? 2;
  const samples = await withExpectedValuesInOwnUnits(call, await samplesFor(call, args, options));
  const targets = await paced(targetsIn(args.targets, samples, options), call);
  requireAlignedResultFits(targets, 1, call, "Use fewer targets.");
  const search = searchFor(options, samples, samples.locations.count);
  const { estimate, fault, count } = await inverseDistance(
    { power, search, samples: coreSamples(samples) },
    targets.locations,
    call,
  );
  return paced(
    alignedRows(targets, ["Estimate"], (i) => (fault[i] ? tooFewSamplesError(search, count[i]) : estimate[i])),
    call,
  );
}
