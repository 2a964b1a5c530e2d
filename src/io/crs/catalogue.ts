// Import this with import(): it holds the whole EPSG list.
import lines from "../../../build/epsg.json";
import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { crsLabel, type Crs } from "./crs";

const UNITS: Record<string, string> = { m: "m", ft: "ft", "us-ft": "US ft" };

/** Lower-case words and numbers, with years in two digits and no leading zeros: "WGS_1984" and "wgs84" are alike. */
const wordsOf = (text: string): string[] =>
  (text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).map((word) => word.replace(/^(19(?=\d\d$)|0+(?=\d))/, ""));

const entries = lines.split("\n").map((line) => {
  const [code, name, esriName, definition, datum, ...area] = line.split("|");
  const inDegrees = definition.includes("longlat");
  const unit = inDegrees ? "°" : (UNITS[/units=(\S+)/.exec(definition)?.[1] ?? ""] ?? "");
  const crs: Crs = {
    code: Number(code),
    name,
    definition,
    inDegrees,
    unit,
    datum: Number(datum),
    area: area.map(Number) as Crs["area"],
  };
  return { crs, names: [name, esriName].map(wordsOf) };
});
const byCode = new Map(entries.map(({ crs }) => [crs.code, crs]));

export const allSystems = (): Crs[] => [...byCode.values()];

export const crsWithCode = (code: number): Crs | undefined => byCode.get(code);

/** The system that has this very name, at EPSG or in Esri's software. */
export function crsNamed(name: string): Crs | undefined {
  const wanted = wordsOf(name).join(" ");
  return wanted ? entries.find(({ names }) => names.some((words) => words.join(" ") === wanted))?.crs : undefined;
}

const codeIn = (text: string): number | undefined => {
  const digits = /^\s*(?:epsg\s*:*\s*)?(\d{4,6})\s*$|\(EPSG:(\d+)\)\s*$/i.exec(text);
  return digits ? Number(digits[1] ?? digits[2]) : undefined;
};

/** The systems with this code, or with all of these words in their names. WGS 84 and short names come first. */
export function searchCrs(text: string, limit = 20): Crs[] {
  const coded = byCode.get(codeIn(text) ?? 0);
  if (coded) return [coded];
  const typed = wordsOf(text.slice(0, 200));
  const matches = (word: string, start: string) => word === start || (/^\D\D/.test(start) && word.startsWith(start));
  const hasAll = (words: string[]) => typed.every((start) => words.some((word) => matches(word, start)));
  const rank = ({ name }: Crs) => name.length - (name.startsWith("WGS 84") ? 20 : 0);
  const found = typed.length > 0 ? entries.filter(({ names }) => hasAll(names.flat())).map(({ crs }) => crs) : [];
  return found.sort((a, b) => rank(a) - rank(b)).slice(0, limit);
}

/** The one system that a code or a name means, such as 32610, "EPSG:32610" or "British National Grid". */
export function findCrs(given: string | number): Crs {
  const text = String(given);
  const code = codeIn(text);
  const named = code === undefined ? crsNamed(text) : byCode.get(code);
  const found = named ? [named] : code === undefined ? searchCrs(text, 6) : [];
  if (found.length === 1) return found[0];
  throw new Refusal(
    found.length > 0
      ? `${quoted(text)} could be ${found.map(crsLabel).join("; ")}. Give its EPSG code.`
      : `${quoted(text)} is not among the coordinate systems that Krigsheet has. Give the EPSG code of a horizontal system, such as EPSG:32610.`,
  );
}
