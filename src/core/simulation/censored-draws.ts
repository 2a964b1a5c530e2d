import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { CensoredSamples } from "../data/censoring";
import { pickSamples } from "../data/samples";
import { Fault } from "../estimates";
import { pseudoObservations } from "../kriging/censored";
import { instabilityMessage } from "../kriging/instability";
import { Kriger } from "../kriging/kriger";
import { Detail } from "../kriging/setup";
import { permutation, randomStreams } from "../math/random";
import { sequence } from "../math/row-matrix";
import { quantileBelow } from "../math/truncated-normal";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { ALL_SAMPLES } from "../search/search";

const NEAREST = 64;

/**
 * The samples' values in each realisation of a field whose mean is 0, for each sample in turn. The samples must be merged.
 * A censored one is drawn from its kriging distribution, truncated at its limit. It is kriged from the measurements, the
 * earlier draws, and the pseudo-observations of those still to be drawn, so their limits are allowed for too.
 */
export function drawCensored(censored: CensoredSamples, model: Model, generators: RandomGenerator[]): Float64Array {
  const { locations, sides, values: limits } = censored;
  const realisations = generators.length;
  const { values, errors } = pseudoObservations({ samples: censored, model, mean: 0 });
  const draws = new Float64Array(values.length * realisations);
  values.forEach((value, i) => draws.fill(value, i * realisations, (i + 1) * realisations));
  const toDraw = sequence(values.length).filter((i) => sides[i] !== 0);
  const path = permutation(toDraw.length, randomStreams(1, 1)[0]).map((k) => toDraw[k]);

  const setup = {
    samples: { locations, values, errors },
    model,
    mean: 0,
    search: { ...ALL_SAMPLES, nearest: NEAREST },
  };
  const kriger = new Kriger(setup, true);
  const { first } = kriger.problem;
  const { fault } = kriger.krige(pickSamples(censored, path), {
    detail: Detail.Weights,
    usable: (sample, k) => sample !== path[k],
    visit: (solver, k, _, { variance }) => {
      const { chosen, count } = solver.system;
      const [sample, deviation] = [path[k], Math.sqrt(variance[k])];
      const [side, limit] = [sides[sample], limits[sample]];
      generators.forEach((generator, r) => {
        let estimate = 0;
        for (let i = 0; i < count; i++) estimate += solver.weight(0, i) * draws[chosen[i] * realisations + r];
        const score = quantileBelow((side * (estimate - limit)) / deviation, 1 - uniformFloat64(generator));
        draws[sample * realisations + r] = deviation > 0 ? estimate - side * deviation * score : limit;
      });
      // From here on it is an exact sample.
      if (first.errors) first.errors[sample] = 0;
    },
  });
  kriger.release();
  if (fault.some((each) => each !== Fault.None)) throw new Refusal(instabilityMessage(setup));
  return draws;
}
