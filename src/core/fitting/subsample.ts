import { pickSamples, type Samples } from "../data/samples";
import { permutation, randomStreams } from "../math/random";

/** At most `most` of the samples, drawn at random but alike every time. */
export function thinned(samples: Samples, most: number): Samples {
  const { count } = samples.locations;
  return count <= most
    ? samples
    : pickSamples(samples, permutation(count, randomStreams(1, 1)[0]).slice(0, most).sort());
}
