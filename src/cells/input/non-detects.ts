import { isNumeric, readBothWays } from "./number-text";

/** A laboratory's result that is not a plain number: `<5`, `ND`, `>1000`, `12 J`. */
export interface QualifiedResult {
  /** The value lies below a limit, or above one, or the laboratory estimated it. */
  kind: "below" | "above" | "estimate";
  /** The limit or the estimate as it was written, since its decimal mark may depend on the column. `ND` has none. */
  number?: string;
}

const MAX_LENGTH = 80;

// The patterns are matched against lower-case text without accents. Those for words are matched without spaces and
// punctuation too.

const BELOW =
  /^(?:<=?|=<|[≤≦⩽]|(?:less than|below|under|lt|kleiner(?: als| dan)?|unter|inf(?:\.|erieure?|erior|eriore)?(?: a)?|m[ei]nore?(?: que| di| de| a)?)(?!\p{L}))/u;
const ABOVE =
  /^(?:>=?|=>|[≥≧⩾]|(?:(?:greater|more) than|above|over|gt|gro(?:ß|ss)er(?: als)?|groter(?: dan)?|uber|sup(?:\.|erieure?|erior|eriore)?(?: a)?|ma[iy]or(?: que| de| a)?|maggiore(?: di)?)(?!\p{L}))/u;

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})$`, "u");

/** What limits of detection, quantification and reporting are called. */
const LIMIT_NAMES = [
  "[il]?lo[dqr]|[eimpr]?[dq]l|[lm]?rl|ld[dqm]?|lq|lc|bg|nw?g",
  "(?:the)?(?:method)?(?:detection|quanti(?:fic|t)ation|reporting)(?:limits?|level)?",
  "(?:the|la|al|ao)?limite?(?:of|de|di)?(?:dete|quanti|cuanti|rileva)\\p{L}*",
  "(?:der|de)?(?:nachweis|bestimmungs|detectie|rapportage)gren(?:ze|s)",
].join("|");
const LIMIT_NAME = anyOf(LIMIT_NAMES);

const NOT_DETECTED = anyOf(
  `nd|nn|nq|[bu](?:${LIMIT_NAMES})|bd|blq|tr|traces?|trazas|tracce|spuren`,
  "(?:not|non|none|no|nao|un)(?:dete[ck]?t|quantif|cuantif|rileva|decel)\\p{L}*",
  "nicht(?:nachweisbar|nachgewiesen|bestimmbar)|niet(?:aangetoond|aantoonbaar|gedetecteerd)",
  "(?:ikke|ej|inte)(?:pavis|detekter)\\p{L}*|eitodettu|eihavaittu|niewykryto",
  "необн(?:аружен\\p{L}*)?|но|нпо|不検出|未检出|未檢出|불검출",
);

/** The flags of the US EPA's data validation: U for undetected, and J for estimated, with the letters that join them. */
const UNDETECTED_FLAG = anyOf("u[jl]?|ju|<");
const ESTIMATE_FLAG = anyOf("[bdn]?j[bdn]?[+-]?|est|estimated?");

/** The text before a number, the number, and the text after it. */
const AROUND_NUMBER = /^(.*?)([+−–-]?[.,]?\d(?:[\d.,'’ ]*\d)?(?:e[+−-]?\d+)?)(\D*)$/;

const bare = (text: string): string => text.replace(/[\s.,:=/_()[\]]|-(?=.)/g, "");

/** What the words before a number say, or those of a cell that has no number. */
function kindOfWords(text: string): QualifiedResult["kind"] | undefined {
  const words = text.replace(/^[\s([]+/, "");
  for (const [kind, sign] of [
    ["below", BELOW],
    ["above", ABOVE],
  ] as const) {
    const [match] = sign.exec(words) ?? [];
    if (!match) continue;
    const rest = bare(words.slice(match.length));
    // Any short name after a sign is that of a limit. After a word such as "below", it may be a heading: "Below ground".
    const isLimit = LIMIT_NAME.test(rest) || (!/\p{L}/u.test(match) && /^\p{L}{1,5}$/u.test(rest));
    return rest === "" || isLimit ? kind : undefined;
  }
  return NOT_DETECTED.test(bare(words).replace(/<\p{L}*$/u, "")) ? "below" : undefined;
}

function kindOfFlag(text: string): QualifiedResult["kind"] | undefined {
  if (ESTIMATE_FLAG.test(bare(text))) return "estimate";
  return UNDETECTED_FLAG.test(bare(text)) || kindOfWords(text) === "below" ? "below" : undefined;
}

/** Reads a cell's text as a non-detect, a result above the range, or an estimate. Anything else gives undefined. */
export function parseQualified(cell: unknown): QualifiedResult | undefined {
  if (typeof cell !== "string" || cell.length > MAX_LENGTH || /^[\d\s.,+-]*$/.test(cell)) return undefined;
  const text = cell.normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
  const [, before, number, after] = AROUND_NUMBER.exec(text) ?? [];
  if (number === undefined) {
    // On its own, a word such as "below" is no result.
    const isBareWord = [BELOW, ABOVE].some((sign) => /\p{L}/u.test(text) && sign.exec(text)?.[0] === text);
    const kind = isBareWord ? undefined : kindOfWords(text);
    return kind && { kind };
  }
  if (!isNumeric(readBothWays(number))) return undefined;
  if (bare(before) === "") {
    const kind = kindOfFlag(after);
    return kind && { kind, number };
  }
  // "ND-12" and "ND12" are the names of samples.
  if (/\p{L}$/u.test(before) && kindOfWords(before) && !BELOW.test(before) && !ABOVE.test(before)) return undefined;
  const kind = kindOfWords(before);
  return kind && (bare(after) === "" || kindOfFlag(after)) ? { kind, number } : undefined;
}

/** Whether a cell's text is such a result. "Nd" is one, so don't ask this of a heading: that is neodymium. */
export const isQualified = (cell: unknown): boolean => parseQualified(cell) !== undefined;
