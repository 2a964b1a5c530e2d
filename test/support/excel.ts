import type { PageOptions, Site } from "./site";
import { startApplication, type ApplicationOptions } from "./stand-in/application";
import type { HostOptions } from "./stand-in/host";
import { remoteWorkbook } from "./workbook";

export type Excel = Awaited<ReturnType<typeof openExcel>>;

/** Opens taskpane.html with the real office.js, on a stand-in workbook with one empty sheet named Sheet1. */
export async function openExcel(site: Site, options: PageOptions & HostOptions & ApplicationOptions = {}) {
  const { platform, shown = true, background, namespace, metadata, sendsBlanksAsZero, isPerpetual, ...rest } = options;
  const opened = await site.newPage({ viewport: { width: 350, height: 800 }, ...rest });
  const { page } = opened;
  const application = startApplication({ namespace, metadata, sendsBlanksAsZero, isPerpetual });

  const ready = () => (shown ? page.waitForFunction("window.krigsheet") : page.evaluate("Office.onReady()"));
  await application.host.attach(page, { platform, shown, background });
  await page.goto(`${site.url}taskpane.html${namespace ? `?namespace=${namespace}` : ""}`);
  await ready();

  return {
    ...opened,
    ...application,
    workbook: remoteWorkbook(page),
    pane: page.locator("#pane"),
    /** Loads the add-in again on the same workbook. */
    async reload() {
      await page.reload();
      await ready();
    },
  };
}
