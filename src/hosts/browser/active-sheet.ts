import type { Spreadsheet } from "./spreadsheet";

/** Restores this tab's active sheet after a reload. Switching sheets isn't an edit, so the saved workbook omits it. */
export function keepActiveSheet({ book }: Spreadsheet): void {
  const key = `krigsheet ${location.pathname}`;
  try {
    book.getSheetBySheetId(sessionStorage.getItem(key) ?? "")?.activate();
    addEventListener("pagehide", () => sessionStorage.setItem(key, book.getActiveSheet().getSheetId()));
  } catch {
    // If session storage is blocked, the first sheet opens.
  }
}
