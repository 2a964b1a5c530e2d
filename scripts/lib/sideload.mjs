import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { install } from "./install.mjs";
import { at, node } from "./run.mjs";

const PORT = 3000;
export const SIDELOADED_SITE = at("build/sideload");

/**
 * On a Mac, Microsoft's tools make a hard link to this file, and fail if it was replaced since. On removal they delete
 * any add-in's manifest of the same name. So it is written in place, under a name of its own.
 */
const MANIFEST = at("build/krigsheet-checkout.xml");
const writeManifest = (from) => writeFileSync(MANIFEST, readFileSync(from));

/** Ends this process where there is no desktop Excel. */
export function requireDesktopExcel(instead) {
  if (["win32", "darwin"].includes(process.platform)) return;
  console.error(
    `Desktop Excel runs on Windows and Mac only. Use \`${instead}\`, or see docs/installing.md for the web.`,
  );
  process.exit(1);
}

async function officeTools() {
  await install("sideload");
  return import("../../sideload/office-tools.mjs");
}

/** Writes SIDELOADED_SITE with the built `command` and these options of `krigsheet site`. */
export function writeSideloadedSite(command, options) {
  rmSync(SIDELOADED_SITE, { recursive: true, force: true });
  node(command, "site", "--url", `https://localhost:${PORT}`, "--out", SIDELOADED_SITE, ...options);
}

/** Answers HTTPS requests with `handle`, and opens Excel with SIDELOADED_SITE's manifest. */
export async function sideload(handle) {
  const { listen } = await import("./serve.mjs");
  const { trustedCertificate, openExcelWith } = await officeTools();
  const server = createServer(await trustedCertificate(), handle);
  await listen(server, PORT, "The manifest names that port, so stop the program that has it.");
  writeManifest(`${SIDELOADED_SITE}/manifest.xml`);
  await openExcelWith(MANIFEST);
  console.log("Serving the add-in. Press Ctrl+C to stop, and run `npm run stop:excel` to remove it from Excel.");
}

export async function removeFromExcel() {
  const { unregister } = await officeTools();
  // Excel knows the add-in by its id, which all its manifests share.
  mkdirSync(at("build"), { recursive: true });
  if (!existsSync(MANIFEST)) writeManifest(at("manifest.xml"));
  await unregister(MANIFEST);
}
