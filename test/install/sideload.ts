// npm run test:install. It needs the registry, and port 3000.
import { execSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { eventually } from "../support/eventually";
import { ROOT } from "../support/paths";

const LONG = 900_000;

test.each([10, 11])(
  "npm %i installs the sideloading tools from their lock file, and builds nothing",
  (version) => {
    const folder = mkdtempSync(join(tmpdir(), "krigsheet "));
    const shell = (line: string) => execSync(line, { cwd: folder, encoding: "utf8", stdio: "pipe" });
    try {
      cpSync(join(ROOT, "sideload"), folder, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
      shell(`npm exec --yes -- npm@${version} ci --no-audit --no-fund`);
      expect(readdirSync(join(folder, "node_modules/keytar"))).not.toContain("build");
      expect(shell(`node -e "import('./office-tools.mjs').then((all) => console.log(all))"`)).toContain(
        "openExcelWith",
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  LONG,
);

// Microsoft's real tools, told that they are on a Mac, in a scratch home, with stubs for `security` and `open`.
(process.platform === "linux" ? describe : describe.skip)("on a pretended Mac", () => {
  // The tools make a hard link, which can't cross to another disk.
  const home = join(ROOT, "build/pretended-mac");
  const addIns = join(home, "Library/Containers/com.microsoft.Excel/Data/Documents/wef");
  const children: ChildProcess[] = [];
  const stub = (name: string, body: string) => writeFileSync(join(home, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const registered = () => readdirSync(addIns).map((name) => readFileSync(join(addIns, name), "utf8"));

  /** Runs a script until it serves or ends. Its status is null while it serves. */
  async function run(line: string) {
    const env = {
      ...process.env,
      HOME: home,
      TMPDIR: home,
      PATH: home + delimiter + process.env.PATH,
      ESBUILD_BINARY_PATH: require.resolve(`@esbuild/linux-${process.arch}/bin/esbuild`),
    };
    const pretend = pathToFileURL(join(home, "pretend.mjs")).href;
    const child = spawn(process.execPath, ["--import", pretend, ...line.split(" ")], { cwd: ROOT, env });
    children.push(child);
    let output = "";
    await new Promise((resolve) => {
      const hear = (more: Buffer) => (output += more).includes("Serving the add-in") && resolve(null);
      child.on("close", resolve).stdout.on("data", hear);
      child.stderr.on("data", hear);
    });
    return { status: child.exitCode, output };
  }

  async function interrupt() {
    for (const child of children.splice(0)) if (child.kill()) await once(child, "exit");
  }

  async function served(file: string) {
    const ca = readFileSync(join(home, ".office-addin-dev-certs/ca.crt"));
    const [response] = await once(get(`https://localhost:3000/${file}`, { ca, agent: false }), "response");
    expect([response.statusCode, response.headers["access-control-allow-origin"]]).toEqual([200, "*"]);
    return text(response);
  }

  beforeAll(() => {
    // Installed here, since npm finds its settings and its cache through the real home.
    execSync("npm ci --no-audit --no-fund", { cwd: join(ROOT, "sideload"), stdio: "pipe" });
  }, LONG);

  beforeEach(() => {
    mkdirSync(addIns, { recursive: true });
    writeFileSync(join(home, "pretend.mjs"), `Object.defineProperty(process, "platform", { value: "darwin" });`);
    stub("security", "");
    stub("open", `cp "$1" "$HOME/opened.xlsx"`);
  });

  afterEach(async () => {
    await interrupt();
    rmSync(home, { recursive: true });
  });

  test.each([
    ["scripts/excel.mjs start", false],
    ["scripts/dev.mjs --excel", true],
  ])(
    "%s serves over HTTPS, registers the manifest and opens a workbook, and can be run again",
    async (command, hasSourceMap) => {
      expect(await run(command)).toMatchObject({ status: null });
      expect(await served("functions.json")).toContain("OKRIGE");
      expect(await served("taskpane.html")).toContain("functions.js");
      expect((await served("functions.js")).includes("sourceMappingURL=functions.js.map")).toBe(hasSourceMap);
      await eventually(() => expect(existsSync(join(home, "opened.xlsx"))).toBe(true));
      expect(registered()).toEqual([await served("manifest.xml")]);
      await interrupt();
      // As after `git clean`: the registered link no longer leads to the checkout's file.
      rmSync(join(ROOT, "build/krigsheet-checkout.xml"));
      expect(await run(`${command} --namespace KRIG`)).toMatchObject({ status: null });
      expect(registered()).toEqual([expect.stringContaining("taskpane.html?namespace=KRIG")]);
      expect(await run("scripts/excel.mjs stop")).toMatchObject({ status: 0 });
      expect(registered()).toEqual([]);
    },
    LONG,
  );

  test("stopping leaves another add-in's manifest.xml alone", async () => {
    const other = readFileSync(join(ROOT, "manifest.xml"), "utf8").replace(/<Id>\w{8}/, "<Id>00000000");
    writeFileSync(join(addIns, "manifest.xml"), other);
    expect(await run("scripts/excel.mjs stop")).toMatchObject({ status: 0 });
    expect(registered()).toEqual([other]);
  });

  const blockFolder = () => {
    rmSync(addIns, { recursive: true });
    writeFileSync(addIns, "");
  };

  test.each([
    ["a refused certificate", "start", () => stub("security", "exit 1"), /trusted certificate/],
    ["a failure to register", "start", blockFolder, /Unable to register/],
    ["a failure to unregister", "stop", blockFolder, /may still be in Excel/],
  ])(
    "%s ends with status 1",
    async (_, command, arrange, message) => {
      arrange();
      expect(await run(`scripts/excel.mjs ${command}`)).toEqual({ status: 1, output: expect.stringMatching(message) });
    },
    LONG,
  );
});
