import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromArrayBuffer } from "geotiff";
import { mapCommand } from "../../../src/hosts/node/map";
import { stepsOn } from "../../../src/hosts/node/progress";
import { writeFiles } from "../../../src/hosts/node/write-files";
import { f } from "../../support/functions";
import { readSvg } from "../../support/svg";

const LAB = join(__dirname, "../../files/lab.csv");
const MODEL = "0.2 nugget + 2 spherical(150)";
const SITE = [
  [512300, 4181200],
  [512600, 4181200],
  [512600, 4181310],
  [512470, 4181310],
  [512470, 4181420],
  [512300, 4181420],
];
const WELLS = "Well,x,y,Zinc\nA,10,20,3\nB,80,30,6\nC,50,55,9\nD,20,85,4\nE,90,90,2\n";

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "krigsheet "))));
afterEach(() => rmSync(folder, { recursive: true }));

const at = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(at(name), "utf8");
const saved = (name: string, text: string) => (writeFileSync(at(name), text), at(name));
const rowsOf = (text: string) =>
  text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(",").map((cell) => (cell === "" || Number.isNaN(+cell) ? cell : +cell)));
const quiet = { isTTY: false, write: () => true };
const map = (...args: string[]) => mapCommand(args, quiet);
const mapWells = (...flags: string[]) => map(saved("wells.csv", WELLS), "--model", "5 spherical(60)", ...flags);
const lineOf = (report: string, label: string) => new RegExp(`^${label} +(.*)$`, "m").exec(report)?.[1];

const lab = rowsOf(readFileSync(LAB, "utf8"));
const [coords, lead] = [lab.map((row) => row.slice(1, 3)), lab.map((row) => [row[4]])];

/** The largest relative difference between the nodes of a CSV file and a formula's estimates there. */
async function missOf(name: string, model: string | null, options: string) {
  const nodes = rowsOf(read(name)).filter(([, , value]) => value !== "");
  expect(nodes.length).toBeGreaterThan(50);
  const estimates = await f.OKRIGE(
    coords,
    lead,
    nodes.map((node) => node.slice(0, 2)),
    model,
    options,
  );
  return Math.max(...nodes.map(([, , value], node) => Math.abs(+value / estimates[node][0] - 1)));
}

test("with no flags, the map is a formula's with no model, and the model printed is AUTOFIT's", async () => {
  const report = await map(LAB, "--options", "step=20", "--out", at("auto.csv"));
  expect(await missOf("auto.csv", null, "transform=auto; nondetect=censored")).toBeLessThan(1e-3);
  expect(lineOf(report, "Method")).toBe("Ordinary kriging of logarithms");
  expect(lineOf(report, "Options")).toBe("nondetect=censored; transform=auto");
  const fit = await f.AUTOFIT(coords, lead, "transform=auto; nondetect=censored");
  expect(parseFloat(lineOf(report, "Model")) / fit[1][1]).toBeCloseTo(1, 4);
});

test.each([
  [MODEL, "transform=log; nondetect=half; nearest=8; block=10; output=upper; confidence=0.8"],
  [MODEL, "nondetect=limit; transform=log; output=probability; threshold=100"],
  [null, "transform=boxcox; lambda=0.5; nondetect=half"],
])("with the model %s and %s, the map is the formula's", async (model, options) => {
  await map(LAB, ...(model ? ["--model", model] : []), "--options", `step=20; ${options}`, "--out", at("map.csv"));
  expect(await missOf("map.csv", model, options)).toBeLessThan(1e-3);
});

test("a site's report, grid and figures agree with the formulas and the boundary", async () => {
  const options = "transform=log; nondetect=half";
  const report = await map(
    ...[LAB, "--boundary", saved("site.csv", `x,y\n${SITE.join("\n")}`), "--model", MODEL, "--options", options],
    ...["--threshold", "200", "--levels", "-5,50,500", "--labels", "ids", "--title", "Lead <east>"],
    ...["--out", at("map.svg"), "--out", at("map.ASC"), "--variogram", at("variogram.svg")],
  );
  const { RMSE } = Object.fromEntries(await f.KRIGCVSTATS(coords, lead, MODEL, options));
  const [, area] = await f.KRIGAREA(coords, lead, SITE, 200, MODEL, options);
  expect(lineOf(report, "Errors")).toContain(`RMSE ${RMSE.toPrecision(3)},`);
  const printed = /above 200 mg\/kg: ([\d,]+) m² \(95% interval ([\d,]+) to ([\d,]+)\)/.exec(lineOf(report, "Area"));
  expect(printed.slice(1).map((each) => Number(each.replace(",", "")) / 100)).toEqual(
    area.slice(2, 5).map((each) => Math.round(each / 100)),
  );

  const lines = read("map.ASC").trim().split("\n");
  const { xllcorner, yllcorner, cellsize } = Object.fromEntries(lines.slice(0, 6).map((line) => line.split(" ")));
  expect([+cellsize, xllcorner % 2, yllcorner % 2]).toEqual([2, 0, 0]);
  const cells = lines.slice(6).flatMap((line) => line.split(" ").filter((cell) => cell !== "-9999"));
  expect(cells.length * 4).toBe(300 * 110 + 170 * 110);

  const figure = readSvg(read("map.svg"));
  expect(figure.texts).toEqual(expect.arrayContaining(["Lead <east>", "Non-detect", "SB-002", "Limit, 200", "50 m"]));
  expect(new Set(figure.textsIn("contour-labels"))).toEqual(new Set(["50", "200", "500"]));
  expect(figure.texts.join(" ")).toContain(`Model: ${MODEL}. Cross-validation, leave-one-out: RMSE`);
  expect(readSvg(read("variogram.svg")).texts).toContain("Variogram of log Lead (mg/kg)");
});

test("a boundary in degrees is converted, and each GIS file holds the map in its own coordinates", async () => {
  const flags = [LAB, "--model", MODEL, "--options", "transform=log; nondetect=half; step=10", "--levels", "50"];
  const site = ["--boundary", join(__dirname, "../../files/lab-site.geojson"), "--threshold", "200"];
  const out = ["tif", "csv", "geojson", "dxf"].flatMap((format) => ["--out", at(`map.${format}`)]);
  await expect(map(...flags, ...site, "--out", at("map.tif"))).rejects.toThrow(/^--boundary: .* Add --crs/);
  expect(await map(...flags, ...site, ...out, "--crs", "EPSG:32610")).toMatch(/Converted from WGS 84/);

  const nodes = rowsOf(read("map.csv"));
  const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(at("map.tif"))).buffer)).getImage();
  expect(image.getGeoKeys().ProjectedCSTypeGeoKey).toBe(32610);
  expect(image.getOrigin().slice(0, 2)).toEqual([+nodes[0][0] - 5, +nodes[0][1] + 5]);
  expect([...((await image.readRasters())[0] as Float64Array)]).toEqual(nodes.map(([, , value]) => value || -9999));
  expect(nodes.filter(([, , value]) => value !== "").length * 100).toBe(300 * 110 + 170 * 110);

  const { features } = JSON.parse(read("map.geojson"));
  expect(features.map(({ properties }) => `${properties.kind} ${properties.level}`)).toEqual([
    "above 200",
    "contour 50",
    "contour 200",
  ]);
  expect(features[1].geometry.coordinates[0][0]).toEqual([expect.closeTo(-122.86, 2), expect.closeTo(37.78, 2)]);
  const vertices = [...read("map.dxf").matchAll(/VERTEX\s+8\s+CONTOURS\s+10\s+(\S+)\s+20\s+(\S+)\s+30\s+200\s/g)];
  const targets = vertices.map(([, x, y]) => [+x, +y]);
  const estimates = await f.OKRIGE(coords, lead, targets, MODEL, "transform=log; nondetect=half");
  expect([targets.length > 50, estimates.filter(([value]) => Math.abs(value / 200 - 1) > 0.05)]).toEqual([true, []]);
});

test("a coordinate system gives the figure its unit, and a GeoTIFF without one is warned of", async () => {
  expect(await mapWells("--options", "step=10", "--out", at("map.tif"))).toContain("names no coordinate system");
  await mapWells("--crs", "EPSG:27700", "--out", at("map.svg"));
  const { texts } = readSvg(read("map.svg"));
  expect(texts).toEqual(expect.arrayContaining(["x (m)", expect.stringMatching(/^Coordinates: .*EPSG:27700/)]));
});

test("an empty line in a boundary's file starts a hole, and each zone gets its own area", async () => {
  const square = (name: string, low: number, high: number) =>
    [low, high, high, low].map((x, corner) => `${name},${x},${corner < 2 ? low : high}\n`).join("");
  const zones = saved(
    "zones.csv",
    `Zone,x,y\n${square("Yard", 0, 60)}\n${square("Yard", 20, 40)}${square("Shed", 70, 90)}`,
  );
  const report = await mapWells(
    "--boundary",
    zones,
    "--threshold",
    "-99",
    "--options",
    "step=10",
    "--out",
    at("a.csv"),
  );
  expect(rowsOf(read("a.csv")).filter(([, , value]) => value !== "")).toHaveLength(36 - 4 + 4);
  expect(report).toMatch(/: 3,200\b.* of Yard\.\n.*: 400\b.* of Shed\.\n.*: 3,600\b.* of the site/);
});

test("a boundary is warned of only if it holds no sample", async () => {
  const from = (west: number) => {
    const site = saved("site.csv", `x,y\n${west},0\n140,0\n140,100\n${west},100`);
    return mapWells("--boundary", site, "--options", "step=10", "--out", at(`${west}.csv`));
  };
  expect(await from(95)).toMatch(/^Warning +Boundary: No sample lies inside/m);
  expect(await from(85)).not.toMatch(/No sample lies inside/);
});

test("a system in degrees for projected samples is refused by its flag", () =>
  expect(map(LAB, "--crs", "EPSG:4326", "--out", at("map.tif"))).rejects.toThrow(/^--crs: .* is in degrees/));

test("a GIS file of samples brings its own coordinate system, and a --crs that differs is warned of", async () => {
  const features = rowsOf(WELLS).map(([, x, y, Zinc]) => ({
    type: "Feature",
    properties: { Zinc },
    geometry: { type: "Point", coordinates: [+x / 100, 50 + +y / 100] },
  }));
  const file = saved("wells.geojson", JSON.stringify({ type: "FeatureCollection", features }));
  const flags = [file, "--model", "5 spherical(60)", "--options", "step=0.1", "--out", at("map.tif"), "--force"];
  expect(lineOf(await map(...flags), "CRS")).toBe("WGS 84 (EPSG:4326)");
  expect(await map(...flags, "--crs", "4230")).toContain("The file says that it is in WGS 84");
});

test("a nugget's jump at a sample that lies on a node is not drawn", async () => {
  const flags = ["--model", "1 nugget", "--options", "xmin=0; ymin=0", "--out", at("map.svg")];
  await map(saved("wells.csv", WELLS), ...flags);
  expect(readSvg(read("map.svg")).inside("surface", "path")).toHaveLength(1);
});

test.each([
  ["degrees across the date line", "lon,lat,v\n179,10,1\n-179,11,2\n179.5,12,4\n-179.5,9,3\n"],
  ["the whole globe", "lon,lat,v\n-179,-90,1\n-90,30,2\n0,90,4\n90,-20,3\n179,0,3\n"],
  ["a section", "x,y,v\n0,1,1\n3000,4,2\n6000,2,4\n9000,5,3\n"],
  ["samples on one line", "x,y,v\n0,0,1\n10,10,2\n20,20,4\n30,30,3\n"],
])("%s makes a figure", async (_, samples) => {
  await map(saved("in.csv", samples), "--model", "1 exponential(3000)", "--out", at("map.svg"));
  expect(readSvg(read("map.svg")).inside("surface", "path").length).toBeGreaterThan(3);
});

test("a file is replaced only with --force, and an input never", async () => {
  const flags = ["--options", "step=10", "--out", at("new.asc"), "--out", saved("old.csv", "mine")];
  await expect(mapWells(...flags)).rejects.toThrow("old.csv exists. Add --force");
  expect([read("old.csv"), existsSync(at("new.asc"))]).toEqual(["mine", false]);
  await mapWells(...flags, "--force");
  expect(read("old.csv")).toMatch(/^x,y,Estimate of Zinc\n/);
  await expect(mapWells("--out", at("wells.csv"), "--force")).rejects.toThrow("one of the files to read");
  expect(readdirSync(folder).sort()).toEqual(["new.asc", "old.csv", "wells.csv"]);
});

test("if one file can't be made or written, none is touched", async () => {
  const profile = ["--options", "ymin=50; ymax=50; step=10", "--force"];
  await expect(mapWells(...profile, "--out", saved("old.csv", "mine"), "--out", at("a.svg"))).rejects.toThrow(
    "no area",
  );
  const files = [at("old.csv"), at("missing/map.csv")].map((path) => ({ path, content: "new" }));
  expect(() => writeFiles(files)).toThrow("Its folder doesn't exist");
  expect([read("old.csv"), readdirSync(folder).sort()]).toEqual(["mine", ["old.csv", "wells.csv"]]);
});

test.each([
  [["--namespace", "KRIG"], "does nothing without a workbook"],
  [["--out", "book.xlsx", "--namespace", "A.B"], "letters and digits"],
  [["--out", "map.png"], "End the name in .svg"],
  [["--out", "missing/map.svg"], "Its folder doesn't exist"],
  [["--out", "folder.svg", "--force"], "is not a file"],
  [["--out", "map.svg"], "named twice"],
  [["--threshold", "high"], "--threshold"],
  [["--threshold", "1", "--options", "threshold=2"], "given both"],
  [["--palette", "rainbow"], "Give heat, water"],
  [["--options", "transform=auto"], "Name the transform"],
  [["--options", "fit=reml"], "fit does nothing beside --model"],
  [["--options", "drift=linear"], "drift does nothing without method=universal"],
  [["--options", "output=probability"], "needs a limit"],
  [["--options", "step=0.0001"], "the limit is"],
  [["--out", "map.geojson"], "Add --crs"],
  [["--crs", "EPSG:1"], "--crs: "],
  [["--crs", "32610", "--options", "geometry=lonlat"], "is projected"],
  [["--boundary-crs", "4326"], "does nothing without --boundary"],
  [["--y", "none"], "A map needs x and y"],
])("%j is refused, and nothing is written", async (flags, message) => {
  mkdirSync(at("folder.svg"));
  const placed = flags.map((flag, index) => (flags[index - 1] === "--out" ? at(flag) : flag));
  await expect(mapWells("--out", at("map.svg"), ...placed)).rejects.toThrow(message);
  expect(readdirSync(folder).sort()).toEqual(["folder.svg", "wells.csv"]);
});

test("a bad cell is refused by its row", async () => {
  await expect(map(saved("in.csv", `${WELLS}F,5,5,lost\n`), "--out", at("map.svg"))).rejects.toThrow(/row 7/);
});

test("a terminal shows progress and is left clear, and a pipe gets none", async () => {
  const shown = async (isTTY: boolean) => {
    const written: string[] = [];
    const args = [saved("wells.csv", WELLS), "--options", "step=10", "--out", at("map.csv"), "--force"];
    await mapCommand(args, { isTTY, write: (text) => written.push(String(text)) > 0 });
    return written;
  };
  const written = await shown(true);
  expect([written.join(), written.at(-1)]).toEqual([expect.stringMatching(/Fitting.*Kriging the map…/s), "\r\x1b[K"]);
  expect(await shown(false)).toEqual([]);
});

test("a step shows each percentage once, and clears its line even if it fails", async () => {
  const lines: string[] = [];
  const step = stepsOn({ isTTY: true, write: (text) => lines.push(String(text).slice(4)) > 0 });
  const failing = step("Kriging", async ({ onProgress }) => {
    [0.25, 0.251, 0.5].forEach((fraction) => onProgress(fraction));
    throw new Error("stopped");
  });
  await expect(failing).rejects.toThrow("stopped");
  expect(lines).toEqual(["Kriging…", "Kriging… 25%", "Kriging… 50%", ""]);
});
