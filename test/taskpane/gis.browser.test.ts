import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3-array";
import { findCrs } from "../../src/io/crs/catalogue";
import { converter } from "../../src/io/crs/convert";
import { WGS84 } from "../../src/io/crs/crs";
import { readGrid } from "../../src/io/grids/read-grid";
import { geoTiff } from "../../src/io/grids/write-geotiff";
import { accessFaults } from "../support/access";
import { openPane, type Driver } from "../support/pane";
import { ROOT } from "../support/paths";
import { useSite } from "../support/site";
import { area } from "../support/workbook";

const site = useSite();
const UTM = findCrs(32610);

/** Lead is 100 + 10 × the ground's height, with a little noise. */
const heightAt = (x: number, y: number) => 5 * Math.sin((x - 512300) / 50) + (y - 4181200) / 40;
const places = range(30).map((k) => [512300 + ((k * 113) % 300), 4181200 + ((k * 71) % 200)]);
const leadAt = ([x, y]: number[], k: number) => 100 + 10 * heightAt(x, y) + 0.2 * Math.sin(7 * k);
const wells = places.map((place, k) => ({
  type: "Feature",
  properties: { Lead: leadAt(place, k) },
  geometry: { type: "Point", coordinates: converter(UTM, WGS84)(place[0], place[1]) },
}));

let user: Driver;
beforeAll(async () => void (user = await openPane(site)));
afterAll(() => user.finish());

const notice = (text: string) =>
  user.pane.getByRole("status", { name: "Notice" }).getByText(text).waitFor().then(user.settled);

async function open(
  button: string,
  name: string,
  contents: string | Uint8Array = readFileSync(join(ROOT, "test/files/gis", name)),
) {
  const choosing = user.page.waitForEvent("filechooser");
  await user.button(button).click();
  await (await choosing).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
}

async function save(kind: string) {
  await user.unfold("Save the map as a file");
  await user.pane.getByLabel("File type").selectOption(kind);
  await user.settled();
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.button("Save").click()]);
  return readFileSync(await download.path());
}

// The tests are the steps of one walk, and each starts where the last ended.
test("a point layer's degrees are projected into new columns, beyond the cells in use", async () => {
  await open("Open a file", "wells.geojson", JSON.stringify({ type: "FeatureCollection", features: wells }));
  await notice("30 rows");
  await user.press("Project to UTM");
  await notice("UTM zone 10N");
  const [headings, first] = await user.workbook.read(area("A1:G2", "wells"));
  expect(headings).toEqual([
    "Longitude",
    "Latitude",
    "Lead",
    null,
    expect.stringContaining("WGS 84"),
    "Easting 10N (m)",
    "Northing 10N (m)",
  ]);
  expect(first.slice(5)).toEqual([expect.closeTo(512300, 3), expect.closeTo(4181200, 3)]);
  expect(await user.pane.getByRole("combobox", { name: "coordinate system" }).inputValue()).toContain("EPSG:32610");
  await user.choose("Transform", "None");
});

test("a boundary in another system is converted, once the samples' system has been asked for", async () => {
  await user.pane.getByRole("combobox", { name: "coordinate system" }).fill("");
  await user.page.keyboard.press("Tab");
  await user.go("Map");
  await user.press("Boundary, areas and volumes");
  await open("Open a file", "zones.shp.zip");
  const dialog = user.page.getByRole("dialog");
  await dialog.getByText("The file is in NAD83 / California zone 3").waitFor();
  await dialog.getByRole("combobox").pressSequentially("wgs84 utm 10n");
  await user.page.getByRole("option", { name: "EPSG:32610" }).click();
  await dialog.getByRole("button", { name: "Convert" }).click();
  await user.pane.getByText("2 zones, area 45,850").waitFor();
  await user.settled();
});

test("a grid file gives an external drift its map, which is saved on round cells with its system", async () => {
  await user.go("Map");
  await user.unfold("Method and search");
  await user.choose("Method", "Kriging with external drift");
  const [x, y] = [range(512280, 512620, 4), range(4181420, 4181180, -4)];
  const heights = await geoTiff(
    { x, y, values: Float64Array.from(y.flatMap((north) => x.map((east) => heightAt(east, north)))) },
    UTM,
  );
  await open("Covariate from a grid file", "height.tif", heights);
  await notice("now a covariate");
  await user.figure("Estimate of Lead").waitFor();
  const { grid, crs } = await readGrid(await save("tif"));
  expect([crs?.code, grid.x[1] - grid.x[0], grid.x[0] % 2]).toEqual([32610, 2, 1]);
  const errors = Array.from(grid.values, (value, node) =>
    Math.abs(value - 100 - 10 * heightAt(grid.x[node % grid.x.length], grid.y[Math.floor(node / grid.x.length)])),
  ).filter(Number.isFinite);
  expect((4 * errors.length) / 45_850).toBeCloseTo(1, 1);
  expect(Math.max(...errors)).toBeLessThan(1);

  await open("Covariate from a grid file", "height.tif", heights);
  await notice("The grid matches the column");
});

test("contours and the outline above a limit are saved as GeoJSON in degrees, and as DXF", async () => {
  await user.pane.getByLabel("File type").selectOption("geojson");
  await user.type("Outline the area above", 140);
  const { features } = JSON.parse(String(await save("geojson")));
  expect(await accessFaults(user.page)).toEqual([]);
  expect(features[0].properties).toEqual({ variable: "Lead", kind: "above", level: 140 });
  const { properties, geometry } = features[Math.floor(features.length / 2)];
  for (const [longitude, latitude] of geometry.coordinates.flat())
    expect(
      Math.abs(100 + 10 * heightAt(...converter(WGS84, UTM)(longitude, latitude)) - properties.level),
    ).toBeLessThan(3);
  expect(String(await save("dxf"))).toMatch(/POLYLINE\r\n {2}8\r\nABOVE_LIMIT/);
});
