import {
  isNugget,
  modelAlong,
  stretchedBy,
  stretchedTo,
  withChanges,
  type Bearing,
} from "../../../analysis/model/structures";
import type { Lock } from "../../../analysis/settings";
import { formatNumber } from "../../../cells/number-format";
import type { Point } from "../../../core/geometry/grid";
import { roundTo } from "../../../core/math/numbers";
import { isInfinite } from "../../../core/models/anisotropy";
import { nuggetOf, semivariogram } from "../../../core/models/evaluate";
import { families } from "../../../core/models/families";
import type { Model, Structure } from "../../../core/models/model";

/** A draggable point on the model's curve, and the model that results from moving it. */
export interface ModelHandle {
  label: string;
  at: Point;
  axis: "x" | "y";
  value: string;
  moved: (to: Point) => Model;
}

interface View {
  direction: Bearing | null;
  /** The distance at the plot's right edge. */
  maxDistance: number;
  /** The model as it was seen when the drag began, if one is under way. */
  atRest?: Model | null;
}

/** Dragged numbers are written to cells. Five significant figures are finer than a pixel. */
const tidy = (value: number) => roundTo(Math.max(0, value), 5);

/** A new partial sill. The cross sill follows, so that a valid model for two variables stays valid. */
function withSill(model: Model, index: number, sill: number): Model {
  const { crossSill, sill: before } = model[index];
  return withChanges(model, index, {
    sill,
    crossSill: crossSill && crossSill * Math.sqrt(before > 0 ? sill / before : 0),
  });
}

function nuggetHandle(model: Model, index: number, locks: Lock[]): ModelHandle {
  const nugget = nuggetOf(model);
  // The first unlocked structure makes up the difference, so that the total sill doesn't change.
  const adjusted = model.findIndex((other, at) => !isNugget(other) && families[other.type].bounded && !locks[at]?.sill);
  const moved = ({ y }: Point) => {
    const sill = tidy(model[index].sill + y - nugget);
    const raised = withSill(model, index, sill);
    return adjusted < 0 ? raised : withSill(raised, adjusted, tidy(model[adjusted].sill + model[index].sill - sill));
  };
  return { label: "Nugget", at: { x: 0, y: nugget }, axis: "y", value: formatNumber(nugget), moved };
}

/** A structure's height for a partial sill of 1: its plateau, or if it has none, its height at this distance. */
function unitHeight(structure: Structure, distance: number): number {
  return families[structure.type].bounded ? 1 : semivariogram([{ ...structure, sill: 1 }])(distance);
}

/** The handles of a model: the nugget, and each structure's range and sill. A locked parameter has none. */
export function handlesOf(model: Model, locks: Lock[], { direction, maxDistance, atRest }: View): ModelHandle[] {
  const seen = modelAlong(model, direction);
  const curve = semivariogram(seen);
  const structures = [...model.keys()].filter((index) => !isNugget(model[index]));
  const nugget = model.findIndex(isNugget);
  const handles = nugget >= 0 && !locks[nugget]?.sill ? [nuggetHandle(model, nugget, locks)] : [];
  let level = nuggetOf(model);

  for (const [order, index] of structures.entries()) {
    // A zonal structure adds nothing along its infinite range.
    if (isInfinite(seen[index].range)) continue;
    const structure = model[index];
    const suffix = structures.length > 1 ? ` ${order + 1}` : "";
    const [below, unit, range] = [level, unitHeight(seen[index], maxDistance), seen[index].range];
    level += structure.sill * unit;
    if (families[structure.type].bounded && !locks[index]?.range) {
      // A range beyond the plot is drawn just inside it, clear of the sill's handle, and keeps that scale in a drag.
      const x = range * Math.min(1, (0.93 * maxDistance) / (atRest ?? seen)[index].range);
      const moved = (to: Point) => {
        const factor = Math.max(to.x, maxDistance / 200) / x;
        const changes = isInfinite(structure.range)
          ? stretchedBy(structure, factor)
          : stretchedTo(structure, tidy(structure.range * factor));
        return withChanges<Structure>(model, index, changes);
      };
      handles.push({
        label: `Range${suffix}`,
        at: { x, y: curve(x) },
        axis: "x",
        value: formatNumber(range),
        moved,
      });
    }
    if (!locks[index]?.sill) {
      const moved = ({ y }: Point) => withSill(model, index, tidy((y - below) / unit));
      handles.push({
        label: `Sill${suffix}`,
        at: { x: maxDistance, y: level },
        axis: "y",
        value: formatNumber(level),
        moved,
      });
    }
  }
  return handles;
}
