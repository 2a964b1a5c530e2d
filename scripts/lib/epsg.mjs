// Cuts 25 MB of coordinate systems down to the list that src/io/crs/catalogue.ts reads.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { at } from "./run.mjs";
import { fingerprint, readStamp } from "./stamp.mjs";

const require = createRequire(import.meta.url);
const json = (path) => JSON.parse(readFileSync(require.resolve(path), "utf8"));

/** The projections in which proj4 agrees with GDAL. */
const PROJECTION = /\+proj=(longlat|utm|tmerc|lcc|aea|laea|merc|stere|sterea|somerc|omerc|cass|poly|krovak|nzmg) /;
const SHIFT = /\+(towgs84|datum|nadgrids)=\S+/;
const NO_SHIFT = "+towgs84=0,0,0";
/** EPSG's transformation 1173, for the United States. The better ones need grid files. */
const NAD27_SHIFT = "+towgs84=-8,160,176";
/** These get no shift, since theirs is over 30 m from GDAL's. `npm run test:gdal` compares every system. */
const DOUBTFUL =
  `2040 2042 2044 2045 2082 2164 2401 2402 2406 2412 2413 2414 2415 2416 2417 2418 2419 2420 2421 2422 2423 2427
2433 2434 2435 2436 2437 2438 2439 2440 2441 2442 2462 3148 3168 3200 3303 3330 3370 3371 3374 3833 3837 3838
3844 3986 3987 3988 3989 4132 4142 4144 4147 4161 4191 4208 4214 4220 4224 4240 4281 4399 4400 4401 4402 4415
4620 4688 4695 4718 4741 4751 5520 5631 5670 5671 5680 5681 5682 5683 5684 5685 6990 6991 7142 7825 7826 7827
8351 8352 8353 8428 8433 8694 9284 9333 9356 9357 9358 9359 9360 20823 20936 21413 21416 21419 21420 21421
21422 21423 21453 21456 21459 21460 21461 21462 21463 22032 22033 22092 22235 22275 23036 23037 23946 24047
24048 24305 24306 24375 24879 24882 26194 26195 26701 26702 26739 28191 28192 29220`.split(/\s/);

const datumOf = ({ wkt }) => /DATUM\["([^"]+)"/.exec(wkt)?.[1] ?? "";

/** The shift to WGS 84 that a definition gives, unless it needs a grid file. */
function shiftIn(definition = "") {
  const [shift] = SHIFT.exec(definition) ?? [];
  if (shift === "+datum=NAD27") return NAD27_SHIFT;
  return /nadgrids=(?!@null)/.test(shift) ? undefined : shift?.replace(/(,0){4}$/, "");
}

function catalogue() {
  const older = require("proj4-list");
  const esri = ["projcs", "geogcs"].flatMap((kind) =>
    Object.values(json(`@esri/proj-codes/pe_list_${kind}.json`)).flat(),
  );
  const esriNames = new Map(esri.map(({ wkid, latestWkid, name }) => [latestWkid ?? wkid, name]));
  const systems = Object.values(json("epsg-index/all.json")).filter(
    ({ code, kind, proj4, unit, wkt }) =>
      code < 32767 && /PROJCRS|GEOGCRS/.test(kind) && wkt && PROJECTION.test(proj4) && unit !== "grad",
  );
  // proj4-list comes first: epsg-index gives some rotations in the wrong unit, which moves the Dutch grid by 177 m.
  const ownShift = ({ code, proj4 }) => shiftIn(older[`EPSG:${code}`]?.[1]) ?? shiftIn(proj4);
  const datumShifts = new Map(
    systems.filter((system) => /towgs84/.test(ownShift(system))).map((system) => [datumOf(system), ownShift(system)]),
  );
  const datums = [...new Set(systems.map(datumOf))];
  return systems.map((system) => {
    const { code, name, proj4, bbox } = system;
    const isGeocentric = /ellps=(GRS80|WGS84)/.test(proj4);
    const found = ownShift(system) ?? datumShifts.get(datumOf(system)) ?? (isGeocentric ? NO_SHIFT : "");
    const shift = DOUBTFUL.includes(code) ? "" : found;
    const definition = `${proj4.replace(SHIFT, "").replace(/\+(no_defs|type=crs|wktext)/g, "")} ${shift}`;
    const [north, west, south, east] = bbox ?? [90, -180, -90, 180];
    const fields = [code, name, esriNames.get(Number(code)) ?? "", definition.replace(/ +/g, " ").trim()];
    return [...fields, datums.indexOf(datumOf(system)), west, south, east, north].join("|");
  });
}

export function writeEpsg() {
  const current = () => fingerprint(["scripts/lib/epsg.mjs", "package-lock.json", "build/epsg.json"]);
  if (readStamp(at("build/epsg.stamp")) === current()) return;
  writeFileSync(at("build/epsg.json"), JSON.stringify(catalogue().join("\n")));
  writeFileSync(at("build/epsg.stamp"), current());
}
