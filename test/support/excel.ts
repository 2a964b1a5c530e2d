import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SITE } from "./paths";
import type { PageOptions, Site } from "./site";
import { Book } from "./stand-in/book";
import { Calculator } from "./stand-in/formulas";
import { errorValue } from "./stand-in/grid";
import { Host, type HostOptions } from "./stand-in/host";
import { area, remoteWorkbook } from "./workbook";

export type Excel = Awaited<ReturnType<typeof openExcel>>;

/** Opens taskpane.html with the real office.js, on a stand-in workbook with one empty sheet named Sheet1. */
export async function openExcel(site: Site, options: PageOptions & HostOptions & { namespace?: string } = {}) {
  const { platform, shown = true, background, namespace, ...pageOptions } = options;
  const opened = await site.newPage({ viewport: { width: 350, height: 800 }, ...pageOptions });
  const { page } = opened;
  const book = new Book();
  const host = new Host(book);
  const { functions } = JSON.parse(readFileSync(join(SITE, "functions.json"), "utf8"));

  /** As Excel would: a single value goes as 1 × 1, and an omitted argument as null. */
  function start(name: string, args: unknown[], address?: string) {
    const { id, parameters } = functions.find((entry) => entry.name === name);
    const sent = parameters.map((_, i) =>
      args[i] == null || Array.isArray(args[i]) ? (args[i] ?? null) : [[args[i]]],
    );
    return host.call(id, sent, { address });
  }

  const prefix = namespace ? `${namespace}.` : "";
  const calculator = new Calculator(book, (written, args, address) => {
    const known = functions.find(({ name }) => prefix + name === written);
    if (!known) return undefined;
    return start(known.name, args, address).outcome.then(({ rows, error }) =>
      (rows ?? [[{ error }]]).map((row) => row.map((cell) => (cell?.error ? errorValue(cell.error) : cell))),
    );
  });

  const paneLoaded = () => page.waitForFunction("window.krigsheet");
  const ready = () => (shown ? paneLoaded() : page.evaluate("Office.onReady()"));
  await host.attach(page, { platform, shown, background });
  await page.goto(`${site.url}taskpane.html${namespace ? `?namespace=${namespace}` : ""}`);
  await ready();

  return {
    ...opened,
    /** The stand-in's own state: sheets with their cells, formats, charts and pictures; selection; settings. */
    book,
    host,
    refusals: host.refusals,
    workbook: remoteWorkbook(page),
    pane: page.locator("#pane"),
    start,
    call: (name: string, ...args: unknown[]) => start(name, args).outcome,
    /** Types rows into the sheet from a first cell, and waits for the formulas. Null clears a cell. */
    async set(address: string, rows) {
      const typed = rows.map((row) => row.map((cell) => cell ?? ""));
      book.enter(book.sheet(area(address).sheet), area(address), typed);
      await calculator.done;
    },
    async get(address: string) {
      await calculator.done;
      return book.sheet(area(address).sheet).values(area(address));
    },
    async select(...addresses: string[]) {
      const areas = addresses.map((address) => area(address));
      book.select(book.sheet(areas[0].sheet), areas);
    },
    /** Loads the add-in again on the same workbook. */
    async reload() {
      await page.reload();
      await ready();
    },
  };
}
