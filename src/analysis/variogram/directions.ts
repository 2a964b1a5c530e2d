/** The same line's azimuth, from 0 up to 180. */
export const halfTurn = (azimuth: number): number => ((azimuth % 180) + 180) % 180;

/** Directions spread evenly over the half circle, starting from one azimuth. */
export function fan(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => halfTurn(first + (index * 180) / count));
}

/** Turns the directions together until the first has this azimuth. */
export function turnedTo(azimuth: number, directions: number[]): number[] {
  return [azimuth, ...directions.slice(1).map((other) => halfTurn(other + azimuth - directions[0]))];
}
