import { findCrs, searchCrs } from "../../../src/io/crs/catalogue";
import { areaWarning, converter, datumWarning } from "../../../src/io/crs/convert";
import { utmZoneOf, WGS84 } from "../../../src/io/crs/crs";
import { readPrj } from "../../../src/io/crs/prj";

test.each([
  ["epsg:32610", 32610],
  ["british national grid", 27700],
  ["WGS84 UTM 10N", 32610],
  ["utm 10 n", 32610],
  ["NAD_1983_UTM_Zone_10N", 26910],
  ["GDA2020 MGA zone 55", 7855],
])("%s finds EPSG:%i first", (text, code) => expect(searchCrs(text)[0].code).toBe(code));

test("a name that fits several systems, or none, is refused", () => {
  expect(() => findCrs("UTM zone 10N")).toThrow("could be WGS 84 / UTM zone 10N (EPSG:32610);");
  expect(() => findCrs("EPSG:99999")).toThrow("is not among");
});

// From gdaltransform 3.6.2. The tolerance is in the system's unit.
test.each([
  [32610, -122.86, 37.778, 512328.5904, 4181193.3516, 0.001],
  [2227, -122.4, 37.7, 6012009.2953, 2082927.8867, 0.01],
  [27700, -1.5, 52.5, 434039.4573, 289239.2811, 3],
  [28992, 5.7, 51, 176958.1038, 334530.4687, 1],
  [26714, -98, 35, 591285.5007, 3873292.8845, 10],
  [2053, 28.5, -26, 50059.2513, 2876930.3253, 0.001],
  [5514, 15, 50, -703011.8819, -1058147.274, 10],
])("EPSG:%i agrees with GDAL, there and back", (code, longitude, latitude, x, y, tolerance) => {
  const place = converter(WGS84, findCrs(code))(longitude, latitude);
  expect(Math.hypot(place[0] - x, place[1] - y)).toBeLessThan(tolerance);
  const back = converter(findCrs(code), WGS84)(...place);
  expect(Math.hypot(back[0] - longitude, back[1] - latitude)).toBeLessThan(1e-7);
});

test("a shift of datum is warned of, and an unknown one is refused", () => {
  expect(datumWarning(WGS84, findCrs(27700))).toContain("datum was shifted");
  expect(datumWarning(WGS84, findCrs(32610))).toBeNull();
  expect(datumWarning(findCrs(4277), findCrs(27700))).toBeNull();
  expect(() => converter(findCrs("NAD27(76)"), WGS84)).toThrow("no shift");
});

test("coordinates that don't suit a system are noticed", () => {
  expect(() => converter(WGS84, findCrs(32610))(512300, 4181200)).toThrow("can't be converted");
  expect(areaWarning(findCrs(32610), 512300, 4181200)).toBeNull();
  expect(areaWarning(findCrs(32610), 4181200, 512300)).toContain("far outside");
});

test("the UTM zone is that of the samples' middle, across the date line too", () => {
  const zoneOf = (longitudes: number[], latitude: number) =>
    utmZoneOf(
      Float64Array.from(longitudes),
      Float64Array.from(longitudes, () => latitude),
    );
  expect([zoneOf([-122.9, -122.8], 37), zoneOf([237.1], 37), zoneOf([179, -179.5], -17), zoneOf([0], 0)]).toEqual([
    32610, 32610, 32760, 32631,
  ]);
  expect(() => zoneOf([-120, -80], 40)).toThrow("too far");
  expect(() => zoneOf([0], 85)).toThrow("UTM ends");
});

test("a .prj file is known by its name, unless its parameters say otherwise", () => {
  const prj = (meridian: number) =>
    `PROJCS["NAD_1983_UTM_Zone_10N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
  expect(readPrj(prj(-123))?.code).toBe(26910);
  const moved = readPrj(prj(-120));
  expect(moved?.code).toBeNull();
  expect(moved && converter(moved, WGS84)(500000, 0)).toEqual([-120, 0]);
  expect(readPrj('LOCAL_CS["Mine grid"]')).toBeNull();
});
