import { readFileSync, statSync } from "node:fs";
import { listWithOr, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { requireFileSize } from "../../io/tables/limits";
import { readAnyTable, type Wanted } from "../../io/tables/read-layer";
import { Ambiguity, type Answers, type Table } from "../../io/tables/table";

/** The flags that answer the pane's questions about a file. */
export const TABLE_FLAGS = {
  sheet: { type: "string" },
  separator: { type: "string" },
  decimal: { type: "string" },
  unnamed: { type: "string" },
} as const;

export type TableFlags = Partial<Record<keyof typeof TABLE_FLAGS, string>>;

const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t", bar: "|", space: " ", none: "" } as const;
const MARKS = { point: ".", comma: "," } as const;
const UNNAMED = { first: "first", last: "last", all: "all" } as const;

/** What a flag's word stands for. The character itself will do too. */
export function choice<Meaning>(flag: string, words: Record<string, Meaning>, given?: string): Meaning | undefined {
  if (given === undefined) return undefined;
  const found = Object.entries(words).find(([word, meaning]) => word === given.toLowerCase() || meaning === given);
  if (found) return found[1];
  throw new Refusal(`--${flag} is ${quoted(given)}. Give ${listWithOr(Object.keys(words))}.`);
}

function answersIn(flags: TableFlags): Answers {
  const mark = choice("decimal", MARKS, flags.decimal);
  return {
    sheet: flags.sheet,
    separator: choice("separator", SEPARATORS, flags.separator),
    markWithPoint: mark,
    markWithComma: mark,
    unnamed: choice("unnamed", UNNAMED, flags.unnamed),
  };
}

/** A flag with its value, as it is typed in a shell. */
export const flagText = (flag: string, value: string): string =>
  `--${flag} ${/^[\p{L}\d_.]+$/u.test(value) ? value : `"${value}"`}`;

function flagFor({ sheet, separator, markWithPoint, markWithComma, unnamed = "all" }: Answers): string {
  const wordFor = (words: Record<string, string>, meaning: string) =>
    Object.keys(words).find((word) => words[word] === meaning) ?? meaning;
  const mark = markWithPoint ?? markWithComma;
  if (sheet !== undefined) return flagText("sheet", sheet);
  if (separator !== undefined) return flagText("separator", wordFor(SEPARATORS, separator));
  return mark ? flagText("decimal", wordFor(MARKS, mark)) : flagText("unnamed", unnamed);
}

function questionWithFlags({ message, interpretations }: Ambiguity): Refusal {
  const lines = interpretations.map(
    ({ label, answers }) => `  ${flagFor(answers)}${answers.sheet === label ? "" : `  (${label})`}`,
  );
  return new Refusal([`${message} Add one of these:`, ...lines].join("\n"));
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file. Check its name and its folder.",
  EISDIR: "That is a folder. Name a file in it.",
  EACCES: "You have no permission to read it.",
  EBUSY: "Another program has locked it. Close it there.",
};

export function readBytes(path: string): Uint8Array {
  try {
    requireFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal(`${path} can't be read. ${FILE_FAULTS[code] ?? message}`);
  }
}

/** Reads a file's table as the pane does. A question about it becomes a refusal that names the flags. */
export async function openTable(path: string, flags: TableFlags, wanted?: Wanted): Promise<Table> {
  const answers = answersIn(flags);
  try {
    return await readAnyTable(readBytes(path), { name: path, answers, wanted });
  } catch (error) {
    throw error instanceof Ambiguity ? questionWithFlags(error) : error;
  }
}
