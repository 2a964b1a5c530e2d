import { max, min, range, sum } from "d3-array";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { roundTo } from "../../core/math/numbers";
import { randomStreams } from "../../core/math/random";
import { isIsotropic } from "../../core/models/anisotropy";
import { totalSill } from "../../core/models/evaluate";
import type { Structure } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { curvesIn, type Exercise } from "../answer-sheet/exercise";
import { slipsAt } from "./slips";
import { allowanceFor, differ, largestIn, ROUND_OFF } from "./tolerance";
import { rightMethod, stepsOf, valuesOf, workOut, type Table, type WorkedStep, type Working } from "./working";

/** Draws a number evenly between two. */
type Between = (low: number, high: number) => number;

/** Past this, three figures in the system leave none in the weights. */
const MAX_AMPLIFICATION = 1e5;
/** In allowances: how far apart two students' answers should be, and a slip's from the right one. */
const [STUDENTS_APART, SLIPS_APART] = [2, 6];
const MAX_DRAWS = 2000;

/** The power of ten that divides a length into at least so many parts. */
const stepFor = (length: number, parts: number) => 10 ** Math.floor(Math.log10(length / parts));
const toStep = (number: number, step: number) => roundTo(Math.round(number / step) * step, 14) + 0;
const apart = (a: number[], b: number[]) => Math.hypot(...a.map((at, axis) => at - b[axis]));
const placesOf = ({ samples, target }: Exercise) => [...samples.map(({ coordinates }) => coordinates), target];

/** Stretches the layout, and moves each point by a part of the way to its neighbour, so that a cluster stays one. */
function drawPlaces(exercise: Exercise, between: Between): number[][] | null {
  const places = placesOf(exercise);
  const extent = max(places.flatMap((a) => places.map((b) => apart(a, b)))) || curvesIn(exercise.model)[0]?.range || 1;
  const gaps = places.map((a) => min(places, (b) => apart(a, b) || undefined) ?? extent);
  const step = Math.min(stepFor(extent, 20), stepFor(Math.min(...gaps), 2));
  const lowest = exercise.target.map((_, axis) => Math.min(...places.map((place) => place[axis])));
  const stretch = between(0.8, 1.25);
  const moved = places.map((place, i) =>
    place.map((at, axis) => {
      const to = lowest[axis] + stretch * (at - lowest[axis]) + between(-1, 1) * Math.max(gaps[i] / 4, step);
      return toStep(lowest[axis] >= 0 ? Math.abs(to) : to, step);
    }),
  );
  const isCrowded = moved.some((a, i) => moved.some((b, j) => j < i && apart(a, b) < Math.min(gaps[i], gaps[j]) / 4));
  return isCrowded ? null : moved;
}

/** The values, then any known mean. Positive ones stay positive, fractions stay fractions, and indicators stay as they are. */
function drawValues(exercise: Exercise, between: Between): number[] {
  const values = valuesOf(exercise);
  const known = [...values, ...(exercise.mean === null ? [] : [exercise.mean])];
  const [low, high] = [Math.min(...known), Math.max(...known)];
  if (low < high && values.every((value) => value === 0 || value === 1)) return known;
  const spread = high - low || Math.sqrt(totalSill(exercise.model));
  const step = stepFor(spread, 15);
  const shift = between(low >= 0 ? -Math.min(spread, low / 2) : -spread, spread);
  return known.map((value) => {
    const moved = value + shift + between(-0.3, 0.3) * spread;
    const folded = low >= 0 && high <= 1 && spread <= 1 && moved > 1 ? 2 - moved : moved;
    return low >= 0 ? toStep(Math.abs(folded), step) || step : toStep(moved, step);
  });
}

function drawModel({ model }: Exercise, between: Between): Structure[] {
  const factor = (most: number) => most ** between(-1, 1);
  const level = factor(1.7);
  return model.map((structure) => {
    const { type, range, minor = range, azimuth = 0 } = structure;
    const [sill, stretch] = [roundTo(structure.sill * level * factor(1.2), 2), factor(1.3)];
    const varied = { type, sill, range: roundTo(range * stretch, 2) };
    if (isIsotropic(structure)) return varied;
    const ellipse = { ...varied, minor: roundTo(minor * stretch * factor(1.1), 2) };
    // The sheet has columns for an ellipse only while there is one.
    if (ellipse.minor === ellipse.range) ellipse.minor = roundTo(0.8 * ellipse.range, 2);
    // At a multiple of 45°, an azimuth measured from east can't be told from the right one or from exchanged ranges.
    const turned = toStep(azimuth + between(-20, 20), 5);
    return { ...ellipse, azimuth: (turned + (turned % 45 === 0 ? 5 : 0) + 720) % 180 };
  });
}

interface Candidate {
  exercise: Exercise;
  steps: WorkedStep[];
  answers: Working;
  allowances: Table[];
}

function solved(exercise: Exercise): Candidate {
  const steps = stepsOf(exercise);
  const answers = workOut(steps, rightMethod(exercise));
  return { exercise, steps, answers, allowances: steps.map((step) => allowanceFor(step, exercise, answers)) };
}

/** About how many times the inverse magnifies a relative error in the system. NaN if there is no inverse. */
function amplificationOf({ exercise: { samples }, answers: { system, inverse } }: Candidate): number {
  const amongSamples = (table: Table) => table.slice(0, samples.length).map((row) => row.slice(0, samples.length));
  return largestIn(amongSamples(system)) * largestIn(amongSamples(inverse));
}

function draw(exercise: Exercise, between: Between): Candidate | null {
  const places = drawPlaces(exercise, between);
  if (!places) return null;
  const [values, count] = [drawValues(exercise, between), exercise.samples.length];
  return solved({
    ...exercise,
    samples: exercise.samples.map(({ name }, i) => ({ name, coordinates: places[i], value: values[i] })),
    target: places[count],
    model: drawModel(exercise, between),
    mean: exercise.mean === null ? null : values[count],
  });
}

/** How many of the answers of earlier students would pass for this one's. A whole table counts for more than a number. */
function sharedAnswers({ steps, answers, allowances }: Candidate, earlier: Candidate[]): number {
  return sum(steps, ({ id, kind }, index) => {
    const sharers = sum(earlier, (other) =>
      Number(!differ(answers[id], other.answers[id], allowances[index], STUDENTS_APART)),
    );
    return sharers * (kind === "distances" ? 1000 : kind === "estimate" || answers[id].length > 2 ? 4 : 1);
  });
}

/** How many slips come too near to the right answer or to another slip's: at their own step, or in the result. */
function confusions({ exercise, steps, answers, allowances }: Candidate): number {
  const method = rightMethod(exercise);
  const differAt = (index: number, a: Working, b: Working, times: number) =>
    differ(a[steps[index].id], b[steps[index].id], allowances[index], times);
  const results = range(steps.length).filter((index) => ["estimate", "variance"].includes(steps[index].kind));
  return sum(steps, ({ kind }, index) => {
    const isInModel = kind === "semivariances" || kind === "system";
    const slips = slipsAt(kind, exercise, method)
      .map(([name, changes]) => ({
        name,
        working: workOut(steps.slice(index, isInModel ? undefined : index + 1), { ...method, ...changes }, answers),
      }))
      .filter(({ working }) => differAt(index, working, answers, ROUND_OFF));
    return sum(slips, ({ name, working }, at) => {
      const isNear = (places: number[], other: Working, times: number) =>
        places.some((each) => differAt(each, working, other, ROUND_OFF)) &&
        !places.some((each) => differAt(each, working, other, times));
      const rivals = slips.slice(0, at).filter((other) => other.name !== name);
      return (
        3 * Number(isNear([index], answers, SLIPS_APART)) +
        Number(isInModel && isNear(results, answers, SLIPS_APART / 2)) +
        Number(rivals.some((other) => isNear([index], other.working, 2)))
      );
    });
  });
}

/** Yields exercises like this one, each with round numbers of its own, and with answers as unlike the others' as can be found. */
export function* variantsOf(exercise: Exercise, seed: number): Generator<Exercise, never> {
  const [stream] = randomStreams(seed, 1);
  const between: Between = (low, high) => low + (high - low) * uniformFloat64(stream);
  const amplification = amplificationOf(solved(exercise));
  const isSmall = exercise.samples.length <= 8;
  const [drawn, shortlisted] = isSmall ? [24, 8] : [4, 2];
  const isSound = (candidate: Candidate) =>
    amplificationOf(candidate) <= Math.max(100, 3 * amplification) && candidate.answers.variance[0][0] > 0;
  const earlier: Candidate[] = [];
  for (;;) {
    const candidates: { candidate: Candidate; shared: number }[] = [];
    for (let draws = 0; draws < MAX_DRAWS && candidates.length < drawn && amplification <= MAX_AMPLIFICATION; draws++) {
      const candidate = draw(exercise, between);
      if (candidate && isSound(candidate)) candidates.push({ candidate, shared: sharedAnswers(candidate, earlier) });
      if (candidates.filter(({ shared }) => shared === 0).length === shortlisted) break;
    }
    let best: { candidate: Candidate; faults: number } | undefined;
    for (const { candidate, shared } of candidates.sort((a, b) => a.shared - b.shared).slice(0, shortlisted)) {
      if (best && best.faults <= 3 * shared) break;
      const faults = 3 * shared + confusions(candidate);
      if (!best || faults < best.faults) best = { candidate, faults };
    }
    if (!best) {
      throw new Refusal(
        "This system is too unstable to be worked with rounded numbers. Add a nugget, shorten the range, or move the closest samples apart.",
      );
    }
    earlier.push(best.candidate);
    yield best.candidate.exercise;
  }
}
