import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { findTestBrowser } from "../../scripts/lib/browser.cjs";
import { serveSheet } from "../../src/hosts/node/server";
import { SITE } from "./paths";

export interface PageOptions extends BrowserContextOptions {
  /** Runs before the page loads, for example to add a script that takes a browser feature away. */
  before?: (page: Page) => Promise<unknown>;
}

export interface OpenPage {
  page: Page;
  /** The addresses of the requests made to our own site. */
  requests: string[];
  /** The addresses of the requests to any other origin; none of them is let through. */
  foreignRequests: string[];
  /** Uncaught errors in the page. */
  errors: string[];
  close(): Promise<void>;
}

/** The built site on a free port, and a browser to open it in. Tests get one from `useSite`. */
export class Site {
  url = "";
  private browser: Browser;
  private server: import("node:http").Server;

  /** `variables` are added to the browser's environment. */
  async start(variables = {}) {
    const executablePath = findTestBrowser();
    if (!executablePath) throw new Error("No Chrome, Edge or Chromium was found. Run npm test, or set CHROME_PATH.");
    Object.assign(this, await serveSheet(SITE, 0));
    const env = { ...process.env, ...variables };
    this.browser = await chromium.launch({ executablePath, env, args: ["--disable-quic", "--disable-gpu"] });
    return this;
  }

  async stop() {
    await this.browser?.close();
    this.server?.close();
  }

  /** A blank page with storage of its own. */
  async newPage({ before, ...options }: PageOptions = {}): Promise<OpenPage> {
    const context = await this.browser.newContext({ viewport: { width: 1500, height: 900 }, ...options });
    context.setDefaultTimeout(120_000);
    const page = await context.newPage();
    const opened: OpenPage = { page, requests: [], foreignRequests: [], errors: [], close: () => context.close() };
    const isForeign = (url: URL) => url.protocol.startsWith("http") && !url.href.startsWith(this.url);
    await context.route(isForeign, (route) => {
      opened.foreignRequests.push(route.request().url());
      return route.abort();
    });
    context.on("request", (request) => request.url().startsWith(this.url) && opened.requests.push(request.url()));
    page.on("pageerror", (error) => opened.errors.push(error.stack ?? error.message));
    await before?.(page);
    return opened;
  }
}

/** Call at the top of a test file. The site starts before its first test and stops after its last. */
export function useSite(): Site {
  const site = new Site();
  beforeAll(() => site.start());
  afterAll(() => site.stop());
  return site;
}
