/** A little over the mean width of a bold character, at 11 points in Arial. Excel's own fonts are narrower. */
const CHARACTER_PIXELS = 8.3;
const PADDING_PIXELS = 12;
const MAX_PIXELS = 320;

/** The width in pixels of a column that shows each of these headers whole, and is at least `least` wide. */
export function widthUnder(headers: string[], least: number): number {
  const longest = Math.max(0, ...headers.map((header) => header.length));
  return Math.max(least, Math.min(MAX_PIXELS, Math.round(CHARACTER_PIXELS * longest + PADDING_PIXELS)));
}
