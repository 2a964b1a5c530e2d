import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readXlsx } from "../../io/xlsx/read-xlsx";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import { prefixOf, readNamespace } from "./namespace";

/** The address that the built manifest and functions.json contain. */
const BUILT_URL = "https://localhost:3000/";

export interface SiteOptions {
  url: string;
  out: string;
  namespace?: string;
  /** The last number of the manifest's version. */
  revision?: string;
  /** Whether the site is for Office 2021 or 2024. */
  perpetual?: boolean;
}

/** The site's address, ending in a slash and with nothing that needs escaping in XML or JSON. */
function baseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== "https:") {
    throw new Error(`--url is "${text}", but Excel needs an https address, such as https://example.org/krigsheet.`);
  }
  if (url.search || url.hash || url.username || url.password || /\.(html?|xml)$/i.test(url.pathname)) {
    throw new Error(`--url is "${text}". Give the address of a folder, with no file name, "?", "#" or password.`);
  }
  return url.origin + url.pathname.replace(/\/*$/, "/").replaceAll("&", "%26").replaceAll("'", "%27");
}

/** The page reads the namespace from its own address, so that the pane's formulas match the manifest. */
function withNamespace(manifest: string, name: string): string {
  return manifest
    .replaceAll('taskpane.html"', `taskpane.html?namespace=${name}"`)
    .replace(/( *)<\/Metadata>/, '$&\n$1<Namespace resid="Namespace" />')
    .replace(/( *)<bt:ShortStrings>/, `$&\n$1  <bt:String id="Namespace" DefaultValue="${name}" />`);
}

/** The ready workbooks, and those that the browser sheet saves, must call the functions by the manifest's names. */
function writeUnderNamespace(built: string, out: string, namespace: string): void {
  for (const name of readdirSync(join(built, "workbooks"))) {
    const { file } = readXlsx(readFileSync(join(built, "workbooks", name)));
    writeFileSync(join(out, "workbooks", name), writeXlsx(file, { functionPrefix: prefixOf(namespace) }));
  }
  const page = readFileSync(join(built, "sheet.html"), "utf8");
  const named = page.replace(/(?<=name="krigsheet-namespace" content=")/, readNamespace(namespace));
  writeFileSync(join(out, "sheet.html"), named);
}

/** Excel takes a changed manifest only if its version is higher. */
function withRevision(manifest: string, revision: string): string {
  if (!/^\d{1,5}$/.test(revision)) throw new Error(`--revision is "${revision}". Give a whole number from 0 to 99999.`);
  return manifest.replace(/\d+<\/Version>/, `${Number(revision)}</Version>`);
}

/**
 * Perpetual Office lacks the feature by which error cells reach a function, and has an older flag for them. Excel 2021
 * crashes on the two flags together.
 */
function forPerpetualOffice(metadata: string): string {
  return metadata.replace('"allowCustomDataForDataTypeAny"', '"allowErrorForDataTypeAny"');
}

/** Allows overwriting an earlier copy of the site, but no other files. */
function requireSafeToOverwrite(built: string, out: string): void {
  if (["third-party-notices.txt", "functions.json", "sheet.html"].every((name) => existsSync(join(out, name)))) return;
  const clash = readdirSync(built).find((name) => existsSync(join(out, name)));
  if (clash) throw new Error(`${out} already holds ${clash}, which the site would replace. Choose an empty folder.`);
}

/** Copies the built site to `out`, for publishing at `url`, and returns that address. */
export function writeSite(built: string, { url, out, namespace, revision = "0", perpetual }: SiteOptions): string {
  const base = baseUrl(url);
  const readWithUrl = (name: string) => readFileSync(join(built, name), "utf8").replaceAll(BUILT_URL, () => base);
  const bare = withRevision(readWithUrl("manifest.xml"), revision);
  const manifest = namespace ? withNamespace(bare, readNamespace(namespace)) : bare;
  const metadata = readWithUrl("functions.json");
  requireSafeToOverwrite(built, out);
  cpSync(built, out, { recursive: true });
  writeFileSync(join(out, "manifest.xml"), manifest);
  writeFileSync(join(out, "functions.json"), perpetual ? forPerpetualOffice(metadata) : metadata);
  if (namespace) writeUnderNamespace(built, out, namespace);
  return base;
}
