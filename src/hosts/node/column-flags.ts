import type { ChosenRoles, Doubt } from "../../analysis/source/guess";
import type { ColumnPreview } from "../../analysis/source/headers";
import { listWithOr, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { columnName } from "../../workbook/address";
import { flagText } from "./open-table";

const ROLES = ["x", "y", "z", "value"] as const;
type Role = (typeof ROLES)[number];

export const COLUMN_FLAGS = {
  x: { type: "string" },
  y: { type: "string" },
  z: { type: "string" },
  value: { type: "string" },
} as const;

export type ColumnFlags = Partial<Record<Role, string>>;

const MAX_LISTED = 12;

function listed(items: string[]): string {
  const more = items.length - MAX_LISTED;
  return listWithOr(more > 1 ? [...items.slice(0, MAX_LISTED), `one of ${more} others`] : items);
}

const folded = (text: string) => text.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
const withoutUnit = (heading: string) => heading.replace(/\s*[([].*$/s, "");
const placeOf = (index: number) => `Column ${columnName(index)}`;

/** The columns that a name fits, by the strictest reading that fits any. */
function columnsCalled(name: string, headers: string[]): number[] {
  const readings: ((header: string, index: number) => boolean)[] = [
    (header) => header === name,
    (header) => folded(header) === folded(name),
    (header) => withoutUnit(folded(header)) === folded(name),
    (_, index) => folded(placeOf(index)) === folded(name) || String(index + 1) === name,
  ];
  const matches = readings.map((fits) => [...headers.keys()].filter((index) => fits(headers[index], index)));
  return matches.find((found) => found.length > 0) ?? [];
}

function findColumn(role: Role, name: string, columns: ColumnPreview[]): number | null {
  const headers = columns.map(({ header }) => header);
  const found = columnsCalled(name, headers);
  if (found.length === 0 && folded(name) === "none" && (role === "y" || role === "z")) return null;
  if (found.length === 1 && columns[found[0]].isNumeric) return found[0];
  if (found.length > 1) {
    const numbers = found.map((index) => `--${role} ${index + 1}`);
    throw new Refusal(`--${role}: ${quoted(name)} fits ${found.length} columns. Give its number: ${listed(numbers)}.`);
  }
  const cause =
    found.length === 0 ? `there is no column ${quoted(name)}` : `${quoted(name)} is not a column of numbers`;
  const numeric = columns.filter(({ isNumeric }) => isNumeric).map(({ header }) => quoted(header));
  throw new Refusal(`--${role}: ${cause}. Choose ${listed(numeric)}.`);
}

/** The roles that the flags settle. The rest are left to the guess. */
export function chosenRoles(flags: ColumnFlags, columns: ColumnPreview[]): ChosenRoles {
  const chosen = new Map<Role, number | null>();
  for (const role of ROLES) {
    const name = flags[role];
    if (name === undefined) continue;
    const column = findColumn(role, name, columns);
    const rival = ROLES.find((other) => column !== null && chosen.get(other) === column);
    if (rival) throw new Refusal(`--${rival} and --${role} name the same column. Give each its own.`);
    chosen.set(role, column);
  }
  return Object.fromEntries(chosen);
}

/** What the pane would ask about a column, with the flags that answer it. */
export function doubtText({ role, reason, candidates }: Doubt, taken: number | null, headers: string[]): string {
  const nameOf = (column: number) =>
    columnsCalled(headers[column], headers).length > 1 ? `${column + 1}` : headers[column];
  const answers = candidates.map(({ column, cells }) => `${flagText(role, nameOf(column))} (${cells.join("; ")})`);
  const what = role === "value" ? "the value" : role;
  const guess = taken === null ? `No column was taken as ${what}` : `${quoted(headers[taken])} was taken as ${what}`;
  return `${reason} ${guess}. To choose, add ${listed(taken === null ? [...answers, `--${role} none`] : answers)}.`;
}
