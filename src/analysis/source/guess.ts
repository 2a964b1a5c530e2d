import { greatest, range } from "d3-array";
import { quoted } from "../../cells/wording";
import type { Roles } from "../settings";
import { namesZ } from "./axis-names";
import { candidatesIn, doubtAbout, RANKS, type Candidate, type Doubt } from "./candidates";
import { guessLocation, type Location } from "./guess-location";
import type { ColumnPreview } from "./headers";

export type { Doubt };

export interface Guess {
  roles: Roles;
  geometry: "planar" | "lonlat";
  /** What to ask the user. `roles` holds the likeliest answers. */
  doubts: Doubt[];
}

/** Columns that the user has already chosen. Null says that there is no such coordinate. */
export type ChosenRoles = Partial<Pick<Roles, "x" | "y" | "z" | "value">>;

interface Choice {
  column?: Candidate;
  doubt?: { reason: string; among: Candidate[] };
}

/** The share of the rows that lie above or below an earlier one, as the samples down a borehole do. */
function stackedShare(x: Candidate, y: Candidate, level: Candidate): number {
  const places = (...columns: Candidate[]) =>
    new Set(x.numbers.map((_, row) => columns.map(({ numbers }) => numbers[row]).join(" "))).size;
  return (places(x, y, level) - places(x, y)) / x.numbers.length;
}

/** The rows whose interval starts where the last row's ended, as From and To do down a drill hole. */
function continuingRows(columns: Candidate[]): number[] {
  const ends = columns.filter(({ meaning }) => meaning === "method" || meaning === "depth");
  const runs = ends.slice(1).map(({ numbers: to }, k) => {
    const from = ends[k].numbers;
    return range(1, to.length).filter((row) => from[row] === to[row - 1] && to[row] > from[row]);
  });
  return greatest(runs, (rows) => rows.length) ?? [];
}

/** In an inclined hole no sample lies above another, but the elevation changes from each interval to the next. */
function elevationDownHoles(columns: Candidate[]): Candidate | undefined {
  const rows = continuingRows(columns);
  return columns.find(
    ({ heading, meaning, numbers }) =>
      (meaning === "elevation" || namesZ(heading)) &&
      rows.filter((row) => Math.abs(numbers[row] - numbers[row - 1]) > 0).length >= numbers.length / 2,
  );
}

function guessZ({ x, y, inDegrees }: Location, free: Candidate[]): Choice {
  if (!y || inDegrees) return {};
  const varying = free.filter(({ pattern }) => pattern !== "constant");
  // A z far from x and y is another variable, and a collar's is the height of the ground.
  const isBeside = (column: Candidate) => [x, y].some(({ index }) => Math.abs(index - column.index) <= 2);
  const named = varying.find(
    (column) =>
      namesZ(column.heading) &&
      (stackedShare(x, y, column) > 0 || (isBeside(column) && !/collar/i.test(column.heading))),
  );
  const sure = named ?? elevationDownHoles(varying);
  if (sure) return { column: sure };
  const levels = varying
    .filter(({ meaning }) => meaning === "elevation" || meaning === "depth")
    .filter((level) => stackedShare(x, y, level) >= 0.2)
    .sort((one, other) => one.rank - other.rank);
  if (levels.length === 0) return {};
  if (stackedShare(x, y, levels[0]) >= 0.5) return { column: levels[0] };
  return {
    doubt: { reason: "Some samples lie above others, so the survey may be in three dimensions.", among: levels },
  };
}

/** Whole numbers under a name that says little are likelier a key or a date, if they precede x or have one length. */
function mayBeKey({ index, heading, meaning, filled, hasNonDetects }: Candidate, x: Candidate): boolean {
  if ((meaning !== "unknown" && heading.length > 1) || hasNonDetects || !filled.every(Number.isInteger)) return false;
  const lengths = new Set(filled.map((number) => String(number).length));
  return index < x.index || (lengths.size === 1 && filled[0] >= 1000);
}

function guessValue(free: Candidate[], x: Candidate): Choice & { column: Candidate } {
  const order = (column: Candidate) => column.rank + (mayBeKey(column, x) ? 0.5 : 0);
  const ranked = [...free].sort((one, other) => order(one) - order(other));
  const [column] = ranked;
  if (column.rank >= RANKS.method) {
    return { column, doubt: { reason: "No column looks like a measurement.", among: ranked } };
  }
  const isOnlyResult = column.rank === RANKS.result && ranked[1]?.rank !== RANKS.result;
  const among = ranked.filter(({ rank }) => rank <= (column.rank <= RANKS.unknown ? RANKS.unknown : RANKS.setting));
  if (isOnlyResult || among.length === 1) return { column };
  return { column, doubt: { reason: "The table has several measurements.", among } };
}

/** The location with the user's own choices in it. */
function locationAmong(candidates: Candidate[], chosen: ChosenRoles): Location {
  const at = (index?: number | null) => candidates.find((candidate) => candidate.index === index);
  const open = candidates.filter(({ index }) => index !== chosen.value && index !== chosen.z);
  // A value that is chosen needs no column kept for it.
  const guess: Location =
    open.length >= 2
      ? guessLocation(open, chosen.value !== undefined)
      : { x: open[0] ?? candidates[0], inDegrees: false, spare: [] };
  if (chosen.x === undefined && chosen.y === undefined) return guess;
  const x = at(chosen.x) ?? (guess.x.index === chosen.y ? (guess.y ?? guess.x) : guess.x);
  const y = chosen.y === undefined ? (guess.y === x ? guess.x : guess.y) : at(chosen.y);
  const spare = guess.doubt || !guess.y ? guess.spare : [...guess.spare, guess.x, guess.y];
  return { ...guess, x, y, spare, inDegrees: y !== undefined && guessLocation([x, y], true).inDegrees };
}

const JOINED_PAIR = /^[([]?\s*-?\d+\.\d+\s*[,; ]\s*-?\d+\.\d+\s*[)\]]?$/;

/** Nothing shows which of the two numbers in "52.1, 4.3" is x, so the user has to part them. */
function doubtOfJoinedPair(columns: ColumnPreview[], candidates: Candidate[]): Location["doubt"] {
  const joined = columns.find(
    ({ body }) => body.filter((cell) => JOINED_PAIR.test(String(cell))).length > body.length / 2,
  );
  if (!joined) return undefined;
  const reason = `${quoted(joined.header)} seems to hold both coordinates in one cell: split it into two columns.`;
  return { reason, x: candidates, y: candidates };
}

/** Guesses the coordinates and the value from the headers and the cells. Null without two columns of numbers. */
export function guessRoles(columns: ColumnPreview[], chosen: ChosenRoles = {}): Guess | null {
  const candidates = candidatesIn(columns);
  if (candidates.length < 2) return null;
  const location = locationAmong(candidates, chosen);
  const { x, y, spare } = location;
  const free = candidates
    .filter((column) => column !== x && column !== y && column.index !== chosen.z)
    .map((column) => (spare.includes(column) ? { ...column, rank: RANKS.label } : column));
  if (free.length === 0) return null;

  // The only measurement is the value, even if it is called z.
  const best = free.find(({ index }) => index === chosen.value) ?? guessValue(free, x).column;
  const others = free.filter((column) => !namesZ(column.heading) && column.rank <= RANKS.unknown);
  const mayBeZ = free.filter((column) => column !== best || (chosen.value === undefined && others.length > 0));
  const z = chosen.z === undefined ? guessZ(location, mayBeZ) : {};
  const value: Choice =
    chosen.value === undefined
      ? guessValue(
          free.filter((column) => column !== z.column),
          x,
        )
      : {};

  const doubt = (!y || location.doubt ? doubtOfJoinedPair(columns, candidates) : undefined) ?? location.doubt;
  const unsure: [Doubt["role"], Choice["doubt"]][] = [
    ["x", doubt && { reason: doubt.reason, among: [x, ...doubt.x] }],
    ["y", doubt && { reason: doubt.reason, among: [...(y ? [y] : []), ...doubt.y] }],
    ["z", z.doubt],
    ["value", value.doubt],
  ];
  return {
    roles: {
      x: x.index,
      y: y?.index ?? null,
      z: chosen.z ?? z.column?.index ?? null,
      value: (value.column ?? best).index,
      second: null,
      error: null,
      covariates: [],
    },
    geometry: location.inDegrees ? "lonlat" : "planar",
    doubts: unsure.flatMap(([role, found]) =>
      found && chosen[role] === undefined ? doubtAbout(role, found.reason, found.among, columns) : [],
    ),
  };
}
