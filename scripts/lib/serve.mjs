import { once } from "node:events";
import sirv from "sirv";

/** Serves a folder's files uncached, and to any origin, as Excel needs for functions.json. */
export const staticFiles = (folder) =>
  sirv(folder, { dev: true, setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*") });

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
