import * as z from "zod";

// The format of a file in ./content. docs/teaching.md describes it for authors.

const count = z.int().min(1);
const ends = z.tuple([z.number(), z.number()]);
const cell = z.union([z.number(), z.string(), z.null()]);

const table = z.strictObject({
  /** What formulas and charts call it. */
  name: z
    .string()
    .regex(/^[a-z]\w*$/)
    .optional(),
  title: z.string(),
  header: z.array(z.string()).optional(),
  /** A text that starts with = is a formula. */
  rows: z.array(z.array(cell)).min(1),
  /** The rows and columns to keep for the body, if its formulas spill. */
  size: z.tuple([count, count]).optional(),
  /** The parts that students may change, as in a reference: "x..y", or "" for all. */
  inputs: z.array(z.string()).default([]),
  /** Number formats, by part. */
  formats: z.record(z.string(), z.string()).default({}),
  /** Parts that are headers although a formula spills them, and parts in bold. */
  headers: z.array(z.string()).default([]),
  bold: z.array(z.string()).default([]),
  /** The part to colour by value. */
  colored: z.string().optional(),
});

const chart = z.strictObject({
  chart: z.string(),
  axes: z.tuple([z.string(), z.string()]),
  limits: z.strictObject({ x: ends, y: ends }).optional(),
  series: z
    .array(z.strictObject({ name: z.string(), x: z.string(), y: z.string(), mark: z.enum(["points", "line"]) }))
    .min(1),
  size: z.tuple([count, count]),
});

const block = z.union([table, chart]);

const schema = z.strictObject({
  version: z.literal(1),
  title: z.string(),
  sheet: z.string().max(31),
  summary: z.string(),
  introduction: z.string(),
  /** Column widths in pixels, from column A on; the last is repeated for any further columns. */
  widths: z.array(count).min(1).default([84]),
  questions: z.array(z.strictObject({ question: z.string(), answer: z.string() })).min(1),
  /** From the top down: a paragraph, or blocks side by side. A list among those is stacked. */
  parts: z.array(z.union([z.string(), z.array(z.union([block, z.array(block)]))])),
});

export type Lesson = z.infer<typeof schema>;
export type LessonBlock = z.infer<typeof block>;
export type LessonTable = z.infer<typeof table>;
export type LessonChart = z.infer<typeof chart>;

export function readLesson(file: string, contents: unknown): Lesson {
  const { data, error } = schema.safeParse(contents);
  if (!data) throw new Error(`${file} is not a lesson. ${z.prettifyError(error)}`);
  return data;
}
