import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import * as exported from "../../src/functions";
import { call } from "../../src/functions/call";

/** The worksheet functions, untyped, as a test wants them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const f: Record<keyof typeof exported, (...args: unknown[]) => Promise<any[][]>> = exported as never;

export const MODEL = "0.2 nug + 1 sph(400)";

export function randomNumbers(seed: number) {
  const stream = xoroshiro128plus(seed);
  stream.jump();
  return () => uniformFloat64(stream);
}

/** Made-up samples in a cube of side 1000, with a smooth pattern and some noise, and a few targets. */
export function survey(seed: number, count = 40, dimensions = 2, targetCount = 5) {
  const random = randomNumbers(seed);
  const places = (length) => Array.from({ length }, () => Array.from({ length: dimensions }, () => 1000 * random()));
  const coords = places(count);
  const values = coords.map(([x, y = 0]) => [5 + Math.sin(x / 130) + Math.cos(y / 170) + 0.5 * random()]);
  return { coords, values, targets: places(targetCount), random };
}

export const column = (rows, index = 0) => rows.map((row) => row[index]);
export const transposed = (rows) => rows[0].map((_, index) => column(rows, index));
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const average = (numbers) => sum(numbers) / numbers.length;

/** Compares rows: numbers within `tolerance` of their size (or of `floor`), errors by code, null with anything. */
export function expectRows(actual, expected, tolerance = 1e-9, floor = 1) {
  const matches = (got, wanted) => {
    if (wanted === null) return true;
    if (typeof wanted === "object") return got?.error === wanted.error;
    if (typeof wanted !== "number") return got === wanted;
    return typeof got === "number" && Math.abs(got - wanted) <= tolerance * Math.max(Math.abs(wanted), floor);
  };
  const aligned = actual.map((row, i) => row.map((got, j) => (matches(got, expected[i]?.[j]) ? expected[i][j] : got)));
  expect(aligned).toEqual(expected);
}

/** Expects a refusal whose message matches every pattern. */
export async function expectRefusal(result: Promise<unknown>, ...patterns: (RegExp | string)[]) {
  const error = await result.then(
    (rows) => ({ gave: rows }),
    (refusal) => refusal,
  );
  expect(error).toMatchObject({ name: "Refusal", code: "#VALUE!" });
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
}

/** Evaluates `[NAME, argument…]`, where an argument may be `{ data: name }` or `{ call }`. */
export async function evaluate(data, [name, ...args]) {
  const values = [];
  for (const arg of args) values.push(arg?.call ? await evaluate(data, arg.call) : arg?.data ? data[arg.data] : arg);
  return call(name, values);
}
