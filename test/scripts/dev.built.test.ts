import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { eventually } from "../support/eventually";
import { ROOT } from "../support/paths";

const ENTRY = "src/hosts/browser/main.ts";
const KERNELS = "src/core/kernels/assembly/index.ts";

/** In place of the two pages' code, which would take a minute to bundle. */
const SMALL_ENTRY = `import metadata from "../../../build/functions.json";
import kernels from "../../../build/kernels.json";

const word: string = "first";
Object.assign(globalThis, { word, metadata, kernels });
`;

const PROBE = `/**
 * Says one.
 * @customfunction
 */
export function PROBE(): number { return 1; }`;

let project: string;
let dev: ChildProcess;
let url: string;
let output = "";

const write = (file: string, text: string) => writeFileSync(join(project, file), text);
const edit = (file: string, from: string, to: string) =>
  write(file, readFileSync(join(project, file), "utf8").replace(from, to));
const served = async (file: string) => (await fetch(url + file)).text();
const soon = <T>(check: () => T | Promise<T>) => eventually(check, 120_000);

/** Runs the sheet's script as a page would. `hearLatestBuild` passes it the server's message. */
async function openPage() {
  const script = /<script defer[^>]* src="(sheet\.js[^"]*)"/.exec(await served(""))[1];
  const page = {
    URL,
    document: { querySelector: () => ({ src: url + script }) },
    location: { reload: jest.fn() },
    EventSource: jest.fn(),
  };
  runInNewContext(await served(script), page);
  async function hearLatestBuild() {
    const events = (await fetch(new URL(page.EventSource.mock.calls[0][0], url))).body.getReader();
    const data = /^data: (.*)\n\n/.exec(Buffer.from((await events.read()).value).toString())[1];
    await events.cancel();
    page.EventSource.mock.instances[0].onmessage({ data });
  }
  return Object.assign(page as typeof page & { word; metadata; kernels }, { hearLatestBuild });
}

beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "krigsheet "));
  for (const path of ["scripts", "src", "docs", "assets", "manifest.xml", "package.json", "webpack.config.js"]) {
    cpSync(join(ROOT, path), join(project, path), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"), "junction");
  // With nothing locked, nothing is installed over the shared node_modules.
  write("package-lock.json", `{ "packages": {} }`);
  write(ENTRY, SMALL_ENTRY);
  write("src/hosts/excel/main.ts", "");
  write("src/functions/probe.ts", PROBE);
  write(KERNELS, "export function probe(): i32 { return mistake; }");
  dev = spawn(process.execPath, ["scripts/dev.mjs", "--port", "0"], { cwd: project });
  for (const stream of [dev.stdout, dev.stderr]) stream.on("data", (text) => (output += text));
  // Every test thus starts from a first build that failed, with nothing generated.
  await soon(() => expect(output).toMatch(/Cannot find name 'mistake'[^]*The build failed/));
  edit(KERNELS, "mistake", "1");
  url = await soon(() => /http:\/\/localhost:\d+\//.exec(output)[0]);
});

afterAll(async () => {
  if (dev.kill()) await once(dev, "exit");
  rmSync(project, { recursive: true, maxRetries: 5 });
});

test.each([
  [ENTRY, "first", "a new word", "sheet.js"],
  ["src/hosts/browser/sheet.html", "</body>", "a new word</body>", "sheet.html"],
])("a page reloads when %s has changed, and not before", async (file, from, to, built) => {
  const page = await soon(async () => {
    const opened = await openPage();
    await opened.hearLatestBuild();
    expect(opened.location.reload).not.toHaveBeenCalled();
    return opened;
  });
  edit(file, from, to);
  await soon(async () => expect(await served(built)).toContain(to));
  await soon(async () => {
    await page.hearLatestBuild();
    expect(page.location.reload).toHaveBeenCalled();
  });
});

test("the source map leads from the bundle to the line of TypeScript", async () => {
  const lines = (await served("sheet.js")).split("\n");
  const line = lines.findIndex((text) => text.startsWith("const word"));
  expect(new SourceMap(JSON.parse(await served("sheet.js.map"))).findEntry(line, 0)).toMatchObject({
    originalSource: expect.stringContaining(ENTRY),
    originalLine: SMALL_ENTRY.split("\n").findIndex((text) => text.startsWith("const word")),
  });
});

test("a @customfunction comment reaches both functions.json and the bundle", async () => {
  edit("src/functions/probe.ts", "Says one.", "Says two.");
  const entry = expect.objectContaining({ name: "PROBE", description: "Says two." });
  await soon(async () => {
    expect(JSON.parse(await served("functions.json")).functions).toContainEqual(entry);
    expect((await openPage()).metadata.functions).toContainEqual(entry);
  });
});

test("an edited kernel is compiled into the bundle", async () => {
  edit(KERNELS, "return 1", "return 42");
  await soon(async () => {
    const wasm = Buffer.from((await openPage()).kernels.wasm, "base64");
    const { instance } = await WebAssembly.instantiate(wasm, {
      env: { memory: new WebAssembly.Memory({ initial: 1 }) },
    });
    expect((instance.exports.probe as () => number)()).toBe(42);
  });
});

test("an edit to the manual is served", async () => {
  edit("docs/limits.md", "\n", "\n\nA new sentence.\n");
  await soon(async () => expect(await served("docs/limits.html")).toContain("A new sentence."));
});

test("a syntax error is shown with its place, the last good build stays, and the watch goes on", async () => {
  const { word } = await openPage();
  output = "";
  write(ENTRY, "\nconst = ;");
  await soon(() => expect(output).toMatch(/main\.ts:2:6[^]*The build failed/));
  expect((await openPage()).word).toBe(word);
  write(ENTRY, SMALL_ENTRY.replace("first", "mended"));
  await soon(async () => expect((await openPage()).word).toBe("mended"));
});

test("dist is left to the real build", () => {
  expect(existsSync(join(project, "dist"))).toBe(false);
});

test.each([
  ["--port 70000", /--port is "70000"/],
  ["--namespace KRIG", /needs --excel/],
  ["--excel --port 1", /can't go with --excel/],
  ["--watch", /--watch/],
])("%s is refused", (args, message) => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/dev.mjs", ...args.split(" ")], { cwd: project });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(message)]);
});
