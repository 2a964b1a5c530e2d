// npm test: installs, gets a browser if there is none, and runs jest, which builds. Arguments go to jest.
import { existsSync } from "node:fs";
import { findBrowser } from "./lib/browser.cjs";
import { install } from "./lib/install.mjs";
import { node, run } from "./lib/run.mjs";

function getBrowser() {
  console.log("No Chrome, Edge or Chromium was found. Getting Chromium…");
  // Ubuntu has apt too, but its chromium package only points to a snap.
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update", "-qq"], { env });
    const packages = ["chromium", "chromium-headless-shell", "fonts-liberation"];
    run("apt-get", ["install", "-qq", "-y", "--no-install-recommends", ...packages], { env });
  } else {
    node("node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium");
  }
}

await install();
if (!findBrowser()) getBrowser();
node("node_modules/jest/bin/jest.js", ...process.argv.slice(2));
