import { anyWord } from "../../cells/input/headings";
import { isEmpty } from "../../cells/input/range";

const UNIT = anyWord(
  String.raw`[(\[].*[)\]] .*% ‰ [°º].* [\p{L}\d]+/[\p{L}\d/²³]+.* [mµμunk]?g\s?(?:kg|g|l)-1`,
  String.raw`[ckmµμ]?m[²³23]? m[en] met(?:er|r[eio]|re)[sn]? mètres? м ft feet m\s?(?:asl|aod|ahd|bgl|bgs|nap|ngf|[üu]\.?\s?\p{L}{1,3}\.?)`,
  String.raw`(?:decimal\s)?deg(?:rees?|rés)?(?:[\s_].*)? dd (?:dezimal)?grad(?:os|i)? graus utm(?:\s.*)? wgs\s?84`,
  String.raw`pp[mbt](?:\s.*)? %.* mv s\.?u\.? ph\sunits? pct percent gpt nt mgal ntu units? unitless none utc`,
  // The USGS gives each column's width and type.
  String.raw`\d+[sdn]`,
);

export const isUnit = (cell: unknown): boolean =>
  typeof cell === "string" && cell.length <= 40 && UNIT.test(cell.trim().toLowerCase());

/** Whether most of these cells, blanks aside, are units. */
export function areUnits(cells: unknown[]): boolean {
  const filled = cells.filter((cell) => !isEmpty(cell));
  return filled.filter(isUnit).length > filled.length / 2;
}
