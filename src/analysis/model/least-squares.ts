import { showsMinorRange } from "../../core/fitting/free-parameters";
import type { ModelFit } from "../../core/fitting/least-squares";
import { roundTo } from "../../core/math/numbers";
import { isInfinite, isIsotropic, unitVector } from "../../core/models/anisotropy";
import type { Curve, Model, ModelType, Structure } from "../../core/models/model";
import { refit } from "../../functions/pane-queries";
import { optionText } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import { unlessDefault } from "../calls/options";
import type { Lock } from "../settings";
import type { ReadySetup } from "../setup";
import { cutoffOf, variogramJob, type Series, type VariogramJob } from "../variogram/classes";
import { leadingEllipse } from "./axes";
import { variogramDirections } from "./curves";
import {
  axesSwapped,
  changeOfType,
  hasLongerMinor,
  isotropicModel,
  isTilted,
  rangeAlong,
  stretchedBy,
  withChanges,
  type Bearing,
} from "./structures";

/** What least squares fits to: the variograms that are shown, all together. */
export interface LeastSquaresJob {
  variogram: VariogramJob;
  /** The variograms' directions; none if all directions are taken together. */
  directions: Bearing[];
  weights: string | null;
  /** What a new structure keeps of the present model's ellipse. Null unless the directions can show its shape. */
  ellipse: (Pick<Curve, "azimuth" | "dip" | "roll"> & { verticalShare?: number }) | null;
}

const vectorOf = ({ azimuth, dip }: Bearing) => unitVector(azimuth, dip);

function keptEllipse(model: Model | null, directions: Bearing[]): LeastSquaresJob["ellipse"] {
  const structure = leadingEllipse(model);
  if (!structure || isInfinite(structure.vertical) || !showsMinorRange(structure, directions.map(vectorOf)))
    return null;
  const { range, vertical, azimuth, dip, roll } = structure;
  return { azimuth, dip, roll, verticalShare: vertical && roundTo(vertical / range, 3) };
}

export function leastSquaresJob(setup: ReadySetup): LeastSquaresJob {
  const { model, fit } = setup.settings;
  const directions = variogramDirections(setup);
  const weights = optionText({ weights: unlessDefault("pairs/distance2", fit.weights) });
  return { variogram: variogramJob(setup), directions, weights, ellipse: keptEllipse(model, directions) };
}

/** The best fit among the models. A minor range that comes out the longer becomes the range. */
async function fitToSeries(job: LeastSquaresJob, series: Series[], models: Model[], locks: Lock[], control: Control) {
  const tables = series.map(({ rows }, index) => ({
    rows,
    direction: job.directions[index] && vectorOf(job.directions[index]),
  }));
  const fit = await refit(tables, models, locks, job.weights, control);
  const model = fit.model.reduce((all, structure, index) => {
    const swaps = hasLongerMinor(structure) && !isTilted(structure) && !locks[index]?.range;
    return swaps ? withChanges<Structure>(all, index, axesSwapped(structure, job.variogram.samples.dimensions)) : all;
  }, fit.model);
  return { ...fit, model };
}

/** The best fit of a nugget and one structure, of any of these types. */
export function fitTypes(
  job: LeastSquaresJob,
  series: Series[],
  types: ModelType[],
  control: Control,
): Promise<ModelFit> {
  const range = cutoffOf(series);
  const { verticalShare, ...angles } = job.ellipse ?? {};
  const ellipse = job.ellipse && { ...angles, minor: range, vertical: verticalShare && verticalShare * range };
  const start = (type: ModelType): Model => {
    const nugget: Structure = { type: "nugget", sill: 0, range: 0 };
    if (type === "nugget") return [nugget];
    return withChanges<Structure>([nugget, { type, sill: 1, range }], 1, { ...changeOfType(type), ...ellipse });
  };
  return fitToSeries(job, series, types.map(start), [], control);
}

/**
 * An omnidirectional variogram shows about the geometric mean of the major and minor ranges. If one is infinite, it shows
 * the other over the mean of |cos|, which is 2 / π.
 */
function omnidirectionalRange({ range, minor = range }: Curve): number {
  return isInfinite(Math.max(range, minor)) ? (Math.min(range, minor) * Math.PI) / 2 : Math.sqrt(range * minor);
}

/** For a structure that doesn't vary in the directions shown, and so can't be fitted to them. */
const ALL_LOCKED: Lock = { sill: true, range: true, shape: true };

/** Fits a model's own structures. Locked numbers and angles stay, and so does a shape that the directions can't show. */
export async function fitStructures(
  job: LeastSquaresJob,
  series: Series[],
  model: Model,
  locks: Lock[],
  control: Control,
): Promise<ModelFit> {
  const locksWhere = (isUnseen: (structure: Structure, index: number) => boolean) =>
    model.map((structure, index) => (isUnseen(structure, index) ? ALL_LOCKED : (locks[index] ?? {})));
  if (job.directions.length > 0) {
    const isUnseen = (structure: Structure) => job.directions.every((each) => isInfinite(rangeAlong(structure, each)));
    return fitToSeries(job, series, [model], locksWhere(isUnseen), control);
  }
  const seen = isotropicModel(model, (curve) => (isIsotropic(curve) ? curve.range : omnidirectionalRange(curve)));
  const fit = await fitToSeries(
    job,
    series,
    [seen],
    locksWhere((_, index) => isInfinite(seen[index].range)),
    control,
  );
  const restored = fit.model.reduce((all, { sill, range, shape }, index) => {
    const stretch = range === seen[index].range ? {} : stretchedBy(model[index], range / seen[index].range);
    return withChanges<Structure>(all, index, { sill, shape, ...stretch });
  }, model);
  return { ...fit, model: restored };
}
