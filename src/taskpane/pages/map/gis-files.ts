import { shownIndex, type MapResult } from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import { dxf, geoJson } from "../../../io/contours/contour-files";
import { contourLines, polygonsAbove } from "../../../io/contours/contours";
import { geoTiff } from "../../../io/grids/write-geotiff";
import { mapContent, styleOf } from "../../../reports/figure/map-content";
import { figureLevels } from "../../../reports/figure/map-figure";
import { samplesCrs } from "../../state/coordinate-system";

export async function geoTiffOf({ settings }: ModelledSetup, map: MapResult) {
  return geoTiff(map.grids[shownIndex(map, settings.simulation.shown)], await samplesCrs(settings.data));
}

/** The figure's contours, and the outline above `limit`, cut where the map is. */
export async function linesFile(kind: "geojson" | "dxf", setup: ModelledSetup, map: MapResult, limit: number | null) {
  const content = { ...mapContent(setup, map, { labels: "none", score: null }), limit };
  const { grid, clip } = content;
  const lines = {
    variable: content.legendTitle,
    contours: contourLines(grid, figureLevels(content, styleOf(setup.settings)), clip),
    above: limit === null ? null : { limit, polygons: polygonsAbove(grid, limit, clip) },
  };
  return kind === "dxf" ? dxf(lines) : geoJson(lines, await samplesCrs(setup.settings.data));
}
