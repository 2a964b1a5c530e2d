const MAX_LENGTH = 31;

/** Cutting must leave neither half a character nor an apostrophe at an end. */
const cut = (name: string, length: number) => name.slice(0, length).replace(/^[\s']+|[\s'\ud800-\udbff]+$/gu, "");

/** The name nearest the preferred one that Excel accepts and that isn't taken, in any letter case. */
export function freeSheetName(preferredName: string, taken: string[]): string {
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const base = cut(preferredName.replace(/[\\/?*[\]:\p{Cc}]/gu, " "), Infinity) || "Sheet";
  let name = cut(base, MAX_LENGTH);
  for (let n = 2; used.has(name.toLowerCase()); n++) name = `${cut(base, MAX_LENGTH - ` ${n}`.length)} ${n}`;
  return name;
}

export const missingSheet = (name: string): Error =>
  new Error(`There is no sheet named "${name}". It may have been renamed or deleted.`);

/** The old and new name of each sheet that differs between two listings of names by id. */
export function renamings(before: ReadonlyMap<string, string>, now: ReadonlyMap<string, string>): [string, string][] {
  const pairs = [...now].map(([id, name]): [string, string] => [before.get(id) ?? name, name]);
  return pairs.filter(([from, to]) => from !== to);
}
