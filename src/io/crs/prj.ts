// Import this with import(): it brings in proj4 and the EPSG list.
import proj4 from "proj4";
import { crsNamed, crsWithCode } from "./catalogue";
import { unshifted, WGS84, type Crs } from "./crs";

const MAX_CHARACTERS = 20_000;

/** A place in the middle of a system's area, projected with no change of datum. Null if proj4 can't do that. */
function projectedMiddle(definition: string, [west, south, east, north]: Crs["area"]): number[] | null {
  try {
    const projection = new proj4.Proj(definition) as unknown as { a: number; b: number };
    const degrees = `+proj=longlat +a=${projection.a} +b=${projection.b}`;
    const place = proj4(degrees, definition).forward([
      (west + east) / 2 + (east < west ? 180 : 0),
      (south + north) / 2,
    ]);
    return place.every(Number.isFinite) ? place : null;
  } catch {
    return null;
  }
}

/** Whether the text's own parameters contradict its name, as when someone has changed the unit and kept the name. */
function differs(text: string, crs: Crs): boolean {
  // proj4 misreads Esri's spelling of these projections.
  if (crs.inDegrees || /proj=(krovak|omerc|somerc|stere|merc)|\+(pm|axis)=/.test(crs.definition)) return false;
  const bare = text.replace(/DATUM\["[^"]*"/, 'DATUM["unknown"').replace(/,\s*TOWGS84\[[^\]]*\]/, "");
  const [own, listed] = [bare, unshifted(crs)].map((each) => projectedMiddle(each, crs.area));
  return own !== null && listed !== null && Math.hypot(own[0] - listed[0], own[1] - listed[1]) > 1;
}

/** The system in a .prj file's well-known text: EPSG's, if it has that code or name. Null if it can't be used. */
export function readPrj(contents: string): Crs | null {
  const whole = contents.slice(0, MAX_CHARACTERS).trim();
  // Heights play no part.
  const text = /^COMPD_CS\["[^"]*",\s*(.*),\s*VERT_CS/s.exec(whole)?.[1] ?? whole.replace(/,\s*VERTCS\[.*/s, "");
  const [, kind, name] = /^(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\s*\[\s*"([^"]*)"/.exec(text) ?? [];
  if (!kind) return null;
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(text)?.[1];
  const inDegrees = kind.startsWith("GEOG");
  const listed = crsWithCode(Number(code)) ?? crsNamed(name) ?? crsNamed(name.replace(/^GCS_/, ""));
  if (listed?.inDegrees === inDegrees && !differs(text, listed)) return listed;
  if (!/Transverse.Mercator|Lambert|Albers/i.test(text) && !inDegrees) return null;
  try {
    new proj4.Proj(text);
  } catch {
    return null;
  }
  return {
    ...WGS84,
    code: null,
    name: name.replaceAll("_", " ").slice(0, 100),
    definition: text,
    inDegrees,
    unit: inDegrees ? "°" : "",
  };
}
