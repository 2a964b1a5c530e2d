// The krigsheet command, and the site that it writes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { version } from "../../../package.json";
import { staticFiles as sideloadedFiles } from "../../../scripts/lib/serve.mjs";
import { serveSheet, staticFiles } from "../../../src/hosts/node/server";
import { openExcel } from "../../support/excel";
import { readManifest } from "../../support/manifest";
import { ROOT, SITE } from "../../support/paths";
import { useSite } from "../../support/site";

const site = useSite();

const COMMAND = join(ROOT, "dist/node/krigsheet.js");
const folder = mkdtempSync(join(tmpdir(), "krigsheet "));
const krigsheet = (...args: string[]) =>
  spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: "utf8", timeout: 60_000 });

const partsOf = (path: string) => Object.values(unzipSync(readFileSync(path))).map((part) => strFromU8(part));

afterAll(() => rmSync(folder, { recursive: true }));

test("--help names every flag, and --version the package's", () => {
  const { status, stdout } = krigsheet("--help");
  expect(status).toBe(0);
  for (const flag of ["--port", "--no-open", "site", "--url", "--out", "--namespace", "--revision", "--perpetual"])
    expect(stdout).toContain(flag);
  expect(krigsheet("--version").stdout.trim()).toBe(version);
});

test("check exits 0 with its report, or 1 with a refusal on standard error", () => {
  const check = (file: string) => krigsheet("check", join(ROOT, "test/cases/files", file), "--json");
  const { status, stdout } = check("lab.csv");
  expect([status, JSON.parse(stdout).samples]).toEqual([0, 121]);
  expect(check("esri.asc")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("grid") });
});

test("alone, it prints an address where the browser sheet is, and refuses a port in use", async () => {
  const server = spawn(process.execPath, [COMMAND, "--port", "0", "--no-open"], { cwd: folder });
  try {
    const [url, port] = /http:\/\/localhost:(\d+)\//.exec(String(await once(server.stdout, "data")));
    const response = await fetch(url);
    expect([response.status, response.url]).toEqual([200, `${url}sheet.html`]);
    expect((await fetch(`${url}functions.json`)).headers.get("Access-Control-Allow-Origin")).toBe("*");
    expect(krigsheet("--port", port, "--no-open")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("in use"),
    });
  } finally {
    server.kill();
    await once(server, "exit");
  }
});

test("the server listens to this computer only", async () => {
  const { server } = await serveSheet(SITE, 0);
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  server.close();
});

test.each([
  ["the command", staticFiles],
  ["sideloading", sideloadedFiles],
])("the server of %s lets Excel cache the icons, and not the code", async (_, serve) => {
  const server = createServer(serve(SITE));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const caching = async (file: string) =>
    (await fetch(`http://127.0.0.1:${server.address()["port"]}/${file}`)).headers.get("Cache-Control");
  const [icon, code] = await Promise.all([caching("assets/icon-32.png"), caching("functions.js")]);
  server.close();
  expect(icon).toMatch(/^public, max-age=[1-9]/);
  expect(code).toMatch(/^no-/);
});

test.each([
  ["--port x", /whole number/],
  ["--prot 80", /--prot/],
  ["sight", /sight/],
  ["site --out bad", /--url and --out/],
  ["site --out bad --url http://example.org", /https/],
  ["site --out bad --url https://example.org/index.html", /folder/],
  ["site --out bad --url https://example.org --revision 100000", /0 to 99999/],
  ["site --out bad --url https://example.org --namespace A.B", /letters and digits/],
])("krigsheet %s is refused, and writes nothing", (line, message) => {
  expect(krigsheet(...line.split(" "))).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, "bad"))).toBe(false);
});

test("site never replaces someone's own files", () => {
  mkdirSync(join(folder, "mine"));
  writeFileSync(join(folder, "mine/index.html"), "my page");
  expect(krigsheet("site", "--url", "https://example.org", "--out", "mine").stderr).toContain("index.html");
  expect(readdirSync(join(folder, "mine"))).toEqual(["index.html"]);
  expect(readFileSync(join(folder, "mine/index.html"), "utf8")).toBe("my page");
});

test("a namespace goes into the manifest after the metadata, the page's address, and the ready workbooks", () => {
  expect(krigsheet("site", "--url", "https://example.org", "--out", "named", "--namespace", "krig").status).toBe(0);
  const { all, childNames, resource, urls } = readManifest(join(folder, "named/manifest.xml"));
  expect(childNames(all("ExtensionPoint")[0])).toEqual(["Script", "Page", "Metadata", "Namespace"]);
  expect(resource(all("Namespace")[0].getAttribute("resid"))).toBe("KRIG");
  expect(new Set(urls.filter((url) => url.includes("taskpane")))).toEqual(
    new Set(["https://example.org/taskpane.html?namespace=KRIG"]),
  );
  expect(readFileSync(join(folder, "named/sheet.html"), "utf8")).toContain('name="krigsheet-namespace" content="KRIG"');
  for (const name of readdirSync(join(SITE, "workbooks"))) {
    const [bare, named] = [SITE, join(folder, "named")].map((root) => partsOf(join(root, "workbooks", name)));
    expect(named).toEqual(bare.map((part) => part.replaceAll("_xldudf_", "_xldudf_KRIG_")));
  }
  expect(partsOf(join(folder, "named/workbooks/site-example.xlsx")).join()).toContain("_xldudf_KRIG_KRIGAREA(");
});

test("the manifest's version follows the package's, is above 1.0.0.0, and is raised by --revision", () => {
  const written = (...more: string[]) => {
    expect(krigsheet("site", "--url", "https://example.org", "--out", "versioned", ...more).status).toBe(0);
    return readManifest(join(folder, "versioned/manifest.xml")).all("Version")[0].textContent.split(".").map(Number);
  };
  const [major, minor, patch] = version.split(/\D/).map(Number);
  expect(written()).toEqual([major + 1, minor, patch, 0]);
  expect(written("--revision", "12")).toEqual([major + 1, minor, patch, 12]);
});

test("a site for perpetual Office has the older flag alone, with which an #N/A among the samples is skipped", async () => {
  expect(krigsheet("site", "--url", "https://example.org", "--out", "perpetual", "--perpetual").status).toBe(0);
  const metadata = JSON.parse(readFileSync(join(folder, "perpetual/functions.json"), "utf8"));
  expect(metadata).toEqual({ allowErrorForDataTypeAny: true, functions: expect.any(Array) });
  const excel = await openExcel(site, { shown: false, isPerpetual: true, metadata });
  const values = [[1], [{ type: "Error", basicValue: "#N/A" }], [3]];
  const outcome = await excel.call("OKRIGE", [[0], [4], [10]], values, 5, "1 sph(20)");
  await excel.close();
  expect(outcome).toEqual({ rows: [[expect.closeTo(2, 10)]] });
});

describe("a site under a sub-path", () => {
  const out = join(folder, "r&d/geo 101");
  const helpUrls = () => JSON.parse(readFileSync(join(out, "functions.json"), "utf8")).functions.map((f) => f.helpUrl);
  let opened, base;

  beforeAll(async () => {
    const origin = site.url.replace("http", "https");
    base = `${origin}r%26d/geo%20101/`;
    // Twice, as when it is updated, and with the empty namespace that the Pages workflow gives.
    for (const url of [`${origin}old`, `${origin}r&d/geo 101`]) {
      expect(krigsheet("site", "--url", url, "--out", out, "--namespace", "").status).toBe(0);
    }
    opened = await site.newPage();
    // The test's server has no certificate, so the written files answer in its place.
    await opened.page.context().route(`${base}**`, (route) => {
      const path = join(folder, decodeURIComponent(new URL(route.request().url()).pathname));
      return route.fulfill(existsSync(path) ? { path } : { status: 404 });
    });
  });
  afterEach(() => expect([...opened.errors, ...opened.foreignRequests]).toEqual([]));

  test("has only its own address in the manifest and the help links", () => {
    const { urls, all } = readManifest(join(out, "manifest.xml"));
    expect([...urls, ...helpUrls()].filter((url) => !url.startsWith(base))).toEqual([]);
    expect(all("Namespace")).toEqual([]);
  });

  test("lands on a page with the manifest, the steps for every Excel, and a browser sheet that calculates", async () => {
    const { page } = opened;
    await page.goto(`${base}index.html`);
    expect(await page.getByRole("link", { name: "Download the manifest" }).evaluate((a) => a.href)).toBe(
      `${base}manifest.xml`,
    );
    expect((await page.locator("h3").allTextContents()).join()).toMatch(/web.*Windows.*Mac.*organisation/);
    await page.getByRole("link", { name: "Open the browser sheet" }).click();
    await page.getByLabel("Variogram and model").locator("circle").first().waitFor();
    await page.getByRole("tab", { name: "Variogram" }).waitFor();
  });

  test("has a manual whose links, pictures and help links all lead somewhere", async () => {
    const { page } = opened;
    const pages = [
      "index.html",
      ...readdirSync(join(out, "docs")).flatMap((name) => (name.endsWith(".html") ? `docs/${name}` : [])),
    ];
    const [links, anchors] = [helpUrls(), new Set()];
    for (const name of pages) {
      await page.goto(base + name);
      links.push(...(await page.$$eval("a, img", (all) => all.map((element) => element.href ?? element.src))));
      for (const id of await page.$$eval("[id]", (all) => all.map(({ id }) => id)))
        anchors.add(`${base}${name}#${encodeURI(id)}`);
    }
    const leadsSomewhere = (url: string) =>
      url.includes("#")
        ? anchors.has(url)
        : url.startsWith(base) &&
          url
            .slice(base.length)
            .split("?open=")
            .every((path) => existsSync(join(out, decodeURI(path))));
    const own = links.filter((url) => new URL(url).origin === new URL(base).origin);
    expect([...new Set(own)].filter((url) => !leadsSomewhere(url))).toEqual([]);
  });
});
