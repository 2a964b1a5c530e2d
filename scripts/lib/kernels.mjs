import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { at } from "./run.mjs";

const FOLDER = at("src/core/kernels/assembly");
const OUTPUT = at("build/kernels.json");
// The kernels' constants begin at --memoryBase, and must end within RESERVED of src/core/kernels/workspace.ts.
const FLAGS =
  "-O3 --enable simd --runtime stub --importMemory --noExportMemory --memoryBase 16 --noAssert --disableWarning 112 -o kernels.wasm";

/** Compiles the AssemblyScript kernels into build/kernels.json, unless it is up to date. */
export async function writeKernels() {
  const hash = createHash("sha256").update(FLAGS);
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".ts"));
  for (const name of names.sort()) hash.update(readFileSync(join(FOLDER, name)));
  const source = hash.digest("hex");
  if (existsSync(OUTPUT) && JSON.parse(readFileSync(OUTPUT, "utf8")).source === source) return;

  const { default: asc } = await import("assemblyscript/asc");
  let wasm;
  const { error, stderr } = await asc.main(["index.ts", "--baseDir", FOLDER, ...FLAGS.split(" ")], {
    writeFile: (_name, bytes) => (wasm = Buffer.from(bytes).toString("base64")),
  });
  if (error) throw new Error(`The kernels don't compile:\n${stderr.toString() || error.message}`);
  process.stderr.write(stderr.toString());
  writeFileSync(OUTPUT, JSON.stringify({ source, wasm }));
}
