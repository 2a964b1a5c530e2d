import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./paths";

/** Call at the top of a test file. LibreOffice and openpyxl then work in a folder that goes after its last test. */
export function useOtherPrograms() {
  const folder = mkdtempSync(join(tmpdir(), "krigsheet-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8, timeout: 200_000 });
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  return {
    run,
    load: (name: string) => readFileSync(join(folder, name)),
    store: (name: string, bytes: Uint8Array) => writeFileSync(join(folder, name), bytes),
    /** What openpyxl finds in a file, which it saves again as openpyxl-NAME. Debian's own Python has its packages. */
    openpyxl: (name: string) =>
      JSON.parse(run("/usr/bin/python3", join(ROOT, "test/xlsx/describe.py"), name, `openpyxl-${name}`)),
    /** Saves each again, as libre/NAME. */
    libreOffice: (names: string[]) =>
      run("soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "libre", ...names),
  };
}
