import { pickSamples, type Samples } from "../data/samples";
import { permutation, randomStreams } from "../math/random";

/** A random subset of at most `maxCount` samples. The seed is fixed, so it is the same every time. */
export function subsample(samples: Samples, maxCount: number): Samples {
  const { count } = samples.locations;
  return count <= maxCount
    ? samples
    : pickSamples(samples, permutation(count, randomStreams(1, 1)[0]).slice(0, maxCount).sort());
}
