import { dxf, geoJson } from "../../../src/io/contours/contour-files";
import { findCrs } from "../../../src/io/crs/catalogue";
import { WGS84 } from "../../../src/io/crs/crs";
import { readDxf } from "../../../src/io/layers/dxf";

const ring = Float64Array.of(512300, 4181200, 512600, 4181200, 512300, 4181420, 512300, 4181200);
const lines = {
  variable: 'Pb "total"\n0\nEOF',
  contours: [
    { level: 100, lines: [ring.slice(0, 4)] },
    { level: 900, lines: [] },
  ],
  above: { limit: 400, polygons: [[ring]] },
};

test("GeoJSON is in WGS 84, and is refused if the samples' system is not known", async () => {
  const { features } = JSON.parse(await geoJson(lines, findCrs(32610)));
  expect(features.map(({ properties }: { properties: unknown }) => properties)).toEqual([
    { variable: lines.variable, kind: "above", level: 400 },
    { variable: lines.variable, kind: "contour", level: 100 },
  ]);
  // From ogr2ogr.
  expect(features[1].geometry.coordinates).toEqual([
    [
      [-122.860324551, 37.778060309],
      [-122.856917842, 37.778056221],
    ],
  ]);
  await expect(geoJson(lines, null)).rejects.toThrow("coordinate system");
});

test("longitudes past 180° are wrapped, and a line across the date line stays whole", async () => {
  const written = async (...path: number[]) =>
    JSON.parse(
      await geoJson({ variable: "", contours: [{ level: 1, lines: [Float64Array.from(path)] }] }, WGS84),
    ).features[0].geometry.coordinates.flat(2);
  expect(await written(237, 1, 238, 2)).toEqual([-123, 1, -122, 2]);
  expect(await written(179, 1, 181, 2)).toEqual([179, 1, 181, 2]);
});

test("a DXF has the contours and the closed outline on their own layers", () => {
  expect(readDxf(dxf(lines)).features).toMatchObject([
    {
      attributes: { Layer: "CONTOURS" },
      lines: [
        [
          [512300, 4181200],
          [512600, 4181200],
        ],
      ],
    },
    {
      attributes: { Layer: "ABOVE_LIMIT" },
      rings: [
        [
          [512600, 4181200],
          [512300, 4181420],
          [512300, 4181200],
        ],
      ],
    },
  ]);
});
