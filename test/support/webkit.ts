import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { findWebKit } from "../../scripts/lib/browser.cjs";
import { eventually } from "./eventually";

/** WebKit's driver can leave a request unanswered for good. */
const REQUEST_MILLISECONDS = 60_000;
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const port = server.address()["port"];
  await once(server.close(), "close");
  return port;
}

export type WebKit = Awaited<ReturnType<typeof startWebKit>>;

/** WebKitGTK on a virtual screen, driven through WebDriver. Playwright drives only its own patched build. */
export async function startWebKit(environment: Record<string, string> = {}) {
  const port = await freePort();
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1", ...environment };
  const command = ["--auto-servernum", "dbus-run-session", "--", "WebKitWebDriver", `--port=${port}`];
  // In a process group of its own, so that the screen, the bus, the driver and the browser can be ended together.
  const driver = spawn("xvfb-run", command, { env, detached: true, stdio: "ignore" });
  const exited = once(driver, "exit");

  async function request(method: string, path: string, body?: object) {
    const signal = AbortSignal.timeout(REQUEST_MILLISECONDS);
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body), signal });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  async function stop() {
    if (driver.exitCode === null) process.kill(-driver.pid);
    await exited;
  }

  async function newSession(): Promise<string> {
    await eventually(() => request("GET", "/status"));
    const alwaysMatch = { "webkitgtk:browserOptions": { binary: findWebKit(), args: ["--automation"] } };
    return (await request("POST", "/session", { capabilities: { alwaysMatch } })).sessionId;
  }

  const session = await newSession().catch(async (error) => {
    await stop();
    throw error;
  });
  const post = (path: string, body: object = {}) => request("POST", `/session/${session}/${path}`, body);
  return {
    stop,
    goTo: (url: string) => post("url", { url }),
    evaluate: (expression: string) => post("execute/sync", { script: `return ${expression}`, args: [] }),
    /** Clicks the first element that an XPath finds, as soon as it can be clicked. */
    click: (xpath: string) =>
      eventually(async () =>
        post(`element/${(await post("element", { using: "xpath", value: xpath }))[ELEMENT]}/click`),
      ),
  };
}
