import { pluralise, quoted } from "../../cells/wording";
import type { ValueGrid } from "../../core/geometry/grid";
import { Refusal } from "../../core/refusal";
import { numberFrom } from "../layers/layer";
import { lineNumberAt } from "../lines";
import { centres, requireGridSize } from "./grid-file";

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|cent(er|re))|cellsize|d[xy]|nodata_value)$/i;
/** The format's own, if the header gives none. */
const NO_DATA = -9999;

/** An ESRI ASCII grid. Its rows may be broken into lines anywhere. */
export function readAsciiGrid(text: string): ValueGrid {
  const words = text.matchAll(/\S+/g);
  const next = (): RegExpExecArray | undefined => words.next().value;
  const numberIn = (word: RegExpExecArray): number => {
    // ArcGIS writes the decimal mark of its locale. A comma before three digits might mark thousands, but it writes none.
    const value = numberFrom(word[0].replace(",", "."));
    if (Number.isFinite(value) || /^-?nan$/i.test(word[0])) return value;
    throw new Refusal(
      `Line ${lineNumberAt(text, word.index)}: ${quoted(word[0])} is not a number. Correct it, or export the grid again.`,
    );
  };
  const header = new Map<string, number>();
  let word = next();
  for (; word && KEYWORD.test(word[0]); word = next())
    header.set(word[0].toLowerCase().replace("centre", "center"), numberIn(next() ?? word));
  const setting = (keyword: string, isValid: (value: number) => boolean, other = keyword): number => {
    const value = header.get(keyword) ?? header.get(other);
    if (value !== undefined && isValid(value)) return value;
    throw new Refusal(`The grid's header has no usable ${keyword}. Export the grid again.`);
  };
  const [columns, rows] = ["ncols", "nrows"].map((keyword) => setting(keyword, Number.isInteger));
  requireGridSize(columns, rows);
  const [dx, dy] = ["dx", "dy"].map((other) => setting("cellsize", (size) => size > 0, other));
  const edge = (axis: string, step: number) =>
    setting(`${axis}llcorner`, Number.isFinite, `${axis}llcenter`) - (header.has(`${axis}llcorner`) ? 0 : step / 2);
  const [x, y] = [centres(edge("x", dx), dx, columns), centres(edge("y", dy), dy, rows).reverse()];

  // The lowest 32-bit number is a usual mark, and is written with more digits in the header than below it.
  const noData = Math.fround(header.get("nodata_value") ?? NO_DATA);
  const values = new Float64Array(columns * rows);
  let count = 0;
  for (; word; word = next(), count++) {
    const value = numberIn(word);
    values[count] = Math.fround(value) === noData || value < -3.4e38 ? NaN : value;
  }
  if (count === values.length) return { x, y, values };
  throw new Refusal(
    `The grid has ${pluralise(count, "value")}, and its header promises ${columns} × ${rows}. Export it again.`,
  );
}
