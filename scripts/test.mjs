// npm test: installs, gets a browser if there is none, and runs jest, which builds. Arguments go to jest.
import { findBrowser } from "./lib/browser.cjs";
import { canInstallFromDebian, installFromDebian } from "./lib/debian.mjs";
import { install } from "./lib/install.mjs";
import { node } from "./lib/run.mjs";

function getBrowser() {
  console.log("No Chrome, Edge or Chromium was found. Getting Chromium…");
  if (canInstallFromDebian()) installFromDebian(["chromium", "chromium-headless-shell", "fonts-liberation"]);
  else node("node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium");
}

await install();
if (!findBrowser()) getBrowser();
node("node_modules/jest/bin/jest.js", ...process.argv.slice(2));
