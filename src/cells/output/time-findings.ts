import { groupBy } from "es-toolkit";
import {
  CORES,
  krigingSeconds,
  pairsWithin,
  validationSeconds,
  variogramSeconds,
  type KrigingWork,
  type TargetWork,
} from "../../core/checks/work";
import type { Coordinates } from "../../core/geometry/coordinates";
import { limits } from "../../core/limits";
import { DEFAULT_CLASS_COUNT, defaultCutoff } from "../../core/variogram/classes";
import type { FunctionOptions } from "../options/option-values";
import { DEFAULT_NEAREST } from "../options/search";
import { formatRounded, pluralise, roughDuration } from "../wording";
import type { Finding } from "./findings";

/** A shorter job is not worth a finding. */
const LONG_SECONDS = 30;
/** An option is named if it is this many times quicker. */
const MIN_GAIN = 2.5;
const MAX_NAMED = 3;
/** Among coarser maps and shorter variograms, the first that takes no more than this is named. */
const QUICK_SECONDS = 15;
const ROUND_CELLS = [1000, 500, 200, 100, 50, 20, 10];

/** Another way to do a job. */
interface Alternative extends Pick<Finding, "advice"> {
  /** To follow "with". */
  change: string;
  seconds: number;
}

/** The warning about a long job, with the first few alternatives that are much quicker. None if the job is short. */
function longJob(job: string, seconds: number, alternatives: () => Alternative[], remark = ""): Finding[] {
  if (seconds < LONG_SECONDS) return [];
  const quicker = alternatives()
    .filter((each) => MIN_GAIN * each.seconds <= seconds)
    .slice(0, MAX_NAMED);
  const times = Object.entries(groupBy(quicker, (each) => roughDuration(each.seconds))).map(
    ([time, group]) => `${time} with ${group.map(({ change }) => change).join(" or with ")}`,
  );
  const remedy = quicker.length > 0 ? `It would take ${times.join(", or ")}.` : "Fewer samples would be quicker.";
  const text = `${job} would take ${roughDuration(seconds)} on ${CORES} cores. ${remedy} ${remark}`.trim();
  return [{ level: "Warning", text, isForecast: true, advice: quicker.find(({ advice }) => advice)?.advice }];
}

/** Other searches and models, for any job that `secondsFor` times. */
function otherKrigings(
  kriging: KrigingWork,
  { radius, min = 1 }: FunctionOptions,
  secondsFor: (kriging: KrigingWork) => number,
) {
  const { samples, neighbourhoods = [samples] } = kriging;
  const nearest = Math.max(DEFAULT_NEAREST, min);
  const fewer = neighbourhoods.map((size) => Math.min(size, nearest));
  const alternatives: Alternative[] = [
    {
      change: `nearest=${nearest}`,
      seconds: secondsFor({ ...kriging, neighbourhoods: fewer }),
      advice: { nearest },
    },
  ];
  if (samples <= limits.samplesAtOnce) {
    const change = radius === undefined ? "nearest=all" : "nearest=all and no radius";
    alternatives.push({ change, seconds: secondsFor({ ...kriging, neighbourhoods: undefined }) });
  }
  return [
    ...alternatives,
    { change: "one spherical structure", seconds: secondsFor({ ...kriging, model: undefined }) },
  ];
}

/** The first alternative that is quick, or else the last. */
const firstQuick = (alternatives: Alternative[]): Alternative[] =>
  [alternatives.find(({ seconds }) => seconds <= QUICK_SECONDS) ?? alternatives.at(-1) ?? []].flat();

export interface MapWork extends Omit<TargetWork, "targets" | "isMap"> {
  /** The nodes along x and y. Absent if the samples can't be mapped. */
  size?: number[];
  /** Whether `output=estimate` would need the variance too. */
  estimateNeedsVariance: boolean;
}

/** Where there can be no map, the forecast is for so many targets. */
const USUAL_TARGETS = 1000;

export function krigingTimeFindings(
  kriging: KrigingWork,
  { size, ...map }: MapWork,
  options: FunctionOptions,
): Finding[] {
  const work = { ...map, isMap: size !== undefined, targets: size ? size[0] * size[1] : USUAL_TARGETS };
  const secondsWith = (changes: Partial<TargetWork>): number => krigingSeconds(kriging, { ...work, ...changes });
  const longer = Math.max(0, ...(size ?? []));
  const coarser = ROUND_CELLS.filter((cells) => cells < longer).map((cells) => ({
    change: `cells=${cells}${options.step === undefined ? "" : " in place of step"}`,
    seconds: secondsWith({ targets: work.targets * (cells / longer) ** 2 }),
  }));
  const isSizeGiven = (options.cells ?? options.step) !== undefined;
  const alternatives = (): Alternative[] => [
    ...(isSizeGiven ? firstQuick(coarser) : []),
    ...otherKrigings(kriging, options, (other) => krigingSeconds(other, work)),
    { change: "output=estimate", seconds: secondsWith({ needsVariance: map.estimateNeedsVariance }) },
    { change: "no block", seconds: secondsWith({ points: 1, krigesPoints: false }) },
  ];
  const job = size
    ? `A map of ${size.map((count) => count.toLocaleString("en")).join(" × ")} nodes`
    : `Kriging ${pluralise(USUAL_TARGETS, "target")}`;
  return longJob(
    job,
    secondsWith({}),
    alternatives,
    options.mask && options.mask !== "none" ? "The mask saves some of that." : "",
  );
}

export function validationTimeFindings(kriging: KrigingWork, options: FunctionOptions): Finding[] {
  const { folds } = options;
  return longJob("Cross-validation", validationSeconds(kriging, folds), () => [
    { change: "no folds", seconds: validationSeconds(kriging) },
    ...otherKrigings(kriging, options, (other) => validationSeconds(other, folds)),
  ]);
}

/** For the default classes. A variogram `isSlow` if it has a direction or the robust estimator, which no kernel serves. */
export function variogramTimeFindings(locations: Coordinates, isSlow: boolean): Finding[] {
  const kind = isSlow ? "slowPair" : "pair";
  if (variogramSeconds(locations.count ** 2 / 2, kind) < LONG_SECONDS) return [];
  const cutoff = defaultCutoff(locations);
  if (cutoff === 0) return [];
  const pairs = pairsWithin(locations, cutoff);
  const shorter = () =>
    [2, 5, 10, 20, 50].map((times) => {
      const width = formatRounded(cutoff / times / DEFAULT_CLASS_COUNT, 1);
      return {
        change: `a lag_width of ${width} and a lag_count of ${DEFAULT_CLASS_COUNT}`,
        seconds: variogramSeconds(pairsWithin(locations, Number(width) * DEFAULT_CLASS_COUNT), kind),
      };
    });
  const forMap = variogramSeconds(pairs, "mapPair");
  return longJob(
    `A variogram of ${pluralise(locations.count, "sample")}`,
    variogramSeconds(pairs, kind),
    () => [
      ...firstQuick(shorter()),
      { change: "a tenth of the samples", seconds: variogramSeconds(pairs / 100, kind) },
    ],
    `VARIOMAP would take ${roughDuration(forMap)}. AUTOFIT needs no variogram, and takes seconds.`,
  );
}
