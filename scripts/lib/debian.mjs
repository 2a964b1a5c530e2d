import { existsSync } from "node:fs";
import { run } from "./run.mjs";

/** Whether this is root on Debian itself. Ubuntu has apt too, but its chromium package only points to a snap. */
export const canInstallFromDebian = () =>
  process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");

export function installFromDebian(packages) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["install", "-qq", "-y", "--no-install-recommends", ...packages], { env });
}
