// Microsoft's tools, called as libraries: office-addin-debugging's command exits with 0 even when it fails.
import { logErrorMessage } from "office-addin-cli";
import { startDebugging, stopDebugging } from "office-addin-debugging";
import { getHttpsServerOptions } from "office-addin-dev-certs";
import { unregisterAddIn } from "office-addin-dev-settings";

/** Reports a failure in the form that the tools' own commands use, and ends this process. */
function fail(error, remedy) {
  logErrorMessage(error);
  console.error(remedy);
  process.exit(1);
}

/** The certificate and key for https://localhost. The system asks the user to trust a new one. */
export async function trustedCertificate() {
  try {
    return await getHttpsServerOptions();
  } catch (error) {
    fail(error, "Excel needs a trusted certificate for localhost. Try again, and accept it when the system asks.");
  }
}

/** Registers the manifest for this user, and opens a workbook that loads the add-in. */
export async function openExcelWith(manifest) {
  // On a Mac, a link left from an earlier manifest makes registering fail. If it can't be removed, that failure says so.
  await unregisterAddIn(manifest).catch(() => undefined);
  try {
    // With debugging enabled, Excel for Windows would wait for a debugger at every load.
    await startDebugging(manifest, {
      appType: "desktop",
      app: "excel",
      enableDebugging: false,
      enableLiveReload: false,
    });
  } catch (error) {
    fail(error, "Run `npm run stop:excel` and try again, or add the manifest by hand: see docs/installing.md.");
  }
}

export async function unregister(manifest) {
  try {
    // stopDebugging does this too, but reports success even if it fails.
    await unregisterAddIn(manifest);
    await stopDebugging(manifest);
  } catch (error) {
    fail(error, "The add-in may still be in Excel. Close Excel, and try again.");
  }
}
