import { mkdirSync, writeFileSync } from "node:fs";
import { writeEpsg } from "./epsg.mjs";
import { writeKernels } from "./kernels.mjs";
import { functionMetadata } from "./metadata.mjs";
import { at } from "./run.mjs";
import { fingerprint, readStamp } from "./stamp.mjs";

const METADATA = at("build/functions.json");
const STAMP = at("build/functions.stamp");

async function writeMetadata() {
  const inputs = fingerprint(["src/functions", "scripts/lib/metadata.mjs"]);
  const current = () => `${inputs} ${fingerprint(["build/functions.json"])}`;
  if (readStamp(STAMP) === current()) return;
  const text = JSON.stringify(await functionMetadata(), null, 2);
  // Writing the same text again would start a watcher on another build.
  if (text !== readStamp(METADATA)) writeFileSync(METADATA, text);
  writeFileSync(STAMP, current());
}

/** Updates the generated files that the source imports: build/epsg.json, build/kernels.json and build/functions.json. */
export async function generate() {
  mkdirSync(at("build"), { recursive: true });
  writeEpsg();
  await writeKernels();
  await writeMetadata();
}
