import type { Page } from "playwright-core";

/** Reads the browser sheet's record in IndexedDB, after replacing it if one is given. The page must be on the site. */
export function savedRecord(page: Page, replacement?: unknown) {
  const access = (record) =>
    new Promise((resolve, reject) => {
      const opening = indexedDB.open("krigsheet");
      opening.onerror = () => reject(opening.error);
      opening.onupgradeneeded = () => opening.result.createObjectStore("workbooks");
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("workbooks", "readwrite");
        if (record !== undefined) {
          transaction.objectStore("workbooks").put(record, "/");
          transaction.objectStore("workbooks").put(record.revision, "/#revision");
        }
        const reading = transaction.objectStore("workbooks").get("/");
        transaction.oncomplete = () => resolve(reading.result);
      };
    });
  return page.evaluate(access, replacement);
}

/** For `before`: the browser already holds this record when the sheet opens. */
export const holding = (site: { url: string }, record: unknown) => async (page: Page) => {
  await page.goto(`${site.url}index.html`);
  await savedRecord(page, record);
};
