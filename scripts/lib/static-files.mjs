import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeManual } from "./manual.mjs";
import { at } from "./run.mjs";

/**
 * Office refuses a version below 1.0, so the manifest's major number is one above the package's: 0.2.3 gives 1.2.3.0.
 * `krigsheet site --revision` sets the last number.
 */
function versionedManifest() {
  const [major, minor, patch] = JSON.parse(readFileSync(at("package.json"), "utf8")).version.match(/\d+/g);
  const version = `<Version>${Number(major) + 1}.${minor}.${patch}.0</Version>`;
  return readFileSync(at("manifest.xml"), "utf8").replace(/<Version>.*<\/Version>/, version);
}

/** Writes the parts of the site that webpack doesn't make. `workbooks` are those for its first page to offer. */
export function writeStaticFiles(site, workbooks = []) {
  cpSync(at("assets"), join(site, "assets"), { recursive: true });
  writeFileSync(join(site, "manifest.xml"), versionedManifest());
  cpSync(at("build/functions.json"), join(site, "functions.json"));
  writeManual(site, workbooks);
}
