import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { zonesIn } from "../../../src/cells/input/boundary";
import { Refusal } from "../../../src/core/refusal";
import { convertBoundary, type SamplePlace } from "../../../src/io/boundaries/convert-boundary";
import { findCrs } from "../../../src/io/crs/catalogue";
import { readAnyTable, type Wanted } from "../../../src/io/tables/read-layer";
import type { Table } from "../../../src/io/tables/table";
import { atOnce } from "../../../src/workers/pacing";

// GDAL wrote these files: see make.sh beside them.
const bytesOf = (name: string) => new Uint8Array(readFileSync(join(__dirname, "../../files/gis", name)));
const read = (name: string, wanted: Wanted, contents: string | Uint8Array = bytesOf(name)) =>
  readAnyTable(typeof contents === "string" ? strToU8(contents) : contents, { name, wanted });
const zonesOf = ({ rows }: Table) => atOnce(zonesIn(rows, {}));
const site: SamplePlace = {
  crs: findCrs(32610),
  inDegrees: false,
  box: { min: [512310, 4181210], max: [512590, 4181390] },
};
const BOUNDARIES = [
  "zones.geojson",
  "zones-utm.geojson",
  "zones.kml",
  "zones.kmz",
  "zones.shp.zip",
  "zones.dxf",
  "zones-polylines.dxf",
];

const square = (west: number, size: number) => [
  [west, west],
  [west + size, west],
  [west + size, west + size],
  [west, west + size],
  [west, west],
];
const collection = (...geometries: unknown[]) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: geometries.map((geometry) => ({ type: "Feature", properties: { name: "all" }, geometry })),
  });
const drawing = (...entities: string[]) =>
  `0 SECTION 2 ENTITIES ${entities.join(" ")} 0 ENDSEC 0 EOF`.replaceAll(" ", "\n");

test.each([",", ";", "\t"])("a CSV file's well-known text gives zones with holes, between %j", async (separator) => {
  const rows = [
    ["WKT", "name"],
    ['"POLYGON ((0 0,10 0,10 10,0 10,0 0),(2 2,4 2,4 4,2 4,2 2))"', "Yard"],
    ['"MULTIPOLYGON Z (((20 0 1, 23 0 1, 23 3 1, 20 0 1)), ((30 0 1, 32 0 1, 32 2 1, 30 0 1)))"', '"Lots, east"'],
    ["POINT (1 1)", "Well"],
  ];
  const table = await read("zones.csv", "boundary", rows.map((row) => row.join(separator)).join("\r\n"));
  const { names, zoneAreas } = zonesOf(table);
  expect([names, [...zoneAreas]]).toEqual([
    ["Yard", "Lots, east"],
    [96, 6.5],
  ]);
  expect(table.warnings).toEqual(["Skipped: 1 POINT shape."]);
});

test("with no header, the first row of well-known text is a zone too", async () => {
  const text = 'A,"POLYGON ((0 0,2 0,2 2,0 0))"\nB,"POLYGON ((5 0,9 0,9 4,5 0))"';
  expect(zonesOf(await read("zones.csv", "boundary", text)).names).toEqual(["A", "B"]);
});

test("well-known text is in the system of its SRID", async () => {
  const table = await read("zones.csv", "boundary", 'id,geom\n1,"SRID=2263;POLYGON((0 0,9 0,9 9,0 0))"');
  expect(table.crs?.code).toBe(2263);
});

test.each(["POLYGON ((0 0,9 0,9 9,0 0)", "POLYGON ((0 0,9 x,9 9,0 0))", "POLYGON (0 0,9 0,9 9,0 0)"])(
  "the damaged shape %s is refused with its line",
  (shape) => expect(read("zones.csv", "boundary", `WKT,name\n"${shape}",Yard`)).rejects.toThrow("line 2"),
);

test.each(BOUNDARIES)("%s gives the zones' names, places and areas in the samples' system", async (name) => {
  const table = await convertBoundary(await read(name, "boundary"), site);
  const { names, zoneAreas, box } = zonesOf(table);
  expect(names).toEqual(["Cour Ouest é", "Yard"]);
  [150 * 200 - 20 * 20, 150 * 100 + 50 * 25].forEach((area, zone) => expect(zoneAreas[zone]).toBeCloseTo(area, 0));
  [512300, 4181200, 512600, 4181400].forEach((edge, k) => expect([...box.min, ...box.max][k]).toBeCloseTo(edge, 2));
});

test.each(["wells.geojson", "wells.kml", "wells.kmz", "wells.shp.zip"])(
  "%s gives a row for each point, and its text stays text",
  async (name) => {
    const { rows, crs } = await read(name, "points");
    const column = (heading: string) => rows.slice(1).map((row) => row[rows[0].indexOf(heading)]);
    expect(column("id")).toEqual(["007", "=1+1", "B3"]);
    expect(column("lead")).toEqual([12.5, null, 400]);
    expect([crs?.code, ...rows[0].slice(0, 2)]).toEqual(
      name.includes("shp") ? [2227, "X", "Y"] : [4326, "Longitude", "Latitude"],
    );
  },
);

test("a boundary that can't be placed asks for the system that is missing", async () => {
  const [degrees, plain] = [await read("zones.kml", "boundary"), await read("zones.dxf", "boundary")];
  await expect(convertBoundary(degrees, { ...site, crs: null })).rejects.toMatchObject({ of: "samples" });
  const inDegrees = { crs: null, inDegrees: true, box: { min: [-122.861, 37.778], max: [-122.857, 37.78] } };
  await expect(convertBoundary(plain, inDegrees)).rejects.toMatchObject({ of: "file" });
  const { rows } = await convertBoundary(plain, inDegrees, site.crs);
  expect(rows).toContainEqual(["Cour Ouest é", -122.860324551, 37.778060309]);
});

test("a CSV boundary with latitude first is converted by its headings", async () => {
  const table = await read(
    "site.csv",
    "boundary",
    "Lat,Long\n37.778060309,-122.860324551\n37.778,-122.857\n37.78,-122.86\n",
  );
  const [x, y] = (await convertBoundary(table, site, findCrs(4326))).rows[1] as number[];
  expect(Math.hypot(x - 512300, y - 4181200)).toBeLessThan(0.001);
});

test("a feature inside another of its name is a zone, not a hole, and what is skipped is said", async () => {
  const polygons = [square(0, 10), square(2, 2)].map((ring) => ({ type: "Polygon", coordinates: [ring] }));
  const table = await read("a", "boundary", collection(...polygons, null, { type: "Point", coordinates: [1, 1] }));
  expect(zonesOf(table)).toMatchObject({ area: 100, names: ["all (2)", "all (3)"] });
  expect(table.warnings).toEqual(["Skipped: 1 point, 1 empty feature."]);
});

test("a KML file's links are counted, and spaces may follow its commas", async () => {
  const ring = square(0, 2)
    .map((corner) => corner.join(", "))
    .join(" ");
  const table = await read(
    "a",
    "boundary",
    `<kml><NetworkLink><Link><href>more.kml</href></Link></NetworkLink><Placemark><name>A &amp; B</name><LineString><coordinates>${ring}</coordinates></LineString></Placemark></kml>`,
  );
  expect(zonesOf(table)).toMatchObject({ area: 4, names: ["A & B"] });
  expect(table.warnings).toEqual(["Skipped: 1 network link."]);
});

test("a drawing's arcs, circles and mirrored outlines have their true shapes", async () => {
  const table = await read(
    "a",
    "boundary",
    drawing(
      "0 LWPOLYLINE 8 Bulge 70 1 10 0 20 0 10 10 20 0 42 1 10 10 20 10 10 0 20 10",
      "0 CIRCLE 8 Mirrored 10 50 20 0 40 5 230 -1",
      "0 HATCH 8 Quarter 10 0 20 0 91 1 92 0 93 3 72 1 10 100 20 0 11 100 21 10 72 2 10 100 20 0 40 10 50 270 51 360 73 0 72 1 10 110 20 0 11 100 21 0 97 0 75 0 98 1 10 0 20 0",
      "0 LWPOLYLINE 67 1 8 Frame 70 1 10 0 20 0 10 9 20 0 10 9 20 9",
      "0 SPLINE 8 Bulge",
    ),
  );
  const { zoneAreas, box } = zonesOf(table);
  [100 + 12.5 * Math.PI, 25 * Math.PI, 25 * Math.PI].forEach((area, zone) =>
    expect(zoneAreas[zone]).toBeCloseTo(area, 1),
  );
  expect([box.min[0], box.max[0]]).toEqual([-55, 110]);
  expect(table.warnings).toEqual(["Skipped: 1 paper-space object, 1 SPLINE object."]);
});

test("in a BLN file, flag 1 makes a hole, unless every outline has it", async () => {
  const outline = (header: string, ring: number[][]) => `${header}\r\n${ring.join("\r\n")}\r\n`;
  const holed = await read(
    "a.BLN",
    "boundary",
    outline('5,0,"Pit"', square(0, 10)) + outline("5 1", square(2, 2)) + outline("5,1", square(20, 2)),
  );
  expect(zonesOf(holed)).toMatchObject({ area: 96, names: ["Pit"] });
  expect(holed.warnings).toEqual(["Skipped: 1 blanked outside area."]);
  expect((await read("a.bln", "boundary", outline("5,1", square(0, 10)))).warnings[0]).toContain(
    "inside is taken as the site",
  );
  await expect(read("a.bln", "boundary", outline("6,0", square(0, 10)))).rejects.toThrow("Line 1 promises 6 vertices");
});

test("a zip file with two layers of polygons asks which", async () => {
  const parts = Object.entries(unzipSync(bytesOf("zones.shp.zip")));
  const zip = zipSync(
    Object.fromEntries(["old/", "new/"].flatMap((folder) => parts.map(([name, bytes]) => [folder + name, bytes]))),
  );
  await expect(read("a", "boundary", zip)).rejects.toMatchObject({
    interpretations: [{ label: "old/zones" }, { label: "new/zones" }],
  });
  const { warnings } = await readAnyTable(zip, { name: "a", wanted: "boundary", answers: { sheet: "new/zones" } });
  expect(warnings).toEqual(['The layer "new/zones" was read, and not "old/zones".']);
});

test("the wrong kind of file is refused with a remedy, and a large one before it is unpacked", async () => {
  await expect(read("zones.kml", "points")).rejects.toThrow("no points");
  await expect(read("wells.kml", "boundary")).rejects.toThrow("Skipped: 3 points");
  await expect(read("a", "boundary", unzipSync(bytesOf("zones.shp.zip"))["zones.shp"])).rejects.toThrow("Zip the .shp");
  await expect(read("a", "boundary", "SQLite format 3\0")).rejects.toThrow("GeoPackage");
  const zip = zipSync({ "doc.kml": new Uint8Array(100_000) }, { level: 0 });
  // The directory says that it is deflated, and unpacks to 60 MB.
  const view = new DataView(zip.buffer);
  const entry = view.getUint32(zip.length - 6, true);
  view.setUint16(entry + 10, 8, true);
  view.setUint32(entry + 24, 6e7, true);
  await expect(read("a", "boundary", zip)).rejects.toThrow("60 MB");
});

test("a file that is cut short is refused, and a damaged one never fails in any other way", async () => {
  for (const name of BOUNDARIES) {
    const bytes = bytesOf(name);
    const end = name.endsWith("dxf")
      ? Buffer.from(bytes).indexOf("Yard", Buffer.from(bytes).indexOf("ENTITIES"))
      : 0.8 * bytes.length;
    await expect(read(name, "boundary", bytes.slice(0, end))).rejects.toThrow("cut short");
  }
  const shapefile = unzipSync(bytesOf("zones.shp.zip"));
  const targets = [...BOUNDARIES, "zones.shp", "zones.dbf", "zones.prj"];
  const damage = fc.asyncProperty(
    fc.constantFrom(...targets),
    fc.noBias(fc.nat()),
    fc.nat(255),
    async (name, at, byte) => {
      const bytes = (shapefile[name] ?? bytesOf(name)).slice();
      bytes[at % bytes.length] = byte;
      const file = shapefile[name] ? zipSync({ ...shapefile, [name]: bytes }, { level: 0 }) : bytes;
      await read(name, "boundary", file).catch((error) => expect(error).toBeInstanceOf(Refusal));
    },
  );
  await fc.assert(damage, { seed: 1, numRuns: 200 });
});
