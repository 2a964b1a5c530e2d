import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

function setHeaders(response: ServerResponse, path: string): void {
  response.setHeader("Access-Control-Allow-Origin", "*");
  // Excel for Windows shows no icon that it may not cache.
  if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "public, max-age=3600");
}

/** Serves a folder's files to any origin, as Excel needs for functions.json. */
export function staticFiles(folder: string): RequestListener {
  return sirv(folder, { etag: true, dev: true, setHeaders });
}

/** Serves the site on localhost only, with the browser sheet as its first page. Port 0 is any free one. */
export async function serveSheet(folder: string, port: number): Promise<{ server: Server; url: string }> {
  const files = staticFiles(folder);
  const server = createServer((request, response) => {
    if (request.url === "/") response.writeHead(302, { Location: "sheet.html" }).end();
    else files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://localhost:${(server.address() as AddressInfo).port}/` };
}
