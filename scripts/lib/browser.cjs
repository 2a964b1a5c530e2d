const { existsSync, readdirSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const HEADLESS_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];

const within = (folders, names) => folders.filter(Boolean).flatMap((folder) => names.map((name) => join(folder, name)));

const onPath = (commands) => within((process.env.PATH ?? "").split(delimiter), commands);
const firstInstalled = (paths) => paths.find((path) => existsSync(path));

/** The path of an installed Chrome, Edge or Chromium, or undefined. CHROME_PATH names one outright. */
function findBrowser() {
  const { CHROME_PATH, PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH) return CHROME_PATH;
  return firstInstalled([
    ...onPath(COMMANDS),
    ...within([PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA], WINDOWS),
    ...MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    require("playwright-core").chromium.executablePath(),
    ...onPath(HEADLESS_SHELLS),
  ]);
}

/** The same, but preferring Chromium's headless shell, which doesn't build a browser window around each new page. */
function findTestBrowser() {
  return process.env.CHROME_PATH || firstInstalled(onPath(HEADLESS_SHELLS)) || findBrowser();
}

/** The path of WebKitGTK's small browser, if it and all that is needed to drive it are installed. */
function findWebKit() {
  if (!["WebKitWebDriver", "xvfb-run", "xauth", "dbus-run-session"].every((name) => firstInstalled(onPath([name]))))
    return undefined;
  const architectures = within(["/usr/lib"], readdirSync("/usr/lib"));
  return firstInstalled(
    within(architectures, ["webkit2gtk-4.1/MiniBrowser", "webkitgtk-6.0/MiniBrowser", "webkit2gtk-4.0/MiniBrowser"]),
  );
}

module.exports = { findBrowser, findTestBrowser, findWebKit };
