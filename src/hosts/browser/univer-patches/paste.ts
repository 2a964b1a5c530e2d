// Univer splits pasted text at tabs only, so CSV text lands in one column, and it keeps a decimal of more than 15 digits
// as text. This rewrites the text before Univer gets it.
import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../spreadsheet";
import { csvAsTabs, withFifteenDigits } from "./pasted-text";

export function convertPastedText({ book, injector }: Spreadsheet, pane: HTMLElement): void {
  const onPaste = (event: ClipboardEvent) => {
    const { target, clipboardData } = event;
    const isInGrid = target instanceof HTMLElement && target.isContentEditable && !pane.contains(target);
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
