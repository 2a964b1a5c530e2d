import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { staticFiles } from "../../../src/hosts/node/server";
import { SITE } from "../paths";
import { CDN, libraryFile, type Host, type HostOptions } from "./host";

/** Runs in the page. It keeps the messages in order both ways, and collects uncaught errors. */
const BRIDGE = `
  let sending = new Promise((resolve) => {
    const events = new EventSource("/from-host");
    events.onopen = resolve;
    events.onmessage = ({ data }) => _richApiNativeBridge.onMessageFromHost?.(data);
  });
  window.toStandIn = (body) => (sending = sending.then(() => fetch("/to-host", { method: "POST", body })));
  window.uncaught = [];
  addEventListener("error", ({ message }) => uncaught.push(message));
  addEventListener("unhandledrejection", ({ reason }) => uncaught.push(String(reason)));
`;

/** Serves the built add-in, office.js and a line to the host, for a browser whose requests can't be intercepted. */
export async function serveWithHost(host: Host, options: HostOptions) {
  let line: ServerResponse | undefined;
  const script = host.connect(async (message) => line?.write(`data: ${message}\n\n`), options);
  const page = readFileSync(join(SITE, "taskpane.html"), "utf8")
    .replace(CDN, "/office/")
    .replace("<script", () => `<script>${BRIDGE};${script}</script><script`);
  const files = staticFiles(SITE);
  const server = createServer(async (request, response) => {
    const send = (type: string, body: string | Buffer) => response.writeHead(200, { "Content-Type": type }).end(body);
    if (request.url === "/taskpane.html") send("text/html", page);
    else if (request.url.startsWith("/office/"))
      send("text/javascript", readFileSync(libraryFile(request.url.slice("/office/".length))));
    else if (request.url === "/from-host")
      (line = response.writeHead(200, { "Content-Type": "text/event-stream" })).write(":\n\n");
    else if (request.url !== "/to-host") files(request, response);
    else {
      void host.receive(await text(request));
      response.writeHead(204).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address()["port"]}/taskpane.html`,
    close: () => server.close().closeAllConnections(),
  };
}
