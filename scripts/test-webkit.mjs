// npm run test:webkit: installs, gets WebKit if it can, and runs test/webkit on the build. Arguments go to jest.
import { findWebKit } from "./lib/browser.cjs";
import { canInstallFromDebian, installFromDebian } from "./lib/debian.mjs";
import { install } from "./lib/install.mjs";
import { node } from "./lib/run.mjs";

const PACKAGES = ["webkit2gtk-driver", "xvfb", "xauth", "dbus", "fonts-liberation"];

await install();
if (!findWebKit() && canInstallFromDebian()) installFromDebian(PACKAGES);
if (!findWebKit()) {
  console.error(`This needs WebKitGTK, on Linux. On Debian or Ubuntu: sudo apt-get install ${PACKAGES.join(" ")}`);
  process.exit(1);
}
const tests = ["--selectProjects", "built", "--testMatch", "**/test/webkit/*.ts", "--runInBand"];
node("node_modules/jest/bin/jest.js", ...tests, ...process.argv.slice(2));
