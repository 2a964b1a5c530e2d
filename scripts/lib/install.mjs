import { existsSync, readFileSync } from "node:fs";
import { at, npm } from "./run.mjs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** Installs the locked dependencies of the package in `folder`, unless they are there. None needs its install script. */
export async function install(folder = ".") {
  const isInstalled = ([path, { version, optional }]) => {
    const file = at(folder, path, "package.json");
    return path === "" || optional || (existsSync(file) && readJson(file).version === version);
  };
  if (Object.entries(readJson(at(folder, "package-lock.json")).packages).every(isInstalled)) return;
  console.log("Installing dependencies…");
  await npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], folder);
}
