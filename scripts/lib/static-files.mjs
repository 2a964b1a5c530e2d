import { cpSync } from "node:fs";
import { join } from "node:path";
import { writeManual } from "./manual.mjs";
import { at } from "./run.mjs";

/** Writes the parts of the site that webpack doesn't make. */
export function writeStaticFiles(site) {
  cpSync(at("assets"), join(site, "assets"), { recursive: true });
  cpSync(at("manifest.xml"), join(site, "manifest.xml"));
  cpSync(at("build/functions.json"), join(site, "functions.json"));
  writeManual(site);
}
