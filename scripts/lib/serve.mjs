import { once } from "node:events";
import sirv from "sirv";

function setHeaders(response, path) {
  response.setHeader("Access-Control-Allow-Origin", "*");
  // Excel for Windows shows no icon that it may not cache.
  if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "public, max-age=3600");
}

/** Serves a folder's files to any origin, as Excel needs for functions.json. Only the icons may be cached. */
export const staticFiles = (folder) => sirv(folder, { dev: true, setHeaders });

/** Listens to this machine alone, and returns the port. If the port is taken, it ends this process with `remedy`. */
export async function listen(server, port, remedy) {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
    return server.address().port;
  } catch (error) {
    console.error(error.code === "EADDRINUSE" ? `Port ${port} is in use. ${remedy}` : error.message);
    process.exit(1);
  }
}
