import { randomUUID } from "node:crypto";
import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Refusal } from "../../core/refusal";

export interface OutputFile {
  path: string;
  content: string | Uint8Array;
}

const FAULTS: Record<string, string> = {
  ENOENT: "Its folder doesn't exist. Make the folder first.",
  ENOTDIR: "Its folder doesn't exist. Make the folder first.",
  EACCES: "You have no permission to write there.",
  EPERM: "You have no permission to write there, or another program has it open.",
  EROFS: "You have no permission to write there.",
  EBUSY: "Another program has locked it. Close it there.",
  ENOSPC: "The disk is full.",
};

function onFile<Result>(path: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal(`${path} can't be written. ${FAULTS[code] ?? message}`);
  }
}

const statusOf = (path: string) => onFile(path, () => statSync(path, { throwIfNoEntry: false }));

/** Where a path leads, through any link. */
const targetOf = (path: string): string => (statusOf(path) ? realpathSync.native(path) : resolve(path));

/** Refuses paths that can't or mustn't be written, so that no work is done in vain. */
export function requireWritable(paths: string[], inputs: string[], force = false): void {
  const [targets, read] = [paths.map(targetOf), inputs.map(targetOf)];
  paths.forEach((path, index) => {
    const [status, target] = [statusOf(path), targets[index]];
    if (read.includes(target)) throw new Refusal(`${path} is one of the files to read. Give the output another name.`);
    if (targets.indexOf(target) < index) throw new Refusal(`${path} is named twice. Give each output its own name.`);
    if (status && !status.isFile()) throw new Refusal(`${path} is not a file. Give the output another name.`);
    if (status && !force) throw new Refusal(`${path} exists. Add --force to replace it, or give another name.`);
    onFile(path, () => accessSync(dirname(target), constants.W_OK));
  });
}

/** Writes every file in full under a temporary name, and only then gives each its own. */
export function writeFiles(files: OutputFile[]): void {
  const drafts = files.map(({ path }) => join(dirname(targetOf(path)), `.krigsheet-${randomUUID()}.tmp`));
  try {
    files.forEach(({ path, content }, index) => onFile(path, () => writeFileSync(drafts[index], content)));
    files.forEach(({ path }, index) => onFile(path, () => renameSync(drafts[index], targetOf(path))));
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}
