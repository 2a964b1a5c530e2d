import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { element } from "../page";
import { csvAsTabs, withFifteenDigits } from "./pasted-text";
import type { Spreadsheet } from "../univer";

/** Lets the text of a CSV file be pasted straight into columns. Univer, like Excel, splits at tabs only. */
export function tidyPastedText({ book, injector }: Spreadsheet): void {
  const onPaste = (event: ClipboardEvent) => {
    const { target, clipboardData } = event;
    const isInGrid = target instanceof HTMLElement && target.isContentEditable && !element("pane").contains(target);
    if (!isInGrid || book.isCellEditing() || clipboardData?.getData("text/html").includes("<table")) return;
    const text = clipboardData?.getData("text/plain") ?? "";
    const table = withFifteenDigits(csvAsTabs(text) ?? text);
    if (table === text) return;
    event.preventDefault();
    event.stopPropagation();
    void injector.get(ISheetClipboardService).legacyPaste(undefined, table);
  };
  addEventListener("paste", onPaste, { capture: true });
}
