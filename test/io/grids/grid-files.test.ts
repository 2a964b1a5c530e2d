import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findCrs } from "../../../src/io/crs/catalogue";
import { gridSampler, readGrid } from "../../../src/io/grids/read-grid";
import { geoTiff } from "../../../src/io/grids/write-geotiff";

// GDAL wrote these files: see make.sh beside them.
const bytesOf = (name: string) => new Uint8Array(readFileSync(join(__dirname, "../../files/gis", name)));
const slope = {
  x: [512305, 512315, 512325],
  y: [4181215, 4181205],
  values: Float64Array.of(1.5, 2.5, NaN, 4.5, 5.5, 6.5),
};
const ascii = (text: string) => readGrid(Buffer.from(text));

test.each(["slope.asc", "slope.tif", "slope-tiled.tif", "slope-scaled.tif"])(
  "%s has its values at its cells' centres",
  async (name) => {
    const { grid, crs } = await readGrid(bytesOf(name));
    expect(grid).toEqual(slope);
    expect(crs?.code).toBe(name.endsWith("tif") ? 32610 : undefined);
  },
);

test.each([32610, 4326, null])("a GeoTIFF keeps its grid, its empty nodes and the system %s", async (code) => {
  const { grid, crs } = await readGrid(await geoTiff(slope, code ? findCrs(code) : null));
  expect([grid, crs?.code ?? null]).toEqual([slope, code]);
});

test("an ESRI grid may give its first centre, and decimal commas", async () => {
  const { grid } = await ascii(
    "NCOLS 3\r\nNROWS 2\r\nXLLCENTER 512305\r\nYLLCENTER 4181205\r\nCELLSIZE 10,0\r\n1,5 2,5 -9999 4,5\r\n5,5 6,5",
  );
  expect(grid).toEqual(slope);
});

test("a grid that is cut short, too large or of another kind is refused", async () => {
  const header = (size: number) => `ncols ${size}\nnrows ${size}\nxllcorner 0\nyllcorner 0\ncellsize 1\n`;
  await expect(ascii(`${header(2)}1 2 3`)).rejects.toThrow("has 3 values");
  await expect(ascii(`${header(2)}1 2\n3 x`)).rejects.toThrow('Line 7: "x"');
  await expect(ascii(header(50_000))).rejects.toThrow("the limit is");
  await expect(ascii("x,y,z\n1,2,3")).rejects.toThrow("not an ESRI");
  await expect(readGrid(bytesOf("slope-scaled.tif").slice(0, -4))).rejects.toThrow("cut short");
});

test("a grid is sampled by blending, as far as its cells with values go", () => {
  const at = gridSampler(slope);
  expect([at(512310, 4181210), at(512300, 4181200), at(512319, 4181215)]).toEqual([3.5, 4.5, 2.5]);
  expect([at(512299, 4181210), at(512325, 4181215)]).toEqual([NaN, NaN]);
});
