import { staticFiles } from "./serve.mjs";

/** Serves a site that is being rebuilt. `announceBuild` makes its open pages reload: see reload-page.mjs. */
export function devServer(site) {
  const files = staticFiles(site);
  const pages = new Set();
  let latestHash;
  const tell = (page) => page.write(`data: ${latestHash}\n\n`);
  return {
    handle(request, response) {
      if (request.url === "/") return response.writeHead(302, { Location: "sheet.html" }).end();
      if (request.url !== "/builds") return files(request, response);
      response.writeHead(200, { "Content-Type": "text/event-stream" }).on("close", () => pages.delete(response));
      pages.add(response);
      tell(response);
    },
    announceBuild(hash) {
      latestHash = hash;
      pages.forEach(tell);
    },
  };
}
