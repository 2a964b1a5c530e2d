import { crc32 } from "node:zlib";
import { cross, extent, range } from "d3-array";
import { polygonContains } from "d3-polygon";
import { DEFAULT_STYLE, mapFigure, type MapContent, type MapStyle } from "../../../src/reports/figure/map-figure";
import { withResolution } from "../../../src/reports/figure/png-resolution";
import { variogramFigure } from "../../../src/reports/figure/variogram-figure";
import { linesOf, readSvg } from "../../support/svg";

function gridOf([west, east, south, north]: number[], valueAt: (x: number, y: number) => number) {
  const x = range(81).map((step) => west + ((east - west) * step) / 80);
  const y = range(81).map((step) => north - ((north - south) * step) / 80);
  return { x, y, values: Float64Array.from(cross(y, x, (northing, easting) => valueAt(easting, northing))) };
}

/** A cone whose value is the distance from the middle of a square site, 200 m across. */
const CONE: MapContent = {
  title: "Cone",
  notes: ["How it was made."],
  grid: gridOf([-110, 110, -110, 110], Math.hypot),
  clip: [[Float64Array.of(-100, -100, 100, -100, 100, 100, -100, 100)]],
  isBoundary: true,
  hatch: null,
  marks: [],
  limit: null,
  isProbability: false,
  hasContours: true,
  inDegrees: false,
  isPlan: true,
  axisNames: ["Easting", "Northing"],
  lengthUnit: "m",
  legendTitle: "Distance",
};

const draw = (changes: Partial<MapContent> = {}, style: Partial<MapStyle> = {}) =>
  readSvg(mapFigure({ ...CONE, ...changes }, { ...DEFAULT_STYLE, ...style }).svg);
type Drawn = ReturnType<typeof draw>;

/** The boundary's width, height and middle on the page. */
function siteOf(figure: Drawn) {
  const [corners] = linesOf(figure.ofClass("boundary")[0]);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(corners, (corner) => corner[axis]));
  return { width: right - left, height: bottom - top, x: (left + right) / 2, y: (top + bottom) / 2 };
}

function scaleOf(figure: Drawn) {
  const length = figure.inside("scale-bar", "rect").reduce((sum, box) => sum + Number(box.getAttribute("width")), 0);
  const [number, unit] = figure.textsIn("scale-bar")[1].split(" ");
  return (Number(number) * (unit === "km" ? 1000 : 1)) / length;
}

test("a cone's contours are circles of their levels' radii, by the scale bar, and each is labelled", () => {
  const figure = draw({ limit: 50 }, { levels: [25, 75] });
  const { x, y, width, height } = siteOf(figure);
  expect([width * scaleOf(figure), height * scaleOf(figure)]).toEqual([expect.closeTo(200, 0), expect.closeTo(200, 0)]);
  const contours = [...figure.ofClass("contour"), ...figure.ofClass("limit")];
  expect(contours.map((each) => each.getAttribute("data-level"))).toEqual(["25", "75", "50"]);
  for (const contour of contours) {
    const radii = linesOf(contour.lastChild).flatMap((line) => line.map(([u, v]) => Math.hypot(u - x, v - y)));
    for (const radius of extent(radii))
      expect(radius * scaleOf(figure)).toBeCloseTo(+contour.getAttribute("data-level"), 0);
  }
  expect(new Set(figure.textsIn("contour-labels"))).toEqual(new Set(["25", "50", "75"]));
  const [thin, , heavy] = contours.map((each) => Number((each.lastChild as Element).getAttribute("stroke-width")));
  expect(heavy).toBeGreaterThan(3 * thin);
});

test("north is up, and each place has the legend's colour for its value", () => {
  const figure = draw({ grid: gridOf([-110, 110, -110, 110], (x, y) => y + x / 10) }, { levels: [-40, 0, 40] });
  const { x, y, height } = siteOf(figure);
  const colorAt = (north: number) =>
    figure
      .inside("surface", "path")
      .findLast((band) => linesOf(band).some((ring) => polygonContains(ring as [], [x, y - (north * height) / 200])))
      .getAttribute("fill");
  const legend = figure.inside("colors", "rect").map((swatch) => swatch.getAttribute("fill"));
  expect([-70, -20, 20, 70].map(colorAt)).toEqual(legend.slice(0, 4));
  expect(new Set(legend.slice(0, 4)).size).toBe(4);
});

test("the legend's ends are the extremes inside the boundary, and a limit beyond them is said to be", () => {
  const grid = gridOf([-200, 200, -200, 200], (x) => (Math.abs(x) > 104 ? 9999 : 1 + Number(x > 0)));
  const { texts } = draw({ grid, limit: 50 }, { levels: [1.5] });
  expect(texts).toEqual(expect.arrayContaining(["1", "1.5", "2"]));
  expect(texts.join(" ")).toContain("Limit, 50 (the whole map is below it)");
  expect(texts).not.toContain("9999");
});

test("probabilities keep one scale from 0 to 1, however small they are", () => {
  const grid = gridOf([-110, 110, -110, 110], (x) => 10 ** (x / 10 - 13));
  const figure = draw({ grid, isProbability: true });
  expect(figure.texts.join(" ")).toContain("0 0.05 0.1 0.2 0.5 0.8 0.9 0.95 1");
  expect(figure.inside("surface", "path")).toHaveLength(1);
});

test("at 60° north, a degree of longitude is drawn half as long as one of latitude, and measures 55.6 km", () => {
  const clip = [[Float64Array.of(179, 59.5, 181, 59.5, 181, 60.5, 179, 60.5)]];
  const figure = draw({ grid: gridOf([178, 182, 59, 61], (x) => x), clip, inDegrees: true });
  const { width, height } = siteOf(figure);
  expect([width / height, (width * scaleOf(figure)) / 2000]).toEqual([expect.closeTo(1, 2), expect.closeTo(55.6, 1)]);
  expect(figure.texts).toEqual(expect.arrayContaining(["179.5°E", "179.5°W", "60.0°N"]));
});

test("a site too thin to draw is stretched, says so, and has no scale bar", () => {
  const figure = draw({ grid: gridOf([0, 5000, 0, 10], Math.hypot), clip: null, isPlan: false });
  expect([figure.ofClass("scale-bar"), figure.ofClass("north")]).toEqual([[], []]);
  expect(figure.texts).toContain("The shorter axis is stretched.");
});

test("labels never overlap each other or a sample, and those left out are counted", () => {
  const marks = range(300).map((k) => ({ x: 90 * Math.sin(k * k), y: 60 * Math.cos(7 * k), kind: "sample" as const }));
  const figure = draw({ marks: marks.map((mark, k) => ({ ...mark, label: String(1000 + k) })) });
  const at = (element, ...names: string[]) => names.map((name) => Number(element.getAttribute(name)));
  // Arial's digits are 0.556 em wide, and 0.72 em high.
  const labels = figure
    .inside("labels", "text")
    .filter((label) => !label.hasAttribute("aria-hidden"))
    .map((label) => at(label, "x", "y", "font-size"))
    .map(([x, y, size]) => [x, y - 0.36 * size, 2 * 0.556 * size, 0.36 * size]);
  const dots = figure.inside("sample", "circle").map((dot) => at(dot, "cx", "cy", "r", "r"));
  const clashes = cross(labels, [...labels, ...dots]).filter(
    ([a, b]) => a !== b && [0, 1].every((k) => Math.abs(a[k] - b[k]) < a[k + 2] + b[k + 2]),
  );
  expect([clashes, labels.length > 80]).toEqual([[], true]);
  expect(figure.texts).toContain(`Left out for lack of room: ${300 - labels.length} labels.`);
});

test("the legend lists the kinds of mark on the map and no others, and a sample beyond the frame is counted", () => {
  const marks: MapContent["marks"] = [
    { x: 0, y: 0, kind: "below" },
    { x: 50, y: 0, kind: "proposed", label: "P1" },
    { x: 900, y: 0, kind: "above" },
  ];
  const { texts } = draw({ marks });
  expect(texts).toEqual(expect.arrayContaining(["Non-detect", "Proposed sample", "P1", "Beyond the frame: 1 sample."]));
  expect(texts.filter((words) => /^(Sample|Above)/.test(words))).toEqual([]);
});

test("a hatch has a key only if it shows", () => {
  const hatch = (side: number) => ({ outside: [CONE.clip[0][0].map((each) => each * side)], label: "Far" });
  expect([0.5, 1.05].map((side) => draw({ hatch: hatch(side) }).texts.includes("Far"))).toEqual([true, false]);
});

test("a user's text stays text, and however long, stays on the page", () => {
  const words = `<a>&amp;"]]>`;
  const marks = [{ x: 0, y: 0, kind: "sample" as const, label: words }];
  const odd = `${words}\0\ud800\uffff`;
  const figure = draw({
    title: odd,
    subtitle: words,
    notes: [words],
    legendTitle: words,
    axisNames: [words, words],
    marks,
  });
  expect(figure.texts.filter((each) => each.trim() === words)).toHaveLength(7);
  expect(figure.all.filter(({ tagName }) => tagName === "a")).toEqual([]);
  const long = "W".repeat(30_000);
  const { width, height } = mapFigure({
    ...CONE,
    title: long,
    legendTitle: long,
    axisNames: [long, long],
    notes: [long],
  });
  expect([width < 730, height < 800]).toEqual([true, true]);
});

test.each<[string, (x: number) => number]>([
  ["a flat map", () => 7],
  ["a map with a gap", (x) => (x > 0 ? NaN : x)],
  ["huge values", (x) => 1e25 * x],
  ["tiny values", (x) => 1e-25 * x],
])("%s makes a whole figure", (_, valueAt) => {
  for (const coloring of ["classed", "continuous"] as const) {
    const { svg } = mapFigure(
      { ...CONE, grid: gridOf([-110, 110, -110, 110], valueAt) },
      { ...DEFAULT_STYLE, coloring },
    );
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    expect(readSvg(svg).inside("surface", "path").length).toBeGreaterThan(0);
  }
});

test("a map with no values, or no area, is refused", () => {
  expect(() => draw({ grid: gridOf([-110, 110, -110, 110], () => NaN) })).toThrow("No node of the map has a value");
  expect(() => draw({ grid: gridOf([0, 10, 5, 5], Math.hypot), clip: null })).toThrow("covers no area");
});

test("a variogram's classes lie on the curve that they were made from, with their numbers of pairs", () => {
  const at = (distance: number) => 1 + distance / 50;
  const classes = [20, 60, 100].map((distance) => ({ distance, semivariance: at(distance), pairs: 700 + distance }));
  const figure = readSvg(
    variogramFigure({
      ...{ title: "A line", notes: [], variance: 2, cutoff: 100, distanceTitle: "h", semivarianceTitle: "γ" },
      series: [{ label: "All", classes }],
      curves: [{ label: "Model", series: null, at }],
    }).svg,
  );
  const [[[x1, y1], [x2, y2]]] = linesOf(figure.ofClass("model")[0]);
  const misses = figure
    .inside("series", "circle")
    .map((dot) => +dot.getAttribute("cy") - y1 - ((+dot.getAttribute("cx") - x1) * (y2 - y1)) / (x2 - x1));
  expect(misses).toEqual(classes.map(() => expect.closeTo(0, 1)));
  expect(y2).toBeLessThan(y1);
  expect(figure.texts).toEqual(expect.arrayContaining(["720", "760", "800", "Sample variance"]));
});

test("a PNG states its resolution once, in a chunk with a valid checksum", () => {
  const pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
  const plain = Buffer.from(pixel, "base64");
  const png = Buffer.concat(withResolution(Buffer.concat(withResolution(plain, 72)), 300));
  expect([png.toString("latin1", 37, 41), png.readUInt32BE(41), png[49]]).toEqual(["pHYs", 11811, 1]);
  expect(png.readUInt32BE(50)).toBe(crc32(png.subarray(37, 50)));
  expect(Buffer.concat([png.subarray(0, 33), png.subarray(54)])).toEqual(plain);
});
