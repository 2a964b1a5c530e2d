// GDAL reads what we write. `npm run test:gdal` runs this, and needs gdal-bin.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { range } from "d3-array";
import { dxf, geoJson } from "../../src/io/contours/contour-files";
import { contourLines, polygonsAbove } from "../../src/io/contours/contours";
import { findCrs } from "../../src/io/crs/catalogue";
import { asciiGrid } from "../../src/io/grids/grid-text";
import { geoTiff } from "../../src/io/grids/write-geotiff";

const folder = mkdtempSync(join(tmpdir(), "krigsheet-"));
afterAll(() => rmSync(folder, { recursive: true }));
const gdal = (tool: string, ...args: string[]) => execFileSync(tool, args, { cwd: folder, encoding: "utf8" });
const save = (name: string, contents: string | Uint8Array) => writeFileSync(join(folder, name), contents);

/** A ring-shaped ridge, above −10 from 20 m to 40 m from its centre. The north-west node is empty. */
const [x, y] = [range(512250, 512351), range(4181250, 4181139, -1)];
const values = Float64Array.from(
  y.flatMap((north) => x.map((east) => -Math.abs(Math.hypot(east - 512300, north - 4181200) - 30))),
);
const grid = { x, y, values: values.fill(NaN, 0, 1) };

test.each([
  ["map.tif", 32610],
  ["feet.tif", 2227],
  ["degrees.tif", 4326],
  ["local.tif", null],
  ["map.asc", null],
])("%s has the right place, values and system", async (name, code) => {
  save(name, name.endsWith("asc") ? [...asciiGrid(grid)].join("") : await geoTiff(grid, code ? findCrs(code) : null));
  const { geoTransform, bands, coordinateSystem } = JSON.parse(gdal("gdalinfo", "-json", name));
  expect([geoTransform, bands[0].noDataValue]).toEqual([[512249.5, 1, 0, 4181250.5, 0, -1], -9999]);
  expect(/"EPSG",(\d+)\]\]$/.exec(coordinateSystem?.wkt)?.[1]).toBe(code?.toString());
  const valueAt = (east: number, north: number) =>
    Number(gdal("gdallocationinfo", "-valonly", "-geoloc", name, `${east}`, `${north}`));
  expect([valueAt(512303, 4181204), valueAt(512250, 4181250)]).toEqual([-25, -9999]);
});

test("GeoJSON and DXF have the right place, levels, lengths and area", async () => {
  const lines = {
    variable: "Pb",
    contours: contourLines(grid, [-5]),
    above: { limit: -10, polygons: polygonsAbove(grid, -10) },
  };
  save("map.geojson", await geoJson(lines, findCrs(32610)));
  save("map.dxf", dxf(lines));
  gdal("ogr2ogr", "-t_srs", "EPSG:32610", "utm.geojson", "map.geojson");
  const query = (file: string, sql: string) =>
    gdal(
      "ogr2ogr",
      "-f",
      "CSV",
      "-lco",
      "STRING_QUOTING=IF_NEEDED",
      "/vsistdout/",
      file,
      "-dialect",
      "sqlite",
      "-sql",
      sql,
    )
      .trim()
      .split("\n")
      .slice(1);
  const centre = "ROUND(ST_X(ST_Centroid(geometry)), 1), ROUND(ST_Y(ST_Centroid(geometry)), 1)";
  const measure = "CASE kind WHEN 'above' THEN ST_Area(geometry) / 10 ELSE ST_Length(geometry) END";
  expect(
    query("utm.geojson", `SELECT level, ST_IsValid(geometry), ROUND(${measure} / PI()), ${centre} FROM map`),
  ).toEqual(["-10,1,120,512300,4181200", "-5,1,120,512300,4181200"]);
  expect(
    query(
      "map.dxf",
      `SELECT Layer, ST_MinZ(geometry), ROUND(ST_Length(geometry) / PI()), ${centre} FROM entities ORDER BY 3`,
    ),
  ).toEqual([
    "ABOVE_LIMIT,-10,40,512300,4181200",
    "CONTOURS,-5,50,512300,4181200",
    "CONTOURS,-5,70,512300,4181200",
    "ABOVE_LIMIT,-10,80,512300,4181200",
  ]);
});
