import core from "../cases/core.json";
import family from "../cases/family.json";
import { eventually } from "./eventually";
import { openExcel } from "./excel";
import { openSheet } from "./sheet";
import type { Site } from "./site";
import { area } from "./workbook";

export const hosts = { "the browser sheet": openSheet, "Excel, through office.js": openExcel };

/** 70 made-up samples under a header row, and gstat's answers for them by the name of the case. */
export const survey = [
  ["x", "y", "zinc", "lead"],
  ...core.data.xy.map((place, row) => [...place, core.data.z[row][0], family.data.covariate[row][0]]),
];
export const gstatCase = (name: string) => [...core.cases, ...family.cases].find((each) => each.name === name);

/** Rows with their numbers to so many figures, for comparing. */
export const toFigures = (rows, digits = 6) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(digits)) : cell)));

/** Runs in the page. One piece of work often starts the next, so the pane must be idle twice running. */
async function untilIdle() {
  const deadline = Date.now() + 60_000;
  for (let idle = 0; idle < 2;) {
    if (Date.now() > deadline) throw new Error("The pane is still working after a minute.");
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)));
    const isIdle =
      document.querySelector('#pane [data-working="false"]') && !document.querySelector('#pane [aria-busy="true"]');
    idle = isIdle ? idle + 1 : 0;
  }
}

export type Driver = Awaited<ReturnType<typeof openPane>>;

/** A host with its pane open, and what a user does there. Each action waits until the pane has calculated. */
export async function openPane(site: Site, open: typeof openExcel | typeof openSheet = openExcel, options = {}) {
  const host = (await open(site, options)) as Awaited<ReturnType<typeof openExcel>>;
  const { page, pane, workbook } = host;

  const settled = () => page.evaluate(untilIdle);
  const then = (action: Promise<unknown>) => action.then(settled);
  const button = (name: string) => pane.getByRole("button", { name, exact: true });
  const box = (name: string) => pane.getByRole("textbox", { name, exact: true });
  const press = (name: string) => then(button(name).click());
  const go = (name: string) => then(pane.getByRole("tab", { name }).click());
  const choose = (name: string, label: string) =>
    then(pane.getByRole("combobox", { name, exact: true }).selectOption({ label }));
  const type = (name: string, text: unknown) =>
    then(
      box(name)
        .fill(String(text))
        .then(() => box(name).press("Enter")),
    );

  return {
    ...host,
    settled,
    button,
    box,
    press,
    go,
    choose,
    type,
    figure: (name: string) => pane.getByRole("figure", { name, exact: true }),
    tick: (name: string) => then(pane.getByLabel(name, { exact: true }).click()),
    unfold: async (name: string) => (await button(name).getAttribute("aria-expanded")) === "true" || press(name),
    number: async (name: string) => Number(await box(name).inputValue()),
    /** The number shown under a name. */
    shown: async (name: string) => parseFloat(await pane.locator(`dt:text-is("${name}") + dd`).first().innerText()),
    /** A table's body, as numbers where it has them. */
    async table(name: string) {
      const rows = await pane.getByRole("table", { name, exact: true }).locator("tbody tr").allInnerTexts();
      return rows.map((row) => row.split("\t").map((cell) => (/^-?\d/.test(cell) ? parseFloat(cell) : cell.trim())));
    },
    /** Puts a table in the sheet, and makes it the pane's samples: with no transform, as gstat has them, unless one is named. */
    async take(rows = survey, sheet = "Sheet1", transform = "None") {
      await workbook.write({ sheet, row: 0, column: 0, rowCount: rows.length, columnCount: rows[0].length }, rows);
      await workbook.select(area("B3", sheet));
      await go("Data");
      await press("Use selection");
      await choose("Transform", transform);
    },
    /** Types a nugget and a spherical structure on the Model page. */
    async typeModel(nugget: number, sill: number, range: number) {
      await go("Model");
      await choose("Structure 1", "Spherical");
      await type("Nugget", nugget);
      await type("Partial sill", sill);
      await type("Range", range);
    },
    async drag(handle: string, across: number, down: number, whileHeld?: () => Promise<unknown>) {
      const { x, y, width, height } = await pane.getByRole("slider", { name: handle }).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      await then(page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 3 }));
      await whileHeld?.();
      await then(page.mouse.up());
    },
    /** The cells under the first heading with this text, among a sheet's tables. */
    async under(sheet: string, heading: string, rowCount: number, columnCount: number) {
      const rows = await workbook.read(area("A1:DZ250", sheet));
      const row = rows.findIndex((cells) => cells.includes(heading)) + 1;
      if (row === 0) throw new Error(`${sheet} has no heading "${heading}".`);
      const at = { sheet, row, column: rows[row - 1].indexOf(heading), rowCount, columnCount };
      return { at, cells: await workbook.read(at) };
    },
    /** Waits until the cells hold these values, to six figures. */
    expectCells: (address: string, rows) =>
      eventually(async () => expect(toFigures(await workbook.read(area(address)))).toEqual(toFigures(rows))),
    /** Closes the page, which must have thrown nothing, asked nothing that Excel refuses, and called nobody. */
    async finish() {
      await host.close();
      expect([...host.errors, ...host.foreignRequests, ...(host.refusals ?? [])]).toEqual([]);
    },
  };
}
