import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SITE } from "../paths";
import { area } from "../workbook";
import { Book } from "./book";
import { Calculator } from "./formulas";
import { errorValue, isError } from "./grid";
import { Host, type Outcome } from "./host";

export interface ApplicationOptions {
  namespace?: string;
  /** The functions.json that Excel holds: the built one, unless this is given. */
  metadata?: { functions: { id: string; name: string; parameters: unknown[] }[] };
  /** Older builds send a blank cell to a function as 0. */
  sendsBlanksAsZero?: boolean;
  /** Office 2021 and 2024 have no rich data, so they send an error cell only under allowErrorForDataTypeAny. */
  isPerpetual?: boolean;
}

/** A workbook with one empty sheet named Sheet1, whose formulas call the add-in through `host`, and its user. */
export function startApplication({ namespace, sendsBlanksAsZero, isPerpetual, ...options }: ApplicationOptions = {}) {
  const book = new Book();
  const host = new Host(book);
  const metadata = options.metadata ?? JSON.parse(readFileSync(join(SITE, "functions.json"), "utf8"));
  const oldErrors = Boolean(metadata.allowErrorForDataTypeAny);
  const sendsErrors = oldErrors || (metadata.allowCustomDataForDataTypeAny && !isPerpetual);

  /** As Excel would: a single value goes as 1 × 1, and an omitted argument as null. */
  function start(name: string, args: unknown[], address?: string) {
    const { id, parameters } = metadata.functions.find((entry) => entry.name === name);
    const sent = parameters.map((_, i) => {
      const rows = args[i] == null || Array.isArray(args[i]) ? (args[i] as unknown[][]) : [[args[i]]];
      return (sendsBlanksAsZero ? rows?.map((row) => row.map((cell) => cell ?? 0)) : rows) ?? null;
    });
    if (sendsErrors || !sent.flat(2).some(isError)) return host.call(id, sent, { address, oldErrors });
    return { outcome: Promise.resolve<Outcome>({ error: "#VALUE!" }), cancel: async () => {} };
  }

  const prefix = namespace ? `${namespace}.` : "";
  const calculator = new Calculator(book, (written, args, address) => {
    const known = metadata.functions.find(({ name }) => prefix + name === written);
    if (!known) return undefined;
    return start(known.name, args, address).outcome.then(({ rows, error }) =>
      (rows ?? [[{ error }]]).map((row) => row.map((cell) => (cell?.error ? errorValue(cell.error) : cell))),
    );
  });

  return {
    /** The stand-in's own state: sheets with their cells, formats, charts and pictures; selection; settings. */
    book,
    host,
    refusals: host.refusals,
    start,
    call: (name: string, ...args: unknown[]) => start(name, args).outcome,
    /** Types rows into the sheet from a first cell, and waits for the formulas. Null clears a cell. */
    async set(address: string, rows) {
      const typed = rows.map((row) => row.map((cell) => cell ?? ""));
      book.undoSteps += 1;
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
  };
}
