// npm run test:xlsx: installs, gets LibreOffice and openpyxl if it can, and runs test/xlsx on the build. Arguments go to jest.
import { spawnSync } from "node:child_process";
import { canInstallFromDebian, installFromDebian } from "./lib/debian.mjs";
import { install } from "./lib/install.mjs";
import { node } from "./lib/run.mjs";

const PACKAGES = ["libreoffice-calc", "python3-openpyxl"];

const works = (program, ...args) => spawnSync(program, args).status === 0;
const hasPrograms = () => works("soffice", "--version") && works("/usr/bin/python3", "-c", "import openpyxl");

await install();
if (!hasPrograms() && canInstallFromDebian()) installFromDebian(PACKAGES);
if (!hasPrograms()) {
  console.error(`This needs LibreOffice and openpyxl. On Debian or Ubuntu: sudo apt-get install ${PACKAGES.join(" ")}`);
  process.exit(1);
}
// By way of npm test's script, which gets a browser.
const tests = ["--selectProjects", "built", "--testMatch", "**/test/xlsx/*.ts", "--runInBand"];
node("scripts/test.mjs", ...tests, ...process.argv.slice(2));
