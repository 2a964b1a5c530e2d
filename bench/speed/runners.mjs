// Runs a trial in gstat, SciPy, Node or Chromium, each time in a fresh process.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/lib/browser.cjs";
import { at } from "../../scripts/lib/run.mjs";
import { cellsFor } from "./jobs.mjs";

/** Runs a program that reads the job's data from a folder, writes its result there, and prints its time and memory. */
function inPeer(program, argsFor, job, seed, needs) {
  const folder = mkdtempSync(join(tmpdir(), "krigsheet-bench-"));
  try {
    const { coords, values, targets } = cellsFor(job, seed);
    writeFileSync(join(folder, "samples"), Float64Array.from(coords.flatMap((place, i) => [...place, ...values[i]])));
    writeFileSync(join(folder, "targets"), Float64Array.from(targets.flat()));
    const printed = execFileSync(program, argsFor(folder, job.model ?? "spherical"), { encoding: "utf8" });
    const [milliseconds, megabytes, version] = printed.split("\n");
    const numbers = new Float64Array(new Uint8Array(readFileSync(join(folder, "result"))).buffer);
    return { milliseconds: Number(milliseconds), megabytes: Number(megabytes), numbers, version };
  } catch (error) {
    if (error.code !== "ENOENT" && !/No module named|no package called/.test(error.message)) throw error;
    throw new Error(`The benchmark needs ${needs} libopenblas0-pthread`, { cause: error });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function inGstat(job, seed) {
  const args = (folder, model) => [at("bench/speed/gstat.R"), folder, job.kind, model, String(job.nearest ?? "all")];
  return inPeer("Rscript", args, job, seed, "R and gstat. On Debian: apt install r-cran-gstat");
}

/** PYTHON names the interpreter that has SciPy, if it isn't the system's. */
export function inScipy(job, seed) {
  const args = (folder, model) => [at("bench/speed/kriging.py"), folder, model];
  return inPeer(
    process.env.PYTHON ?? "/usr/bin/python3",
    args,
    job,
    seed,
    "SciPy. On Debian: apt install python3-scipy",
  );
}

export function inNode(trial) {
  const args = [at("bench/speed/child.mjs"), JSON.stringify(trial)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 }));
}

/** The peak memory of the page's process, workers included. Only Linux tells it. */
async function peakMegabytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const files = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => `/proc/${id}/status`);
  const peaks = files.filter(existsSync).map((file) => /VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))[1] / 1024);
  return peaks.length > 0 ? Math.max(...peaks) : NaN;
}

/** The file behind each address that Excel's page asks for. Nothing goes out to a network. */
function fileFor({ pathname }) {
  if (pathname.endsWith("/office.js")) return at("bench/speed/office.js");
  return pathname.startsWith("/bench/") ? at(pathname) : at("dist/site", pathname);
}

export async function inChromium(name, trial) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const context = await browser.newContext();
    await context.route("**", (route) => route.fulfill({ path: fileFor(new URL(route.request().url())) }));
    const page = await context.newPage();
    await page.goto("http://localhost/taskpane.html");
    const result = await page.evaluate(
      async ([name, trial]) => (await import("/bench/speed/trials.mjs"))[name](window.functions, trial, window.workers),
      [name, trial],
    );
    return { ...result, megabytes: await peakMegabytes(browser), version: browser.version() };
  } finally {
    await browser.close();
  }
}
