import { pickSamples, type Samples } from "../data/samples";
import { permutation, streams } from "../math/random";

/** At most `most` of the samples, drawn at random but alike every time. */
export function thinned(samples: Samples, most: number): Samples {
  const { count } = samples.places;
  return count <= most ? samples : pickSamples(samples, permutation(count, streams(1, 1)[0]).slice(0, most).sort());
}
