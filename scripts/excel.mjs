// npm run start:excel and stop:excel: serves the add-in over HTTPS and sideloads it into desktop Excel.
import { install } from "./lib/install.mjs";
import { node } from "./lib/run.mjs";
import {
  removeFromExcel,
  requireDesktopExcel,
  sideload,
  SIDELOADED_SITE,
  writeSideloadedSite,
} from "./lib/sideload.mjs";

async function start(siteOptions) {
  await install();
  node("scripts/build.mjs");
  writeSideloadedSite("dist/node/krigsheet.js", siteOptions);
  const { staticFiles } = await import("./lib/serve.mjs");
  await sideload(staticFiles(SIDELOADED_SITE));
}

const [command, ...options] = process.argv.slice(2);
requireDesktopExcel("npm start");
await (command === "stop" ? removeFromExcel() : start(options));
