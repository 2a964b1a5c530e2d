import { readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import metadata from "../build/functions.json";
import { optionReaders } from "../src/cells/options/option-values";
import { limits } from "../src/core/limits";
import { evaluateFormula } from "./support/formulas";

const read = (name) => readFileSync(join(__dirname, "../docs", name), "utf8");
const blocksOf = (name) => marked.lexer(read(name)).filter(({ type }) => type !== "space");
const reference = read("functions.md");

const sheetTable = blocksOf("functions.md").find(({ header }) => header?.[1]?.text === "A");
const sheet = sheetTable.rows.map((row) =>
  row.slice(1).map(({ text }) => (text === "" ? null : isNaN(text) ? text : Number(text))),
);

/** Each formula in a block marked `excel`, with the table that follows it, if one does. */
const examples = ["functions.md", "recipes.md"].map(blocksOf).flatMap((blocks) =>
  blocks.flatMap(({ lang, text }, i) => {
    const { header, rows } = blocks[i + 1] ?? {};
    const shown =
      header && [header, ...rows].map((row) => row.map((cell) => cell.text)).filter((row) => row.some(Boolean));
    return lang === "excel" ? text.split("\n").map((formula) => [formula, shown]) : [];
  }),
);

test.each(metadata.functions.map((each) => [each.name, each]))(
  "the reference has %s's signature and an example",
  (name, { parameters }) => {
    const list = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
    expect(reference).toContain(`### ${name}\n\n\`${name}(${list.join(", ")})\``);
    expect(reference).toContain(`\n=${name}(`);
  },
);

test("the reference names every option", () => {
  expect(Object.keys(optionReaders).filter((name) => !new RegExp(`\`${name}[=\`]`).test(reference))).toEqual([]);
});

test("the table of limits has every limit", () => {
  const stated = read("limits.md").match(/\d[\d,]*\d|\d/g);
  expect(Object.values(limits).filter((limit) => limit < 1e99 && !stated.includes(limit.toLocaleString("en")))).toEqual(
    [],
  );
});

test.each(examples)("%s gives what the manual shows", async (formula, shown) => {
  const rows = await evaluateFormula(formula, sheet);
  expect(rows.flat().filter((cell) => typeof cell === "object")).toEqual([]);
  if (!shown) return;
  const isCut = shown.at(-1)[0] === "…";
  const expected = isCut ? shown.slice(0, -1) : shown;
  const actual = (isCut ? rows.slice(0, expected.length) : rows).map((row) =>
    row.map((cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(4))) : cell)),
  );
  expect(actual).toEqual(expected);
});
