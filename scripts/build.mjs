// Builds dist/site and dist/node, unless they are up to date. --dev is quicker, and leaves the code readable.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import configs from "../webpack.config.js";
import { bundle } from "./lib/bundle.mjs";
import { generate } from "./lib/generate.mjs";
import { writeNodeEntry } from "./lib/node-entry.mjs";
import { thirdPartyNotices } from "./lib/notices.mjs";
import { at } from "./lib/run.mjs";
import { fingerprint, readStamp } from "./lib/stamp.mjs";
import { writeStaticFiles } from "./lib/static-files.mjs";

const INPUTS = [
  "src",
  "docs",
  "assets",
  "scripts",
  "manifest.xml",
  "package.json",
  "package-lock.json",
  "webpack.config.js",
];

/** Runs the bundle that writes the ready workbooks, and removes it, since the package doesn't need it. */
async function writeWorkbooks() {
  const bundled = at("dist/node/ready-workbooks.js");
  const workbooks = await createRequire(import.meta.url)(bundled).writeReadyWorkbooks(at("dist/site/workbooks"));
  rmSync(bundled);
  return workbooks;
}

async function build(mode) {
  rmSync(at("dist"), { recursive: true, force: true });
  await generate();
  const bundled = await Promise.all([bundle(configs.site(mode)), bundle(configs.node(mode))]);
  writeFileSync(at("dist/site/third-party-notices.txt"), thirdPartyNotices(bundled.flat()));
  writeStaticFiles(at("dist/site"), await writeWorkbooks());
  writeNodeEntry(JSON.parse(readFileSync(at("build/functions.json"), "utf8")));
}

const { values } = parseArgs({ options: { dev: { type: "boolean" } } });
const mode = values.dev ? "development" : "production";
const inputs = fingerprint(INPUTS);
// A production build serves wherever a development build was asked for.
if (![`production ${inputs}`, `${mode} ${inputs}`].includes(readStamp(at("dist/.stamp")))) {
  console.error(`Building for ${mode}…`);
  await build(mode);
  writeFileSync(at("dist/.stamp"), `${mode} ${inputs}`);
}
