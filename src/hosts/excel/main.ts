// Excel loads this with every workbook that uses a function, so the pane's code waits until the pane is shown.
import { messageOf } from "../../core/refusal";
import { useWorkers } from "../../workers/pool";
import { Failures } from "../shared/failures";
import { webWorkers } from "../shared/web-workers";
import { registerFunctions } from "./functions";
import { onVisibility } from "./visibility";

/** What `onReady` gives in a shared runtime, beyond its declared type. */
interface ReadyInfo {
  host: Office.HostType | null;
  addin?: { visibilityMode?: string } | null;
}

const failures = new Failures();
let pane: Promise<void> | undefined;

function showStatus(text: string): void {
  document.getElementById("loading")?.replaceChildren(text);
}

function showPane(): void {
  pane ??= import("./pane")
    .then(({ openPane }) => openPane(document.getElementById("pane") as HTMLElement, failures))
    .catch((error) => {
      pane = undefined;
      showStatus(
        `The pane did not load. Check your connection, then click here, or restart Excel. (${messageOf(error)})`,
      );
    });
}

async function showPaneWhenVisible({ host, addin }: ReadyInfo): Promise<void> {
  if (!host) return showStatus("This page is Krigsheet's pane, and works only inside Excel.");
  if (addin?.visibilityMode !== Office.VisibilityMode.hidden) showPane();
  // This also tries again if the pane failed to load.
  await onVisibility((isVisible) => isVisible && showPane());
}

useWorkers(webWorkers);
registerFunctions(failures);
Office.onReady().then(showPaneWhenVisible).catch(showPane);
