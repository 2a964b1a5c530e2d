import { KNOBS_OF, stretchKnobs, withStretch, type Stretch } from "./anisotropy";
import type { Candidate } from "./candidates";
import type { Likelihood } from "./likelihood";
import { ROUGHLY, type Scored, type Tuner } from "./optimiser";

export interface Choice {
  best: Scored;
  /** Whether it suits the samples better than a pure nugget does, beyond chance. */
  hasStructure: boolean;
  /** How much outliers and skew made it discount the evidence: 1 for normal data. */
  tailWeight: number;
}

export interface Contest {
  candidates: Candidate[];
  /** Slow ones, fitted only once the anisotropy is settled. */
  latecomers: Candidate[];
  /** The kinds of anisotropy to try, and whether to keep them whatever the evidence. */
  stretches: Stretch[];
  forced: boolean;
  /** Whether an anisotropy is drawn towards isotropy, the more the nearer it came to being left out. */
  cautious: boolean;
}

/** The gain in −2 log L that a sill and a range make on unrelated values about one time in twenty. */
const CHANCE = 4;
/** Schwarz's criterion admits too much from a few samples, so they are priced as this many. */
const FEWEST = 30;
/** An anisotropy that only just passes was probably helped by chance, and loses this part of its logarithm. */
const CAUTION = 0.75;

/** The likeliest candidate, with each kind of anisotropy that earns its parameters by Schwarz's criterion (BIC). */
export function choose(tuner: Tuner, likelihood: Likelihood, contest: Contest): Choice {
  const { candidates, latecomers, stretches, forced, cautious } = contest;
  const prices = [...candidates, ...latecomers].map(({ price }) => price);
  let fits = candidates.map(({ kinds }) => tuner.fit(kinds, {}, ROUGHLY));
  const tailWeight = likelihood.tailWeight(tuner.model(fits[0]));
  const winner = (): Scored => {
    const costs = fits.map(({ cost }, k) => cost / tailWeight + prices[k]);
    return fits[costs.findIndex((cost) => cost <= Math.min(...costs) + 1e-6)];
  };

  for (const stretch of stretches) {
    const plain = winner();
    const stretched = withStretch(tuner, plain, stretch);
    const price = KNOBS_OF[stretch].length * Math.log(Math.max(likelihood.freedom, FEWEST)) * tailWeight;
    const gain = plain.misfit - stretched.misfit;
    if (!forced && !(gain > price)) continue;
    const knobs = stretchKnobs(stretched.knobs);
    const kept = cautious && !forced ? 1 - (CAUTION * price) / gain : 1;
    for (const name of KNOBS_OF[stretch]) knobs[name] = kept * (knobs[name] ?? 0);
    fits = fits.map((fit) =>
      fit === plain ? tuner.refine(tuner.try(stretched, knobs), knobs, ROUGHLY) : tuner.fit(fit.kinds, knobs, ROUGHLY),
    );
  }

  const settled = stretchKnobs(winner().knobs);
  fits.push(...latecomers.map(({ kinds }) => tuner.fit(kinds, settled, ROUGHLY)));
  const best = tuner.refine(winner(), cautious ? settled : {});
  return { best, tailWeight, hasStructure: tuner.fit([]).misfit - best.misfit > CHANCE };
}
