import { formatNumber } from "../../cells/number-format";
import { roundTo } from "../../core/math/numbers";
import { azimuthDigits } from "../../core/models/anisotropy";
import type { Curve, Model, Structure } from "../../core/models/model";
import { nullIfRefused } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { variogramOptions } from "../calls/options";
import { autofitTemplate } from "../calls/templates";
import type { Settings } from "../settings";
import type { ModelledSetup } from "../setup";
import { calculateSeries, variogramJob, type Series } from "../variogram/classes";
import { alongAxes, directionsAfter, followsAxes, leadingEllipse } from "./axes";
import { fitJob, fitModel, refitModel } from "./fitting";
import { hasEllipse, isNugget, withChanges } from "./structures";

// What ticking Anisotropy does. The direction comes from the likelihood, which needs no classes and copes with a few
// dozen samples, where directional variograms are mostly noise.

/** A directional variogram with less than this is not worth showing in place of the one of all directions. */
const LEAST_SHOWN = { classes: 3, pairs: 30 };

const MAY_BE_CHANCE = "The anisotropy may be chance, so keep it only if it lowers the RMSE.";
const NO_DIRECTION =
  "The samples give no direction to start from: they may be too few, or lie on one line. Set the ellipse yourself.";

export interface AddedAnisotropy {
  model: Model;
  /** The variograms' azimuths. */
  directions: number[];
  note: string;
  /** Whether all of the model was fitted again. Otherwise only the ellipse is new. */
  isFit: boolean;
}

const sentences = (...all: string[]) => all.filter(Boolean).join(" ");

/** AUTOFIT's model with anisotropy, on the present model's scale, and whether the samples support it. */
async function likeliestFit(setup: ModelledSetup, fit: Settings["fit"], control: Control) {
  const fitWith = (anisotropy: "yes" | "auto") => {
    const settings = { ...setup.settings, fit: { ...fit, anisotropy } };
    return fitModel({ ...fitJob(setup), template: autofitTemplate({ ...setup, settings }, variogramOptions) }, control);
  };
  const [{ model, note }, unforced] = await Promise.all([fitWith("yes"), fitWith("auto")]);
  const ellipse = model.find(hasEllipse);
  const isSupported = ellipse?.minor === undefined || leadingEllipse(unforced.model) !== undefined;
  return ellipse && { model, note, ellipse, doubt: isSupported ? "" : MAY_BE_CHANCE };
}

/** The changes that give a curve another's proportions and azimuth, around this range. */
function shapedLike(found: Curve, range: number): Partial<Curve> {
  const scaled = (other?: number) => other && roundTo((other * range) / found.range, 4);
  const { azimuth } = found;
  return {
    range,
    minor: scaled(found.minor),
    vertical: scaled(found.vertical),
    azimuth: azimuth && roundTo(azimuth, azimuthDigits(found, 3)),
  };
}

function describe({ range, minor, azimuth = 0 }: Curve): string {
  if (minor === undefined) return "";
  const times = formatNumber(roundTo(range / minor, 2));
  return `Values stay alike ${times} times as far along azimuth ${Math.round(azimuth) % 180}° as across it.`;
}

const withDirections = (setup: ModelledSetup, model: Model, directions: number[]): ModelledSetup => ({
  ...setup,
  model,
  settings: { ...setup.settings, model, variogram: { ...setup.settings.variogram, directions } },
});

const isWorthShowing = ({ classes }: Series) =>
  classes.length >= LEAST_SHOWN.classes && classes.reduce((sum, { pairs }) => sum + pairs, 0) >= LEAST_SHOWN.pairs;

/** The directions along the model's axes, unless one of them has too few pairs. */
async function directionsFor(setup: ModelledSetup, model: Model, control: Control): Promise<number[]> {
  const { directions } = setup.settings.variogram;
  if (directions.length > 1 && followsAxes(directions, model)) return directions;
  const turned = alongAxes(directions, model);
  const job = variogramJob(withDirections(setup, model, turned));
  const series = await calculateSeries(job, control).catch(nullIfRefused);
  return series?.every(isWorthShowing) ? turned : directions;
}

/**
 * Gives one structure the ellipse that the samples suggest. A model that `isAsFitted` is fitted again, in the way that
 * the settings name. Any other keeps its sills and its range, which are the user's.
 */
export async function addAnisotropy(
  setup: ModelledSetup,
  index: number,
  isAsFitted: boolean,
  control: Control,
): Promise<AddedAnisotropy> {
  const { fit, kriging, variogram } = setup.settings;
  const structure = setup.model[index];
  const changed = (changes: Partial<Curve>) => withChanges<Structure>(setup.model, index, changes);
  const mayFit = isAsFitted && kriging.method !== "cokriging";
  const isAlone = setup.model.every((other) => other === structure || isNugget(other));
  const isAutomatic = mayFit && isAlone && fit.method !== "variogram";

  const how = isAutomatic ? { ...fit, type: structure.type } : { ...fit, method: "auto" as const, type: null };
  const found = await likeliestFit(setup, how, control).catch(nullIfRefused);
  if (!found) {
    const model = changed({ minor: structure.range, azimuth: variogram.directions[0] ?? 0 });
    return { model, directions: variogram.directions, note: NO_DIRECTION, isFit: false };
  }
  const { ellipse, doubt } = found;
  if (isAutomatic) {
    const directions = await directionsFor(setup, found.model, control);
    return { model: found.model, directions, note: sentences(found.note, doubt), isFit: true };
  }

  // A range that was fitted to all directions lies between the two axes.
  const stretch = Math.sqrt(ellipse.range / (ellipse.minor ?? ellipse.range));
  const shape = shapedLike(ellipse, isAsFitted ? roundTo(structure.range * stretch, 5) : structure.range);
  // Nested structures share their axes, unless the user turns one.
  const other = leadingEllipse(setup.model);
  const model = changed(other ? { ...shape, azimuth: other.azimuth } : shape);
  const directions = await directionsFor(setup, model, control);
  const refitted =
    mayFit && fit.method === "variogram"
      ? await refitModel(withDirections(setup, model, directions), control).catch(nullIfRefused)
      : null;
  if (!refitted) return { model, directions, note: sentences(describe(ellipse), doubt), isFit: false };
  const turned = directionsAfter(directions, model, refitted.model);
  return { model: refitted.model, directions: turned, note: sentences(refitted.note, doubt), isFit: true };
}
