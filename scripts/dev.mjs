// npm run dev: rebuilds the site on every save, and serves it to a browser or to desktop Excel. It leaves dist/ alone.
import { createServer } from "node:http";
import { parseArgs } from "node:util";
import { install } from "./lib/install.mjs";
import { at } from "./lib/run.mjs";
import { requireDesktopExcel, sideload, writeSideloadedSite } from "./lib/sideload.mjs";

/** Not the port of `npm start`: a browser keeps a saved sheet by address, and unfinished code should not touch that one. */
const DEFAULT_PORT = 4311;
const SITE = at("build/dev/site");

const USAGE = `npm run dev [-- --port N]                  the browser sheet, at port ${DEFAULT_PORT} by default
npm run dev -- --excel [--namespace NAME]  desktop Excel`;

function readOptions() {
  try {
    const text = { type: "string" };
    const { values } = parseArgs({ options: { excel: { type: "boolean" }, namespace: text, port: text } });
    const { excel, namespace, port = String(DEFAULT_PORT) } = values;
    if (excel && "port" in values) throw new Error("--port can't go with --excel, whose manifest names its port.");
    if (!excel && "namespace" in values) throw new Error("--namespace needs --excel.");
    if (!/^\d+$/.test(port) || Number(port) > 65535) {
      throw new Error(`--port is "${port}". Give a whole number from 0 to 65535.`);
    }
    return { excel, namespace, port: Number(port) };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(1);
  }
}

async function serveToBrowser(handle, { port }) {
  const { listen } = await import("./lib/serve.mjs");
  const bound = await listen(createServer(handle), port, "Choose another: npm run dev -- --port N.");
  console.log(`Krigsheet is at http://localhost:${bound}/ and reloads on every save. Press Ctrl+C to stop.`);
}

async function serveToExcel(handle, { namespace }) {
  // The krigsheet command writes the manifest, from the site beside it.
  const { bundle } = await import("./lib/bundle.mjs");
  const { default: configs } = await import("../webpack.config.js");
  await bundle(configs.node("development", at("build/dev/node")));
  writeSideloadedSite("build/dev/node/cli.js", namespace ? ["--namespace", namespace] : []);
  await sideload(handle);
}

const options = readOptions();
if (options.excel) requireDesktopExcel("npm run dev");
await install();

const { devServer } = await import("./lib/dev-server.mjs");
const { watchSite } = await import("./lib/watch.mjs");
const { handle, announceBuild } = devServer(SITE);
console.log("Building…");
await new Promise((resolve) => {
  watchSite(SITE, (hash) => {
    announceBuild(hash);
    resolve();
  });
});
await (options.excel ? serveToExcel : serveToBrowser)(handle, options);
