import { messageOf } from "../../core/refusal";
import type { Autosave } from "./autosave";
import { showFileNotice } from "./file-notice";
import { element } from "./page";
import type { Spreadsheet } from "./spreadsheet";

function showNotLoaded(error: unknown): void {
  showFileNotice(`Check your connection, and try again. (${messageOf(error)})`, { isError: true });
}

/** Sets up Open, Save xlsx and dropping a file. Returns what opens a file, or one of the site's by its path. */
export function setUpFiles(spreadsheet: Spreadsheet, autosave: Autosave): (source: File | string) => Promise<void> {
  const open = (source: File | string) =>
    import("./open-file").then(({ openFile }) => openFile(source, spreadsheet, autosave)).catch(showNotLoaded);
  element("save").onclick = () =>
    import("./save-file").then(({ saveFile }) => saveFile(spreadsheet, autosave)).catch(showNotLoaded);

  const input = element("open-file") as HTMLInputElement;
  element("open").onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would do nothing.
    input.value = "";
    if (file) void open(file);
  };

  const onDrag = (event: DragEvent) => {
    const { dataTransfer, target, type } = event;
    if (!dataTransfer?.types.includes("Files") || element("pane").contains(target as Node)) return;
    event.preventDefault();
    if (type === "drop" && dataTransfer.files[0]) void open(dataTransfer.files[0]);
  };
  for (const type of ["dragover", "drop"] as const) addEventListener(type, onDrag, { capture: true });
  return open;
}
