import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Refusal } from "../../core/refusal";
import { checkCommand } from "./check";
import { mapCommand } from "./map";
import { serveSheet } from "./server";
import { writeSite } from "./site";
import "./start-workers";

/** A browser stores the saved workbook per origin, so the port stays the same from one run to the next. */
const DEFAULT_PORT = 4310;
const SITE = join(__dirname, "../site");

const HELP = `Variograms and kriging in a spreadsheet.

krigsheet [--port N] [--no-open]
  Serves the browser sheet to this computer only, and opens it.
  --port N          the port: ${DEFAULT_PORT} by default, 0 for any free one
  --no-open         only print the address

krigsheet check FILE [--x NAME] [--y NAME] [--z NAME] [--value NAME] [--sheet NAME] [--options TEXT] [--json]
  Reads a CSV, text, GSLIB or xlsx file of samples, says which columns it chose, and lists what may be wrong.
  --x, --y, --z, --value NAME
                    a column's heading, or its number from 1; none for no y or z
  --sheet NAME      the sheet of an xlsx file
  --options TEXT    a formula's options, such as "nondetect=half; missing=-999"
  --json            print the report as JSON
  If the file can be read in several ways, it asks for one of these:
  --separator WORD  comma, semicolon, tab, bar, space or none
  --decimal WORD    point or comma: the decimal mark, for numbers such as 1,234
  --unnamed WORD    first, last or all: the columns that the header leaves without a name

krigsheet map FILE [check's flags but --json] [--model TEXT] [--boundary FILE] [--crs EPSG:N] [--threshold N] --out FILE…
  Fits a model, kriges a map, and prints the model, its cross-validation and any area above the threshold.
  --out FILE        a file to write, as often as you like: .svg, .tif, .asc, .csv, .geojson, .dxf or .xlsx
  --namespace NAME  in an .xlsx file, name the functions NAME.OKRIGE and so on, as krigsheet site does
  --variogram FILE  an .svg file for the variogram's figure
  --force           replace files that exist
  --model TEXT      a model in place of the automatic one, such as "0.05 nugget + 0.6 spherical(900)"
  --options TEXT    KRIGGRID's and AUTOFIT's options, such as "transform=log; step=5; output=sd"
  --crs EPSG:N      the samples' coordinate system
  --boundary FILE   the site's outline: CSV, GeoJSON, KML, KMZ, a zipped shapefile, DXF or BLN
  --boundary-crs EPSG:N, --boundary-layer NAME
                    that file's coordinate system and layer, where it leaves them open
  --threshold N     the limit, in the values' units
  --levels A,B,…    the contours and the colours' breaks
  --colors WORD     classed or continuous
  --palette WORD    heat, water, viridis, cividis or grey
  --labels WORD     none, values or ids: what is written beside the samples
  --title TEXT      the figure's title

krigsheet site --url URL --out DIR [--namespace NAME] [--revision N] [--perpetual]
  Writes the static site that Excel loads the add-in from, with its manifest and a landing page.
  --url URL         the https address that DIR will be published at
  --out DIR         the folder to write
  --namespace NAME  name the functions NAME.OKRIGE and so on
  --revision N      the last number of the manifest's version: raise it after changing --url or --namespace
  --perpetual       for Office 2021 and 2024, which pass error cells in an older way

krigsheet --help
krigsheet --version`;

function openBrowser(url: string): void {
  const program = { win32: "explorer", darwin: "open" }[process.platform as string] ?? "xdg-open";
  const child = spawn(program, [url], { stdio: "ignore", detached: true });
  child.on("error", () => console.log("Open that address in your browser.")).unref();
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port is "${text}". Give a whole number from 0 to 65535.`);
}

async function serveCommand(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string" }, "no-open": { type: "boolean" } } });
  const port = readPort(values.port ?? String(DEFAULT_PORT));
  const { url } = await serveSheet(SITE, port).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (values.port) throw new Error(`Port ${port} is in use. Choose another with --port.`);
    console.log(
      `Port ${port} is in use, so another port is used. A workbook saved at port ${port} won't appear there.`,
    );
    return serveSheet(SITE, 0);
  });
  console.log(`Krigsheet is at ${url}\nPress Ctrl+C to stop.`);
  if (!values["no-open"]) openBrowser(url);
}

function siteCommand(args: string[]): void {
  const text = { type: "string" } as const;
  const options = { url: text, out: text, namespace: text, revision: text, perpetual: { type: "boolean" } } as const;
  const { url, out, ...rest } = parseArgs({ args, options }).values;
  if (!url || !out) throw new Error("krigsheet site needs both --url and --out.");
  const base = writeSite(SITE, { url, out, ...rest });
  console.log(`Wrote the site to ${out}. Publish that folder at ${base} and give people that address.`);
}

const version = (): string => JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8")).version;

async function main(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) console.log(HELP);
  else if (args.includes("--version")) console.log(version());
  else if (args[0] === "check") console.log(await checkCommand(args.slice(1)));
  else if (args[0] === "map") console.log(await mapCommand(args.slice(1)));
  else if (args[0] === "site") siteCommand(args.slice(1));
  else await serveCommand(args);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error instanceof Refusal ? error.message : `${error.message}\nSee krigsheet --help.`);
  process.exitCode = 1;
});
