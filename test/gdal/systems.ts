// It takes some minutes, and needs the Python bindings that come with Debian's gdal-bin.
import { execFileSync } from "node:child_process";
import { wrapLongitude } from "../../src/core/geometry/sphere";
import { allSystems } from "../../src/io/crs/catalogue";
import { converter } from "../../src/io/crs/convert";
import { WGS84 } from "../../src/io/crs/crs";

const CONVERT = `
import json, sys
from osgeo import osr
def system(code):
    found = osr.SpatialReference()
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return None if found.ImportFromEPSG(code) else found
def convert(code, x, y):
    to = system(code)
    return to and osr.CoordinateTransformation(system(4326), to).TransformPoint(x, y)
json.dump([convert(*place) for place in json.load(sys.stdin)], sys.stdout)`;

test("every system that can be converted is within 30 m of GDAL at the middle of its area", () => {
  const systems = allSystems().filter(({ definition }) => /towgs84|datum|nadgrids/.test(definition));
  const places = systems.map(({ code, area: [west, south, east, north] }) => [
    code,
    wrapLongitude((west + east) / 2 + (east < west ? 180 : 0), -180),
    (south + north) / 2,
  ]);
  const options = { input: JSON.stringify(places), env: { PROJ_NETWORK: "OFF" }, stdio: "pipe" } as const;
  const theirs = JSON.parse(String(execFileSync("/usr/bin/python3", ["-c", CONVERT], options)));
  const compared = systems.flatMap((crs, k) => {
    if (!theirs[k]) return [];
    const [x, y] = converter(WGS84, crs)(places[k][1], places[k][2]);
    const metresPerUnit = crs.inDegrees ? 111_000 : crs.unit.includes("ft") ? 0.3048 : 1;
    return [{ code: crs.code, metres: metresPerUnit * Math.hypot(x - theirs[k][0], y - theirs[k][1]) }];
  });
  const counts = [0.01, 2, 10, 30].map(
    (limit) => `${compared.filter(({ metres }) => metres < limit).length} within ${limit} m`,
  );
  console.log(`Of ${allSystems().length} systems, ${compared.length} were compared: ${counts.join(", ")}.`);
  expect(compared.length).toBeGreaterThan(5000);
  expect(compared.filter(({ metres }) => !(metres <= 30))).toEqual([]);
}, 3_600_000);
