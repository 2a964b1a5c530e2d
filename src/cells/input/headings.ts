const MAX_LENGTH = 200;

const PLAIN_LETTERS: Record<string, string> = { ß: "ss", ø: "o", æ: "ae", ł: "l", μ: "u", ı: "i" };

/** A heading as lower-case words without accents: "decimalLatitude (°N)" gives decimal, latitude and n. */
export function wordsOf(heading: string): string[] {
  const spaced = heading
    .slice(0, MAX_LENGTH)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    // "pH" and "mE" are one word each.
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[ßøæłμı]/g, (letter) => PLAIN_LETTERS[letter])
    // On its own, the Polish abbreviation would be a detection limit.
    .replace(/\bdl\W*(?=geo)/, "dlugosc ");
  return spaced.match(/\p{L}+|\d+|%/gu) ?? [];
}

/** A pattern for any one of these words, which are parted by spaces and may be patterns themselves. */
export const anyWord = (...lists: string[]): RegExp => new RegExp(`^(?:${lists.join(" ").replaceAll(" ", "|")})$`, "u");

/** What databases join to "lat" and "lon" without a break: DECLAT, LATDD, XLONG. */
const joined = (name: string): string =>
  `(?:[xy]|dd?|dec|decimal|geo|gps|wgs|site|stn?|start|end|mid|cent|intpt)?${name}(?:dd|dec|deg|dms|gps|wgs|nad|gda|etrs|[new])?`;

export const LONGITUDE = anyWord(
  joined("(?:lon|long|lng)"),
  String.raw`\p{L}*longitud\p{L}* longtitude longit (?:geo)?l(?:a|ae)nge(?:ngrad)? lengte(?:graad)? l(?:e|ae)ngde(?:grad)?`,
  "pituus(?:aste)? dlugosc delka dlzka hosszusag boylam долгота довгота [经経經]度",
);

export const LATITUDE = anyWord(
  joined("lat"),
  String.raw`\p{L}*latt?itud\p{L}* latit (?:geo)?breite(?:ngrad)? breedte(?:graad)? bredde(?:grad)?`,
  "leveys(?:aste)? szer(?:okosc)? sirka szelesseg enlem широта [纬緯]度",
);

/** Whether a heading names a latitude, and not a longitude too. */
export function namesLatitude(heading: string): boolean {
  const words = wordsOf(heading);
  return words.some((word) => LATITUDE.test(word)) && !words.some((word) => LONGITUDE.test(word));
}
