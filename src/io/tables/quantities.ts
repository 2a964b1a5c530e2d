import { quoted } from "../../cells/wording";
import { isNumber } from "./fields";
import type { Line } from "./table";
import { isUnit } from "./units";

const MAX_LENGTH = 60;
const STARTS_WITH_NUMBER = /^\s*[<>≤≥]?\s*[+−-]?[.,]?\d/;
const QUANTITY = /^([<>≤≥]?[\s\d.,'’+−-]*\d)\s*([\p{L}%‰].*|°[CF])$/u;

/** "12.5 m" as its number and its unit. */
function quantityIn(cell: string): [number: string, unit: string] | undefined {
  const [, number, unit] = (cell.length <= MAX_LENGTH && QUANTITY.exec(cell.trim())) || [];
  return isNumber(number) && isUnit(unit) ? [number, unit] : undefined;
}

/** The units of a column in which every number has one; none for any other column. */
function unitsIn(lines: Line[], column: number): string[] {
  const units = new Set<string>();
  for (const { cells } of lines) {
    const cell = cells[column];
    if (typeof cell === "number") return [];
    if (typeof cell !== "string" || !STARTS_WITH_NUMBER.test(cell)) continue;
    const quantity = quantityIn(cell);
    if (!quantity) return [];
    units.add(quantity[1]);
  }
  return [...units];
}

/** Takes the unit off the numbers of each column that has the same one throughout, in place. Returns what to tell the user. */
export function dropUnits(lines: Line[], hasHeader: boolean, columns: number[]): string[] {
  const body = lines.slice(Number(hasHeader));
  return columns.flatMap((column, place) => {
    const [unit, other] = unitsIn(body, column);
    if (!unit) return [];
    const heading = hasHeader && lines[0].cells[column];
    const name = heading ? quoted(String(heading).trim()) : `column ${place + 1}`;
    if (other)
      return `The numbers in ${name} are in both ${unit} and ${other}, so they stay text. Convert them to one unit.`;
    for (const { cells } of body) {
      const cell = cells[column];
      if (typeof cell === "string") cells[column] = quantityIn(cell)?.[0] ?? cell;
    }
    return `The unit ${quoted(unit)} was taken off the numbers in ${name}.`;
  });
}
