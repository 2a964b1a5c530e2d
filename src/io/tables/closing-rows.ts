import { range } from "d3-array";
import { anyWord, wordsOf } from "../../cells/input/headings";
import { readBothWays, resolveNumber } from "../../cells/input/number-text";
import { isEmpty, isLabel } from "../../cells/input/range";
import { statisticAt } from "../../cells/input/summary-row";
import { quoted } from "../../cells/wording";

// Rows of statistics under a table would be mistaken for samples.

const STATISTIC = anyWord(
  "(?:sub|grand)?totals? sum mean geomean averages? avg median min max minimum maximum count variance skewness kurtosis",
  "st(?:d|andard)?dev(?:iation|[ps])? std sdev deviation percentile quartile quantile",
  "summe gesamt(?:summe|ergebnis)? insgesamt mittel(?:wert)? durchschnitt standardabweichung stabw varianz anzahl",
  "somme totaux moyenne mediane ecart suma soma somma totale[s]? promedio mediana m[ai][xsn]+im[oa] desviacion desvio",
  "desv deviazione varianza totaal gemiddelde? mediaan standaard(?:afwijking|deviatie) aantal",
  "summa totalt medel(?:varde)? gjennomsnitt gennemsnit keskiarvo yhteensa srednia razem prumer celkem atlag osszesen ortalama toplam",
  "итого всего сумма среднее 合[计計] 平均[值値]?",
);

/** These may be a sample's name too: SD is South Dakota, and P90 a well. */
const ABBREVIATION = anyWord(
  "n sd s se sem cv rsd var iqr mad ave av mw moy media som range mode skew kurt number nombre ucl p q %",
);

/** Words that may stand beside a statistic's name. */
const QUALIFIER = anyWord(
  String.raw`\d+ th st nd rd of all the overall grand sub arithmetic arith geometric geom geo weighted standard dev error`,
  "coefficient coeff coef variation values? samples? sites? results? column lower upper first third",
  "type general generale estandar tipica tip est padrao aritmetica",
);

type Kind = "statistic" | "abbreviation" | "other words" | "blank" | "sample";

const startsWithLabel = (row: unknown[]): boolean => isLabel(row.find((cell) => !isEmpty(cell)));

/** A row's first cell, if that is a text; or else its only text, since the names may stand in any column. */
function labelOf(row: unknown[]): string | undefined {
  const [first, ...others] = row.filter(isLabel);
  return typeof first === "string" && (others.length === 0 || startsWithLabel(row)) ? first.trim() : undefined;
}

function kindOf(row: unknown[]): Kind {
  const label = labelOf(row);
  if (label === undefined) return row.every(isEmpty) ? "blank" : "sample";
  const words = wordsOf(label.replace(/\(.*\)/, "").replace(/\bst(d|andard)?\.? ?dev/i, "stdev"));
  const isKnown = words.every((word) => [STATISTIC, ABBREVIATION, QUALIFIER].some((list) => list.test(word)));
  // "Max 2" is a sample's name, and "95th percentile" is not.
  const isNumbered = words.length === 2 && /^\d/.test(words[1]);
  if (isKnown && !isNumbered && words.some((word) => STATISTIC.test(word))) return "statistic";
  if (isKnown && words.some((word) => ABBREVIATION.test(word) || /^(error|variation)$/.test(word)))
    return "abbreviation";
  return /\d/.test(label) && row.filter((cell) => !isEmpty(cell)).length > 1 ? "sample" : "other words";
}

/** A block of statistics has no more rows than this. */
const MAX_STATISTICS = 12;
const MAX_COLUMNS = 20;

function numberIn(cell: unknown): number {
  if (typeof cell === "string") return resolveNumber(cell, readBothWays(cell));
  return typeof cell === "number" ? cell : NaN;
}

/** Whether every number of a row is the mean of those above it, or every one their sum. That shows it in any language. */
function summarises(rows: unknown[][], row: number): boolean {
  const width = Math.min(rows[row].length, MAX_COLUMNS);
  const data = Float64Array.from({ length: (row + 1) * width }, (_, at) =>
    numberIn(rows[Math.floor(at / width)][at % width]),
  );
  const found = range(width)
    .filter((field) => !Number.isNaN(data[row * width + field]))
    .map((field) => statisticAt({ count: row + 1, width, data }, row, field))
    .filter(({ varies }) => varies);
  const isBeyondChance = row > 3 && (found.length >= 3 || found.some(({ isStriking }) => isStriking));
  return isBeyondChance && found.every(({ statistic }) => statistic && statistic === found[0].statistic);
}

/** A count of the samples is the same in every column. */
function holdsCounts(row: unknown[]): boolean {
  const numbers = row.filter((cell) => !isEmpty(cell) && !isLabel(cell)).map(numberIn);
  return new Set(numbers).size <= Math.max(1, numbers.length / 2);
}

/** How many of a table's last rows are statistics of those above, with any notes and blank rows among them. */
export function closingRowCount(rows: unknown[][]): number {
  const kinds = rows.map(kindOf).map((kind, row) => {
    const isOpen = (kind === "abbreviation" || kind === "other words") && row >= rows.length - MAX_STATISTICS;
    return isOpen && summarises(rows, row) ? "statistic" : kind;
  });
  const labels = rows.map(labelOf);
  // A label that many rows have is a category, such as the Total beside Dissolved.
  const isCategory = (row: number) => {
    const count = labels.filter((label) => label === labels[row]).length;
    if (!startsWithLabel(rows[row])) return count > 1;
    return labels[row] === labels[row - 1] || (count > 2 && count > rows.length / 4);
  };
  let [start, named, others] = [rows.length, 0, 0];
  for (let row = rows.length - 1; row > 0 && kinds[row] !== "sample"; row--) {
    const kind = kinds[row];
    if (kind === "blank") continue;
    if (kind === "other words") {
      if (rows[row].filter((cell) => !isEmpty(cell)).length > 1) others++;
      continue;
    }
    if (isCategory(row)) break;
    named++;
    const isHeadOfBlock = start === row + 1 && (holdsCounts(rows[row]) || kinds[row - 1] === "blank");
    if ((kind === "statistic" || (isHeadOfBlock && start < rows.length)) && others <= named / 2) start = row;
  }
  while (start < rows.length && start > 1 && kinds[start - 1] === "blank") start--;
  return rows.length - start;
}

export function closingRowsWarning(rows: unknown[][]): string {
  const [first, ...others] = rows.map(labelOf).filter((label) => label !== undefined);
  return others.length === 0
    ? `The row ${quoted(first)} at the end was treated as a summary, not as a sample.`
    : `The rows from ${quoted(first)} to the end were treated as a summary, not as samples.`;
}
