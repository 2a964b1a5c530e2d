import { distance } from "fastest-levenshtein";
import { roundTo } from "../core/math/numbers";

const MAX_QUOTE_LENGTH = 40;

/** A user's text in quotes, cut short if it is long. */
export const quoted = (text: string): string =>
  `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`;

export const pluralise = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

export const formatRounded = (number: number, digits = 4): string => String(roundTo(number, digits));

/** "a, b or c". */
export const listWithOr = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join("");

/** Lower case without spaces, which is how names and keywords are compared. */
export const normaliseWord = (text: string): string => text.toLowerCase().replace(/\s+/g, "");

export function nearestWord<Word extends string>(text: string, words: readonly Word[]): Word {
  const typed = normaliseWord(text).slice(0, MAX_QUOTE_LENGTH);
  const editDistance = (word: string): number =>
    distance(typed, normaliseWord(word)) / Math.max(typed.length, word.length);
  return words.reduce((best, word) => (editDistance(word) < editDistance(best) ? word : best));
}
