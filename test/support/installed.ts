import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { name, version } from "../../package.json";
import { ROOT } from "./paths";

/** What `npm test` tells its children about this project would mislead an npm at work in another. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_ENV)/.test(key),
  ),
);

const shell = (line: string, cwd: string) => execSync(line, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** Packs the checkout into a folder, and returns the file. */
export function packed(npm: string, folder: string) {
  shell(`${npm} pack --pack-destination "${folder}"`, ROOT);
  return join(folder, `${name}-${version}.tgz`);
}

const CALL = `OKRIGE([[0], [10]], [[1], [3]], 10, "1 sph(20)")`;

/** Declares the tests of the package as `npm` installs it from a source, in a new project outside the checkout. */
export function testInstalled(npm: string, source: (npm: string, folder: string) => string) {
  let folder: string;
  // A worker that kept the process alive would end in this timeout.
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 100_000 });

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "krigsheet "));
    writeFileSync(join(folder, "package.json"), "{}");
    shell(`${npm} install --no-audit --no-fund "${source(npm, folder)}"`, folder);
  }, 1_800_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test("it brings no other package, and no sources or build scripts", () => {
    expect(readdirSync(join(folder, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual([name]);
    const files = readdirSync(join(folder, "node_modules", name)).filter((file) => file !== "README.md");
    expect(files.sort()).toEqual(["LICENSE", "dist", "package.json"]);
  });

  test.each([
    ["import", "--input-type=module", `import { OKRIGE } from "krigsheet"`],
    ["require", "--input-type=commonjs", `const { OKRIGE } = require("krigsheet")`],
  ])("its functions come by %s, run in workers, and let the process end", (_, flag, load) => {
    const script = `${load}; let workers = 0; process.on("worker", () => workers++);
      ${CALL}.then(() => ${CALL.replace("20", "30")}).then((rows) => console.log(JSON.stringify([rows, workers > 0])))`;
    expect(JSON.parse(node(flag, "-e", script))).toEqual([[[3]], true]);
  });

  test("a refusal rejects with the code #VALUE!", () => {
    expect(node("-e", `require("krigsheet").VMODEL("banana", 1, 1).catch((error) => console.log(error.code))`)).toMatch(
      "#VALUE!",
    );
  });

  test("its types accept a right call and reject a wrong one", () => {
    const program = `import { OKRIGE, type Rows } from "krigsheet";
      export const rows: Promise<Rows> = ${CALL};
      // @ts-expect-error: the targets are missing.
      OKRIGE([[0]], [[1]]);`;
    for (const file of ["a.mts", "b.cts"]) writeFileSync(join(folder, file), program);
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    expect(node(tsc, "--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022", "a.mts", "b.cts")).toBe("");
  });

  test("its command writes the site", () => {
    shell(`npm exec --no -- krigsheet site --url https://example.org/geo --out public`, folder);
    const files = ["manifest.xml", "taskpane.html", "functions.js", "sheet.html", "docs/installing.html"];
    expect(files.filter((file) => !existsSync(join(folder, "public", file)))).toEqual([]);
  });
}
