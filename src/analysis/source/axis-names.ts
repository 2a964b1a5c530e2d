import { anyWord, LATITUDE, LONGITUDE, wordsOf } from "../../cells/input/headings";

/** How a heading names an axis, the surest first. */
export type Naming = "compass" | "letter" | "degrees" | "joined letter" | "position";

export interface AxisName {
  axis: "x" | "y";
  naming: Naming;
  /** The rest of the heading, which the two columns of a pair share: "utm" of UTM_E and UTM_N. */
  stem: string;
}

/** What is joined to a direction without a break: UTMEAST, XCOLLAR, coordx. */
const SYSTEM =
  "utm|mga|amg|bng|osgb|os|itm|nztm|gk|rd|lv|etrs|wgs|nad|sweref|lambert|grid|nat|map|local|mine|[ck]oo?r?d?\\p{L}*|loc|location|pos|position|point|pt|collar|mid|centre|center|centroid|proj|gps|site|k?m|ft";
const joined = (names: string) => anyWord(`(?:${SYSTEM})?(?:${names.replaceAll(" ", "|")})(?:${SYSTEM})?`);

const NAMES: [Naming, x: RegExp, y: RegExp][] = [
  ["degrees", LONGITUDE, LATITUDE],
  [
    "compass",
    joined(
      "eastings? east rechts(?:wert)? rw ost(?:wert|lig)? oost est este leste ita(?:koordinaatti)? wschod abs?cis+[ae] ascissa восток",
    ),
    joined(
      "northings? north nrth hoch(?:wert)? hw nord(?:wert|lig)? noord norr norte pohjoi(?:nen|skoordinaatti|s) polnoc ordonnee ordenada ordinata север",
    ),
  ],
  ["letter", anyWord(`(?:${SYSTEM})?[xх](?:${SYSTEM})?`), anyWord(`(?:${SYSTEM})?[yу](?:${SYSTEM})?`)],
  ["joined letter", joined("e"), joined("n")],
  ["position", anyWord("col(?:umn)?s? spalte colonne columna coluna range"), anyWord("rows? zeile ligne fila linha")],
];

/** Every way in which a heading may name x or y. Only its partner shows that it does: N is also nitrogen. */
export function axisNamesIn(heading: string): AxisName[] {
  const words = wordsOf(heading);
  const names: AxisName[] = [];
  for (const [naming, ...patterns] of NAMES) {
    const [x, y] = patterns.map((pattern) => words.findIndex((word) => pattern.test(word)));
    if (x < 0 === y < 0) continue;
    const stem = words.filter((word) => !NAMES.some(([, ...both]) => both[x < 0 ? 1 : 0].test(word))).join("");
    names.push({ axis: x < 0 ? "y" : "x", naming, stem });
  }
  // A latitude is y, even in "x.lat", where x is the name of both coordinates.
  if (names[0]?.naming !== "degrees") return names;
  const stem = words.filter((word) => !NAMES.some(([, x, y]) => x.test(word) || y.test(word))).join("");
  return names
    .filter(({ axis }) => axis === names[0].axis)
    .map((name) => ({ ...name, stem: name.naming === "degrees" ? stem : `${stem}°` }));
}

/** Whether two headings differ only in their axis, as gx and gy do; or in 1 and 2, as coords.x1 and coords.x2 do. */
export function namingOfTwins(first: string, second: string): Naming | undefined {
  const [x, y] = [first, second].map((heading) => wordsOf(heading).join(""));
  if (/^(coords?x?|[xs]|loc|pos)1$/.test(x) && y === x.replace("1", "2")) return "position";
  if (/^long?lat1$/.test(x) && y === x.replace("1", "2")) return "degrees";
  // In one letter case, the words of ShootLong can't be told apart.
  if (x !== y && y === x.replace(/^long?|long?$/, "lat")) return "degrees";
  if (x !== y && y === x.replace(/^east|east(?=(ing)?$)/, "north")) return "joined letter";
  const isTwin = (at: number) => x[at] === "x" && y === `${x.slice(0, at)}y${x.slice(at + 1)}`;
  return !x.includes("max") && (isTwin(0) || isTwin(x.length - 1)) ? "joined letter" : undefined;
}

const UP = anyWord(`(?:${SYSTEM})?z(?:${SYSTEM})?`);
const FRAME = anyWord(SYSTEM, String.raw`\d+ met(?:er|re)s? feet`);

/** Whether a heading is z, with at most a unit or the name of a coordinate system. */
export function namesZ(heading: string): boolean {
  const words = wordsOf(heading);
  return words.some((word) => UP.test(word)) && words.every((word) => UP.test(word) || FRAME.test(word));
}

/** Whether a heading names a coordinate even without a partner. */
export function namesCoordinate(heading: string): boolean {
  const isFramed = (stem: string) => stem === "" || wordsOf(stem).every((word) => FRAME.test(word));
  return axisNamesIn(heading).some(({ naming, stem }) => {
    if (naming === "degrees" || /(east|north)ing|(rechts|hoch)wert/i.test(heading)) return true;
    return (naming === "letter" || naming === "compass") && isFramed(stem);
  });
}
