import { readFileSync } from "node:fs";
import type { PageOptions, Site } from "./site";
import { area, areaFrom, asTyped, remoteWorkbook } from "./workbook";

export type Sheet = Awaited<ReturnType<typeof openSheet>>;

/** Opens the browser sheet: empty, with one sheet named Sheet1, unless `example` is set. */
export async function openSheet(site: Site, { example = false, ...options }: PageOptions & { example?: boolean } = {}) {
  const opened = await site.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const { page } = opened;
  const workbook = remoteWorkbook(page);
  const ready = () => page.waitForFunction("window.krigsheet");
  await page.goto(`${site.url}sheet.html${example ? "" : "?empty"}`);
  await ready();

  /** Goes to a cell by the name box, which also gives the grid the keyboard. */
  async function goTo(address: string) {
    const nameBox = page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill(address);
    await nameBox.press("Enter");
  }

  const choose = (name: string, bytes: Uint8Array) =>
    page
      .locator("#open-file")
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

  /** Does something that opens a file, which reloads the page, and waits for the new workbook. */
  async function opening(action: () => Promise<unknown>) {
    await Promise.all([page.waitForEvent("load"), action()]);
    await ready();
  }

  return {
    ...opened,
    ready,
    /** Chooses a file with Open, and doesn't wait. */
    choose,
    opening,
    /** Opens a file as the workbook. There must be no unsaved work, or the page will ask. */
    open: (name: string, bytes: Uint8Array) => opening(() => choose(name, bytes)),
    /** The file that Save xlsx gives, or another button that saves. */
    async save(button = page.locator("#save")) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    workbook,
    pane: page.locator("#pane"),
    /** Puts rows in the sheet from a first cell. A text that starts with = is a formula. */
    set: (address: string, rows) => workbook.write(areaFrom(address, rows), asTyped(rows)),
    get: (address: string) => workbook.read(area(address)),
    select: (address: string) => workbook.select(area(address)),
    /** The cells' background colours as they are drawn, as #rrggbb. */
    async fills(address: string) {
      const drawn = await page.evaluate(({ sheet, row, column, rowCount, columnCount }) => {
        const cells = window["krigsheet"].univer.getActiveWorkbook().getSheetByName(sheet).getSheet();
        const fill = (i, j) => cells.getComposedCellStyle(row + i, column + j).bg?.rgb;
        return [...Array(rowCount).keys()].map((i) => [...Array(columnCount).keys()].map((j) => fill(i, j)));
      }, area(address));
      const hex = (rgb) => `#${Buffer.from(rgb.match(/[\d.]+/g).slice(0, 3)).toString("hex")}`;
      return drawn.map((row) => row.map((color) => (color?.startsWith("rgb") ? hex(color) : color)));
    },
    /** Types into a cell of the sheet in view, key by key. */
    async type(address: string, text: string) {
      await goTo(address);
      await page.keyboard.type(text);
      // The list of suggestions lags behind fast typing, and would take the Enter.
      await page.waitForTimeout(400);
      await page.locator('[data-u-comp="sheets-formula-editor"]').first().waitFor({ state: "hidden" });
      await page.keyboard.press("Enter");
    },
    /** Pastes plain text through the clipboard. */
    async paste(address: string, text: string) {
      await goTo(address);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press("ControlOrMeta+V");
    },
    /** Reloads once the workbook is saved. */
    async reload() {
      await page.getByText("Saved in this browser", { exact: true }).waitFor();
      await page.reload();
      await ready();
    },
  };
}
