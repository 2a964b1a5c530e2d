import { useMemo } from "react";
import { ringsByZone } from "../../../analysis/boundary";
import { extendedGrid } from "../../../analysis/map/extend-grid";
import { shownIndex, type MapResult } from "../../../analysis/map/maps";
import type { ReadySetup } from "../../../analysis/setup";
import { extentOf } from "../../../core/math/numbers";
import type { ColorScale } from "../../../reports/layout/palettes";
import { MapPlot, type MapPlotProps } from "../plots/map-plot";

/** One scale for all the realisations, so that flipping through them shows real differences. */
export function mapColors({ grids, legend: { label, palette } }: MapResult): ColorScale {
  const domain = extentOf(palette === "probability" ? [0, 1] : grids.flatMap((grid) => extentOf(grid.values)));
  return { label, palette, domain };
}

/** The samples' coordinates, with longitudes shifted by 360° to match the map's. On a transect, y holds the values. */
function useMarks({ samples: { points, dimensions }, settings }: ReadySetup, { grids: [grid], legend }: MapResult) {
  const inDegrees = settings.data.geometry === "lonlat";
  const middle = (grid.x[0] + grid.x[grid.x.length - 1]) / 2;
  const x = useMemo(
    () =>
      inDegrees ? points.x.map((longitude) => longitude + 360 * Math.round((middle - longitude) / 360)) : points.x,
    [inDegrees, middle, points],
  );
  if (!settings.map.samples || (dimensions === 1 && legend.palette !== "value")) return null;
  return { x, y: dimensions === 1 ? points.values : points.y, sides: points.sides };
}

/** The props of a `MapPlot` that clip it to the map's boundary, or near its samples, and mark the far ground. */
export function useClipping({ grids, clipped, boundary, far, sampled }: MapResult, index = 0) {
  const grid = grids[index];
  const edges = useMemo(() => {
    const middle = (grid.x[0] + grid.x[grid.x.length - 1]) / 2;
    const outline = boundary && ringsByZone(boundary, middle);
    return {
      outline,
      clip: outline ?? (sampled && [sampled]),
      hatch: far && { outside: [far.rest], label: `Over ${far.distance} from any sample` },
    };
  }, [grid.x, boundary, far, sampled]);
  const drawn = useMemo(() => (edges.clip ? extendedGrid(grid, clipped) : grid), [edges, grid, clipped]);
  return { ...edges, grid, drawn };
}

interface ClippedMapProps extends Partial<MapPlotProps> {
  setup: ReadySetup;
  map: MapResult;
}

/**
 * A calculated map, clipped, with its samples. Any prop of a `MapPlot` may be given too: `colors` or `classes` for
 * another colouring, and `children` and `keys` for further marks.
 */
export function ClippedMap({ setup, map, ...plot }: ClippedMapProps) {
  const colors = useMemo(() => mapColors(map), [map]);
  return (
    <MapPlot
      title={map.legend.title}
      axes={setup.samples.axes}
      colors={colors}
      samples={useMarks(setup, map)}
      {...useClipping(map, shownIndex(map, setup.settings.simulation.shown))}
      {...plot}
    />
  );
}
