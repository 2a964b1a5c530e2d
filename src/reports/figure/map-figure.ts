import { bisectLeft, range } from "d3-array";
import { pluralise } from "../../cells/wording";
import type { Box } from "../../core/geometry/coordinates";
import type { ValueGrid } from "../../core/geometry/grid";
import { ringsBox } from "../../core/geometry/polygon";
import type { Ring } from "../../core/geometry/polygon-overlay";
import { extentOf } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { tracePaths } from "../../io/contours/marching-squares";
import { framed } from "./axes";
import { bandsOf, isDark, type Band, type Coloring, type PaletteName } from "./bands";
import { contourMarks, LIMIT_STROKE, type Contour } from "./contour-marks";
import { colorBar, keyList, northArrow, scaleBar, type ColorLegend, type Key } from "./legend";
import { automaticLevels, withLimit } from "./levels";
import { mapAxes, mapFrame, type MapFrame } from "./map-frame";
import { column, CONTENT_WIDTH, indented, page, row, type Figure, type PageWords } from "./page";
import { PixelMask } from "./pixel-mask";
import { markKeys, markLabels, markSymbols, placeMarks, reserveMarks, type Mark } from "./sample-marks";
import { BOUNDARY_STROKE, clipped, cornersOf, filledBands, HATCH_STROKE, hatchOutside } from "./surface";
import { element, pathData, segment, simplified, type Block, type Pixel } from "./svg";
import { numberLabel } from "./text";

/** All that a map's figure shows, as plain data in the samples' coordinates. */
export interface MapContent extends PageWords {
  /** For a clean edge, its values must reach a little beyond `clip`. */
  grid: ValueGrid;
  /** The regions that are coloured, each as its rings; null for the whole grid. */
  clip: Ring[][] | null;
  /** Whether `clip` is the site's boundary, which is drawn. */
  isBoundary: boolean;
  /** The ground outside these rings is hatched. */
  hatch: { outside: Ring[]; label: string } | null;
  /** Where labels compete for room, the earlier mark's wins. */
  marks: Mark[];
  limit: number | null;
  /** Probabilities have one scale, from 0 to 1, whatever the map holds. */
  isProbability: boolean;
  /** Values under this are as good as 0, and get no automatic levels of their own. */
  negligible?: number;
  hasContours: boolean;
  inDegrees: boolean;
  /** False for a section, which has no north. */
  isPlan: boolean;
  axisNames: string[];
  lengthUnit: string | null;
  legendTitle: string;
}

export interface MapStyle {
  coloring: Coloring;
  palette: PaletteName;
  /** Rising; null for round levels that suit the values. */
  levels: number[] | null;
}

export const DEFAULT_STYLE: MapStyle = { coloring: "classed", palette: "heat", levels: null };

/** Among more samples than this, a contour's label may cover some. */
const MAX_SPARED_MARKS = 400;
/** The frame grows by up to this share of its longer side, to take in samples outside the boundary. */
const REACH = 0.15;
const LEAST_HATCHED_PIXELS = 200;
const PROBABILITY_LEVELS = [0.05, 0.1, 0.2, 0.5, 0.8, 0.9, 0.95];

function shownBox({ grid: { x, y }, clip, marks }: MapContent): Box {
  const nodes = ringsBox([Float64Array.of(x[0], y[0], x[x.length - 1], y[y.length - 1])]);
  const edge = clip ? ringsBox(clip.flat()) : nodes;
  const [west, south] = edge.min.map((low, k) => Math.max(low, nodes.min[k]));
  const [east, north] = edge.max.map((high, k) => Math.min(high, nodes.max[k]));
  if (!(east > west && north > south))
    throw new Refusal("The map covers no area, so it makes no figure. Give it limits in both x and y.");
  const reach = REACH * Math.max(east - west, north - south);
  const near = marks.filter(({ x, y }) => Math.max(west - x, x - east, south - y, y - north) <= reach);
  return ringsBox([Float64Array.of(west, south, east, north), Float64Array.from(near.flatMap(({ x, y }) => [x, y]))]);
}

/** The frame, with the coloured ground in pixels, and the values on it. */
function groundOf(content: MapContent) {
  const { grid, clip } = content;
  const frame = mapFrame(shownBox(content), content.inDegrees);
  const regions = clip?.map((rings) => rings.map((ring) => simplified(frame.pixelsOf(ring)))) ?? [[cornersOf(frame)]];
  const inside = new PixelMask(frame);
  regions.forEach((rings) => inside.addInside(rings));
  const all = grid.values.filter(Number.isFinite);
  if (all.length === 0) throw new Refusal("No node of the map has a value. Widen the search, or change the limits.");
  const isShown = (value: number, node: number) =>
    Number.isFinite(value) &&
    inside.has(...frame.pixelOf(grid.x[node % grid.x.length], grid.y[Math.floor(node / grid.x.length)]));
  const shown = grid.values.filter(isShown);
  return { frame, regions, inside, values: shown.length > 0 ? shown : all };
}

function levelsFor(
  values: Float64Array,
  { limit, isProbability, negligible }: MapContent,
  given: number[] | null,
): number[] {
  const levels = given ?? (isProbability ? PROBABILITY_LEVELS : automaticLevels(values, negligible));
  const [least, greatest] = extentOf(values);
  return limit !== null && limit > least && limit < greatest ? withLimit(levels, limit, !given) : levels;
}

/** The levels that a map's figure has, so that its contours in a GIS can match. */
export const figureLevels = (content: MapContent, style: MapStyle): number[] =>
  levelsFor(groundOf(content).values, content, style.levels);

function contoursOf({ grid, limit, hasContours }: MapContent, levels: number[], bands: Band[], frame: MapFrame) {
  const starts = bands.map(({ from }) => from);
  return levels
    .filter((level) => hasContours || level === limit)
    .map((level): Contour => ({
      level,
      lines: tracePaths(grid, level, false).map(frame.pixelsOf),
      isLimit: level === limit,
      isOnDark: isDark(bands[Math.max(0, bisectLeft(starts, level) - 1)].color),
    }));
}

/** Null if the hatch would cover so little that a reader would look for it in vain. */
function visibleHatch({ hatch }: MapContent, frame: MapFrame, inside: PixelMask) {
  if (!hatch) return null;
  const [rings, rest] = [hatch.outside.map((ring) => simplified(frame.pixelsOf(ring))), new PixelMask(frame)];
  rest.addInside(rings);
  return inside.count(rest) < LEAST_HATCHED_PIXELS ? null : { ...hatch, rings };
}

function lineKeys({ limit, isBoundary, hatch }: MapContent, [least, greatest]: [number, number]): Key[] {
  const box = (style: object) => element("rect", { x: -9, y: -5, width: 18, height: 10, fill: "none", ...style });
  const strokes = range(-9, 0, 4).map((x) => segment(x, 5, x + 10, -5, HATCH_STROKE));
  const side = limit === null ? "" : limit >= greatest ? "below" : limit <= least ? "above" : "";
  const limitKey = (level: number) => ({
    symbol: segment(-9, 0, 9, 0, LIMIT_STROKE),
    label: `Limit, ${numberLabel(level)}${side && ` (the whole map is ${side} it)`}`,
  });
  return [
    ...(limit === null ? [] : [limitKey(limit)]),
    ...(isBoundary ? [{ symbol: box(BOUNDARY_STROKE), label: "Boundary" }] : []),
    ...(hatch ? [{ symbol: box(HATCH_STROKE) + strokes.join(""), label: hatch.label }] : []),
  ];
}

/** The framed map with its legend: beside it, or below a wide one. */
function withLegend(plot: Block, content: MapContent, frame: MapFrame, colors: ColorLegend, keys: Key[]): Block {
  const { axisNames, inDegrees, lengthUnit, isPlan } = content;
  const [x, y] = mapAxes(frame, axisNames, inDegrees);
  const map = framed(plot, x, y);
  const scale = frame.isToScale ? scaleBar(frame, inDegrees, lengthUnit) : null;
  const north = isPlan ? northArrow() : null;
  const bearings = row([north && indented(north, 2), scale && indented(scale, 0, 20)], 12);
  if (!frame.isWide) {
    const legend = column([colorBar(colors), keyList(keys), bearings], 12);
    return row([map, indented(legend, 0, 2)], 16);
  }
  const room = CONTENT_WIDTH - map.left;
  const bar = colorBar(colors, room - 30);
  const lists = range(0, keys.length, 3).map((first) => keyList(keys.slice(first, first + 3), 190));
  const inOneRow = row([bar, ...lists, bearings], 26);
  const legend = inOneRow.width <= room ? inOneRow : column([bar, row([...lists, bearings], 26)], 12);
  return column([map, indented(legend, map.left)], 10);
}

/** A map for a report. */
export function mapFigure(content: MapContent, style: MapStyle = DEFAULT_STYLE): Figure {
  const { grid, limit, isBoundary } = content;
  const { frame, regions, inside, values } = groundOf(content);
  const levels = levelsFor(values, content, style.levels);
  const extent = extentOf(content.isProbability ? [0, 1] : values);
  const bands = bandsOf(levels, extent, style.palette, style.coloring);

  const hatch = visibleHatch(content, frame, inside);
  const marks = placeMarks(content.marks, frame, inside.count());
  const proposed = marks.filter(({ kind }) => kind === "proposed");
  const samples = marks.filter(({ kind }) => kind !== "proposed");
  const [taken, avoided] = [new PixelMask(frame), new PixelMask(frame)];
  reserveMarks(marks.length > MAX_SPARED_MARKS ? proposed : marks, taken);
  const proposedLabels = markLabels(proposed, taken);
  // The room that samples' labels would take, if they had the map to themselves.
  reserveMarks(samples, avoided);
  markLabels(samples, avoided);
  const contours = contourMarks(contoursOf(content, levels, bands, frame), { inside, taken, avoided });
  reserveMarks(samples, taken);
  const sampleLabels = markLabels(samples, taken);

  const outline = (rings: Pixel[][]) =>
    element("path", {
      d: pathData(rings, true),
      ...BOUNDARY_STROKE,
      ...(isBoundary ? { class: "boundary" } : { "stroke-width": 0.4, "stroke-opacity": 0.5 }),
    });
  const surface = clipped("ground", regions, [
    filledBands(grid, bands, frame),
    hatch ? hatchOutside(hatch.rings, frame) : "",
    contours.lines,
  ]);
  const layers = [
    surface,
    ...regions.map(outline),
    markSymbols(marks),
    contours.labels,
    sampleLabels.svg,
    proposedLabels.svg,
  ];
  const plot = { width: frame.width, height: frame.height, svg: clipped("frame", [[cornersOf(frame)]], layers) };

  const [offMap, unlabelled] = [content.marks.length - marks.length, sampleLabels.leftOut + proposedLabels.leftOut];
  const remarks = [
    frame.isToScale ? "" : "The shorter axis is stretched.",
    offMap > 0 ? `Beyond the frame: ${pluralise(offMap, "sample")}.` : "",
    unlabelled > 0 ? `Left out for lack of room: ${pluralise(unlabelled, "label")}.` : "",
  ];
  const colors = { title: content.legendTitle, bands, levels, limit, extent };
  const body = withLegend(plot, content, frame, colors, [
    ...markKeys(marks),
    ...lineKeys({ ...content, hatch }, extent),
  ]);
  return page(body, { ...content, notes: [...content.notes, remarks.join(" ")] });
}
