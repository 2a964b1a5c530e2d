import { SheetDraft, writeNewSheet } from "../../src/workbook/draft";
import type { Workbook } from "../../src/workbook/workbook";
import { openSheet, type Sheet } from "./sheet";
import { useSite } from "./site";

/** One browser sheet for a whole test file, since it is slow to open. Each test's new sheets are deleted after it. */
export function useSheet(): Sheet {
  const site = useSite();
  const sheet = {} as Sheet;
  beforeAll(async () => void Object.assign(sheet, await openSheet(site, { viewport: { width: 1100, height: 700 } })));
  afterEach(async () => {
    for (const name of (await sheet.workbook.sheetNames()).slice(1)) await sheet.workbook.deleteSheet(name);
    expect(sheet.errors.splice(0)).toEqual([]);
  });
  return sheet;
}

export const press = (pane, name) => pane.getByRole("button", { name, exact: true }).click();

export async function openLearn(pane, part: string) {
  await pane.getByRole("tab", { name: "Learn" }).click();
  await press(pane, part);
}

export const settled = (pane) => pane.locator('[data-working="false"]').waitFor({ state: "attached" });

/** Presses a button that adds a sheet, and returns the sheet's name. */
export async function addedBy(pane, button: string): Promise<string> {
  const dismiss = pane.getByRole("button", { name: "Dismiss" });
  if (await dismiss.isVisible()) await dismiss.click();
  await press(pane, button);
  const notice = await pane.getByRole("status", { name: "Notice" }).getByText(/./).textContent();
  expect(notice).toMatch(/new sheet “/);
  return /“(.*)”/.exec(notice)[1];
}

export const cellsOf = async (workbook, sheet: string) => workbook.read(await workbook.usedArea(sheet));

export const errorsIn = (cells) => cells.flat().filter((cell) => cell?.type === "Error");

/** Lays out a sheet from the test, through the page's own Workbook. */
export const lay = <Laid>(workbook, layout: (draft: SheetDraft) => Laid) =>
  writeNewSheet(workbook as Workbook, "Laid", layout);

/** A draft that is never written, for finding where a layout puts things. */
export const dryDraft = (sheet: string) => new SheetDraft(null, sheet);
