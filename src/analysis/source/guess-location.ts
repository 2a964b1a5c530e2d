import { deviation, mean, range } from "d3-array";
import { anyWord, wordsOf } from "../../cells/input/headings";
import { axisNamesIn, namesCoordinate, namingOfTwins, type AxisName, type Naming } from "./axis-names";
import { RANKS, type Candidate } from "./candidates";
import { countsPlots, liesWithin, looksProjected } from "./column-contents";

/** The columns that place the samples on the map. */
export interface Location {
  x: Candidate;
  /** A transect has none. */
  y?: Candidate;
  inDegrees: boolean;
  /** The columns of the other pairs of coordinates, which are no values either. */
  spare: Candidate[];
  /** Why the choice is unsure, and the other columns that could be x and y. */
  doubt?: { reason: string; x: Candidate[]; y: Candidate[] };
}

interface Pair {
  x: Candidate;
  y: Candidate;
  naming: Naming;
  inDegrees: boolean;
  score: number;
}

const SCORES: Record<Naming, number> = { compass: 10, letter: 10, degrees: 8, "joined letter": 5, position: 3 };

/** A pair with one of these words is about the coordinates, or is only a part of them. */
const ASIDE = anyWord(
  "err(?:or)? sd std sigma acc(?:uracy)? acy min(?:utes?)? sec(?:onds?)? max offset dim size vel(?:ocity)?",
);
const MIDDLE = /mid|cent/i;

const areDegrees = (x: Candidate, y: Candidate) => liesWithin(x, -180, 360) && liesWithin(y, -90, 90);

function namesOf({ heading, angles }: Candidate): AxisName[] {
  const names = axisNamesIn(heading);
  if (!angles?.axis) return names;
  return [{ axis: angles.axis === "longitude" ? "x" : "y", naming: "degrees", stem: names[0]?.stem ?? "" }];
}

function scored(x: Candidate, y: Candidate, naming: Naming, sharesStem: boolean): Pair {
  const both = [x, y];
  const saysDegrees =
    naming === "degrees" || both.every(({ angles, heading }) => angles || /wgs.?84|°|\bdeg/i.test(heading));
  const inDegrees = saysDegrees && areDegrees(x, y) && !both.every(countsPlots);
  const located = x.numbers.filter((number, row) => !Number.isNaN(number + y.numbers[row])).length / x.numbers.length;
  const clues: [boolean, number][] = [
    [!sharesStem, -4],
    [Math.abs(x.index - y.index) === 1, 0.5],
    [both.every(({ heading }) => MIDDLE.test(heading)), 1],
    [naming !== "degrees" && both.every(looksProjected), 1],
    [naming === "joined letter" && both.every(looksProjected), 3],
    [naming === "degrees" && !inDegrees, -3],
    [both.some(({ angles }) => angles), -1],
    [both.some(({ heading }) => wordsOf(heading).some((word) => ASIDE.test(word))), -6],
    // R names its index X, when it reads back a table that it wrote.
    [(x.pattern === "labels") !== (y.pattern === "labels"), -1.5],
    [both.every(({ filled }) => filled.every((number) => number === 0)), -6],
  ];
  const score = clues.reduce((sum, [holds, points]) => sum + (holds ? points : 0), SCORES[naming] - 6 * (1 - located));
  return { x, y, naming, inDegrees, score };
}

/** Every two columns that are named as x and y, the likeliest first. */
function namedPairs(columns: Candidate[]): Pair[] {
  const names = columns.map(namesOf);
  const mayBeTwin = columns.map(({ heading }) => /[xy12]|lon|lat|east|north/i.test(heading));
  const pairs = columns.flatMap((x, i) =>
    columns.flatMap((y, j) => {
      const ways = names[i].flatMap((east) =>
        names[j].flatMap((north) => {
          if (i === j || east.axis !== "x" || north.axis !== "y") return [];
          const sharesStem = east.stem === north.stem;
          if (east.naming === north.naming && (sharesStem || SCORES[east.naming] >= SCORES.degrees)) {
            return scored(x, y, east.naming, sharesStem);
          }
          // Such as East beside N.
          const isPlain = ![east, north].some(({ naming }) => naming === "position" || naming === "degrees");
          return sharesStem && isPlain ? scored(x, y, "joined letter", true) : [];
        }),
      );
      const twins = mayBeTwin[i] && mayBeTwin[j] && namingOfTwins(x.heading, y.heading);
      if (twins) ways.push(scored(x, y, twins, true));
      // Of "X (longitude)", the longitude says more.
      const best = Math.max(...ways.map(({ score }) => score));
      const way = ways.find(({ inDegrees }) => inDegrees) ?? ways.find(({ score }) => score === best);
      return way && best > 0 ? { ...way, score: best } : [];
    }),
  );
  // Beside x1 and x2, a lone y is the response.
  const numbered = pairs.filter(({ x, y }) => namingOfTwins(x.heading, y.heading) === "position");
  const isResponse = ({ x, y }: Pair) =>
    /^y$/i.test(y.heading) && numbered.some((twins) => twins.x === x || twins.y === x);
  return pairs.filter((pair) => !isResponse(pair)).sort((one, other) => other.score - one.score);
}

/** Whether two columns rise together, as one coordinate does in two systems. Too few rows can't show otherwise. */
function agree(one: Candidate, other: Candidate): boolean {
  const rows = range(one.numbers.length).filter((row) => !Number.isNaN(one.numbers[row] + other.numbers[row]));
  const [a, b] = [one, other].map(({ numbers }) => {
    const used = rows.map((row) => numbers[row]);
    const [centre = 0, spread = 0] = [mean(used), deviation(used)];
    return used.map((number) => (number - centre) / spread);
  });
  return rows.length < 8 || !(Math.abs(mean(a, (value, k) => value * b[k]) ?? 1) < 0.7);
}

/** Whether a column of whole degrees has its minutes in the next. */
function lacksMinutes({ index, filled }: Candidate, columns: Candidate[]): boolean {
  const next = columns.find((column) => column.index === index + 1);
  const isMinutes = next && wordsOf(next.heading).some((word) => /^(?:lat|long?)?m(?:in(?:ut\p{L}*|s)?)?$/u.test(word));
  return Boolean(isMinutes) && filled.every(Number.isInteger);
}

function fromPairs(pairs: Pair[], columns: Candidate[]): Location {
  const apart = (pair: Pair, other: Pair) => pair.x !== other.x && pair.y !== other.y;
  const isCopy = (one: Candidate, other: Candidate) =>
    one.numbers.every((number, row) => !(Math.abs(number - other.numbers[row]) > 0.01));
  // A GIS adds X and Y, which repeat the longitude and the latitude.
  const [first] = pairs;
  const copy = pairs.find((pair) => pair.inDegrees && isCopy(pair.x, first.x) && isCopy(pair.y, first.y));
  const chosen = copy ?? first;
  const others = pairs.filter((pair) => apart(pair, chosen));
  const rivals = others.filter(
    (pair) => pair.score > first.score - 3 && !(agree(pair.x, chosen.x) && agree(pair.y, chosen.y)),
  );
  const isMisnamed = chosen.naming === "degrees" && !chosen.inDegrees && areDegrees(chosen.y, chosen.x);
  const doubt = (reason: string, among: Pair[]) => ({ reason, x: among.map(({ x }) => x), y: among.map(({ y }) => y) });
  const { x, y, inDegrees } = chosen;
  const doubts = [
    isMisnamed &&
      doubt("The latitudes go beyond 90°, so the two headings may be swapped.", [{ ...chosen, x: y, y: x }]),
    inDegrees &&
      [x, y].every((column) => lacksMinutes(column, columns)) &&
      doubt("These are whole degrees, without their minutes: add columns of degrees + minutes / 60.", others),
    rivals.length > 0 && doubt("The table has more than one pair of coordinates.", rivals),
  ];
  return {
    x,
    y,
    inDegrees,
    spare: others.filter((pair) => pair.score >= SCORES.position).flatMap((pair) => [pair.x, pair.y]),
    doubt: doubts.find((each) => each !== false),
  };
}

const isLetter = (word: string) => /^\p{L}$/u.test(word);

const ALONG_A_LINE = /\b(dist|distance|chainage|position|station|offset)\b/i;

/** With no pair of names, the coordinates are two neighbours that look like them, or else the first columns. */
function fromOrder(columns: Candidate[], hasValue: boolean): Location {
  const isLabel = ({ rank, heading, angles }: Candidate) =>
    rank === RANKS.label && !namesCoordinate(heading) && !angles;
  const measured = columns.filter((column) => !isLabel(column));
  // A transect's positions may count 1, 2, 3.
  const usable = measured.length >= 2 ? measured : columns;
  if (usable.length === 2 && !hasValue) {
    const [x] = [...usable].sort(
      (one, other) => Number(one.rank <= RANKS.variable) - Number(other.rank <= RANKS.variable),
    );
    const doubt = { reason: "No heading names the coordinates.", x: columns, y: columns };
    return {
      x,
      inDegrees: false,
      spare: [],
      doubt: columns.length > 2 && !namesCoordinate(x.heading) ? doubt : undefined,
    };
  }
  const open = usable.filter(({ rank }) => rank > RANKS.variable);
  const neighboursIn = (among: Candidate[]) => among.slice(1).map((second, k) => [among[k], second] as const);
  const neighbours = neighboursIn(open);
  const named = (axis: string) =>
    usable.find(({ heading }) => namesCoordinate(heading) && axisNamesIn(heading)[0].axis === axis);
  const alone = named("x") ?? open.find(({ heading }) => ALONG_A_LINE.test(heading));
  // A coordinate's letter may be an element's or a number's too, as N is.
  const lettered = columns.filter((column) => open.includes(column) || wordsOf(column.heading).some(isLetter));
  const projected = [...neighbours, ...neighboursIn(lettered)].find((both) => both.every(looksProjected));
  const angles = neighbours.find((both) => both.every((column) => column.angles));
  const likely = [...new Set([...open.filter(({ meaning }) => meaning !== "method"), ...usable])];
  const first = alone ?? likely.find((column) => column !== named("y")) ?? usable[0];
  const isTransect = alone && open.length === 1;
  let [x, y] = projected ??
    angles ?? [first, isTransect ? undefined : (named("y") ?? likely.find((column) => column !== first))];
  // A UTM easting has six digits, and most northings have seven.
  if (y && projected && liesWithin(x, 1e6, 1e7) && liesWithin(y, 1e5, 1e6)) [x, y] = [y, x];
  if (y && x.angles?.axis === "latitude") [x, y] = [y, x];
  const isXyz = columns.length === 3 && columns.every(({ heading }) => heading === "") && x === columns[0];
  const doubt = isXyz ? undefined : { reason: "No headings name both coordinates.", x: usable, y: usable };
  return { x, y, inDegrees: x.angles !== undefined && y?.angles !== undefined, spare: [], doubt };
}

/** Chooses among two or more columns. It leaves one for the value, unless that has been set aside. */
export function guessLocation(columns: Candidate[], hasValue: boolean): Location {
  const pairs = namedPairs(columns);
  if (pairs.length === 0) return fromOrder(columns, hasValue);
  return hasValue || columns.length > 2 ? fromPairs(pairs, columns) : { x: pairs[0].x, inDegrees: false, spare: [] };
}
