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

/** A time that is only an estimate, in round words: "a few seconds", "about 40 seconds", "about 15 minutes". */
export function roughDuration(seconds: number): string {
  if (seconds < 7.5) return "a few seconds";
  if (seconds < 55) return `about ${10 * Math.round(seconds / 10)} seconds`;
  const [minutes, hours] = [seconds / 60, seconds / 3600];
  if (minutes < 1.5) return "about a minute";
  const step = minutes < 10 ? 1 : 5;
  if (minutes < 55) return `about ${step * Math.round(minutes / step)} minutes`;
  if (hours < 1.5) return "about an hour";
  return hours < 36 ? `about ${Math.round(hours)} hours` : "days";
}
