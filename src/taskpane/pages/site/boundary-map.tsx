import { useMemo } from "react";
import { calculateMap, coarseToFine, needsCovariatesAtNodes, type MapResult } from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import type { Point } from "../../../core/geometry/grid";
import { ringsBox } from "../../../core/geometry/polygon";
import { extentOf } from "../../../core/math/numbers";
import { ClippedMap } from "../../components/analysis/clipped-map";
import { padded, type Frame } from "../../components/plots/frame";
import type { MapPlotProps } from "../../components/plots/map-plot";
import type { MapClasses } from "../../components/plots/raster";
import { calculation } from "../../state/calculation";

/** The room to draw or drag in on each side, as a share of the map's size. */
const ROOM = 0.12;
const NO_CLASSES: MapClasses = [];
const WHOLE_MAP = { layer: "estimate", cells: 50, step: null, xmin: null, xmax: null, ymin: null, ymax: null } as const;

const useBackdrop = calculation("Drawing the map", calculateMap);

/** A pointed-at place, without the decimals that are finer than a pixel. */
export function roundedToPixel({ x, y }: Point, frame: Frame): Point {
  const round = (value: number, scale: Frame["x"]) => {
    const decimals = -Math.floor(Math.log10(Math.abs(scale.invert(1) - scale.invert(0))));
    return decimals > 0
      ? Number(value.toFixed(Math.min(decimals, 100)))
      : Math.round(value / 10 ** -decimals) * 10 ** -decimals;
  };
  return { x: round(x, frame.x), y: round(y, frame.y) };
}

/** The boundary's extent, or else the samples'. */
function boxOf({ samples: { points }, boundary }: ModelledSetup): Record<"x" | "y", [number, number]> {
  if (boundary) {
    const { min, max } = ringsBox(boundary.rings.map(({ vertices }) => vertices));
    return { x: [min[0], max[0]], y: [min[1], max[1]] };
  }
  const [x, y] = [extentOf(points.x), extentOf(points.y)];
  // Samples along one axis leave no room across it.
  const half = Math.max(x[1] - x[0], y[1] - y[0], 1e-6) / 2;
  const widened = ([low, high]: number[]): [number, number] => (high > low ? [low, high] : [low - half, high + half]);
  return { x: widened(x), y: widened(y) };
}

/** What is drawn on until there is a map, or if there can be none. */
function emptyMap({ x, y }: ReturnType<typeof boxOf>): MapResult {
  return {
    grids: [{ x, y: [y[1], y[0]], values: new Float64Array(4).fill(NaN) }],
    legend: { title: "", label: "", palette: "probability" },
    rows: [],
    nodes: null,
    boundary: null,
    sampled: null,
    clipped: new Uint8Array(4),
    far: null,
  };
}

/** The estimates, as a backdrop to draw a boundary on. Its outline is always the latest, while the map catches up. */
export function BoundaryMap({ setup, ...plot }: { setup: ModelledSetup } & Partial<MapPlotProps>) {
  const { boundary } = setup;
  const jobs = coarseToFine(setup, { ...WHOLE_MAP, hatch: false });
  const { value: map } = useBackdrop(needsCovariatesAtNodes(jobs[0]) ? null : jobs);
  const box = boxOf(setup);
  const [[west, east], [south, north]] = [box.x, box.y];
  const empty = useMemo(() => emptyMap({ x: [west, east], y: [south, north] }), [west, east, south, north]);
  const outline = useMemo(() => boundary && [boundary.rings.map(({ vertices }) => vertices)], [boundary]);
  return (
    <ClippedMap
      setup={setup}
      map={map ?? empty}
      classes={map ? undefined : NO_CLASSES}
      outline={outline}
      extent={{ x: padded(box.x, ROOM), y: padded(box.y, ROOM) }}
      height={260}
      view="boundary"
      {...plot}
    />
  );
}
