import { createContext } from "react";
import { create } from "zustand";
import type { Point } from "../../../core/geometry/grid";
import type { Extent, View } from "./frame";

/** Maps with the same name zoom and pan together. */
export type ViewName = "map" | "samples" | "site" | "boundary" | "separations";

/** Outside the components, so that a view outlasts a redrawn map and a visit to another page. */
const useViews = create<Partial<Record<ViewName, { view: View; of: Extent } | null>>>(() => ({}));

/** A map's edges move a little with its cells' size, and with a boundary's vertices. */
const SAME_GROUND = 0.25;

const isSameGround = (one: Extent, other: Extent) =>
  (["x", "y"] as const).every((axis) => {
    const [low, high] = one[axis];
    return Math.max(Math.abs(other[axis][0] - low), Math.abs(other[axis][1] - high)) <= SAME_GROUND * (high - low);
  });

/** The part of a map that is zoomed to; null for the whole, as when the map is now of other ground. */
export function useView(name: ViewName | undefined, extent: Extent): View | null {
  const kept = useViews((views) => name && views[name]);
  return kept && isSameGround(kept.of, extent) ? kept.view : null;
}

export function setView(name: ViewName, view: View | null, of: Extent): void {
  useViews.setState({ [name]: view && { view, of } });
}

/** Pans the plot around a mark, so that this place is at its centre. */
export const PanTo = createContext<((centre: Point) => void) | undefined>(undefined);
