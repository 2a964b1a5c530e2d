import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const at = (...parts) => join(root, ...parts);

const OPTIONS = { cwd: root, stdio: "inherit" };

/** Runs a program in the project's folder, and ends this process if it fails. */
export function run(program, args, options) {
  const { status, error } = spawnSync(program, args, { ...OPTIONS, ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export const node = (...args) => run(process.execPath, args);

/** On Windows npm is a batch file, which needs a shell; under `npm run` its own script can be called instead. */
export async function npm(args, folder = ".") {
  const options = { ...OPTIONS, cwd: at(folder) };
  const script = process.env.npm_execpath;
  const child = script?.endsWith("npm-cli.js")
    ? spawn(process.execPath, [script, ...args], options)
    : spawn("npm", args, { ...options, shell: process.platform === "win32" });
  const [status] = await once(child, "exit");
  if (status !== 0) process.exit(status ?? 1);
}
