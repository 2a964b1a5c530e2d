import { isEmpty } from "../../cells/input/range";
import type { CellValue } from "../../workbook/workbook";
import { namesCoordinate } from "./axis-names";
import { contentsOf, type Contents } from "./column-contents";
import { meaningOf, type Meaning } from "./column-names";
import type { ColumnPreview } from "./headers";

/** A column of numbers, with what its heading and its cells say of it. */
export interface Candidate extends Contents {
  /** Its place among all the columns, from 0. */
  index: number;
  /** Empty if it has none. */
  heading: string;
  meaning: Meaning;
  /** The lower, the likelier it is to be the value. */
  rank: number;
}

export const RANKS = { result: 0, variable: 1, unknown: 2, elevation: 3, depth: 4, setting: 4, method: 5, label: 6 };

function rankOf(heading: string, meaning: Meaning, { pattern, angles, hasNonDetects, filled, numbers }: Contents) {
  const byName = RANKS[meaning];
  // Without an x beside it, Y is a response, or yttrium.
  if (angles || (namesCoordinate(heading) && !/^y$/i.test(heading))) return RANKS.label;
  if (pattern === "constant")
    return Math.max(byName, numbers.length > 4 && !hasNonDetects ? RANKS.method : RANKS.unknown);
  if (filled.length < numbers.length / 20) return Math.max(byName, RANKS.unknown);
  // A grade of a few whole numbers may be a class.
  if (meaning === "result" && pattern === "classes") return RANKS.variable;
  if (meaning !== "unknown") return byName;
  if (hasNonDetects) return RANKS.variable;
  return pattern ? { labels: RANKS.label, codes: RANKS.method, classes: RANKS.setting }[pattern] : byName;
}

export function candidatesIn(columns: ColumnPreview[]): Candidate[] {
  const hasHeaders = columns.filter(({ isNumeric, isNamed }) => isNumeric && isNamed).length > 1;
  return columns.flatMap(({ header, isNamed, isNumeric, body }, index) => {
    if (!isNumeric) return [];
    const heading = isNamed ? header : "";
    // R and pandas write their index first, without a name.
    const meaning = isNamed ? meaningOf(header) : hasHeaders && index === 0 ? "label" : "unknown";
    const contents = contentsOf(body);
    return { ...contents, index, heading, meaning, rank: rankOf(heading, meaning, contents) };
  });
}

/** A role that the guess has filled, or left empty, without being sure. */
export interface Doubt {
  role: "x" | "y" | "z" | "value";
  /** Why, in a sentence. */
  reason: string;
  /** The columns that could fill it, the likeliest first. `column` counts as in `Roles`. */
  candidates: { column: number; header: string; cells: CellValue[] }[];
}

const CELLS_SHOWN = 3;

export function doubtAbout(role: Doubt["role"], reason: string, among: Candidate[], columns: ColumnPreview[]): Doubt {
  const candidates = [...new Set(among)].map(({ index }) => {
    const { header, body } = columns[index];
    return { column: index, header, cells: body.filter((cell) => !isEmpty(cell)).slice(0, CELLS_SHOWN) };
  });
  return { role, reason, candidates };
}
