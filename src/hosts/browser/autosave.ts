import { CommandType } from "@univerjs/presets";
import { messageOf } from "../../core/refusal";
import { element, showMessage } from "./page";
import type { Spreadsheet } from "./spreadsheet";
import { NotSaved, type FileState, type Storage } from "./storage";

const DELAY_MILLISECONDS = 400;

/** Matches the ids of the mutations by which a sheet makes room for its contents, with no edit by the user. */
const MAKES_ROOM = /^sheet\.mutation\.set-worksheet-(row-auto-height|row-count|column-count)$/;

export function showNotSaved(error: unknown): void {
  const reason = `This browser can't save the workbook (${messageOf(error)}). Choose Save xlsx to keep your work.`;
  showMessage("warning", error instanceof NotSaved ? error.message : reason);
  element("saved").textContent = "Not saved";
}

/**
 * Saves the workbook in the browser shortly after each edit, and warns before the page closes with edits that are saved
 * nowhere. It also knows whether the workbook holds work that no file does.
 */
export class Autosave {
  /** Counts the edits that are the user's work. */
  changes = 0;
  private edits = 0;
  private savedEdits = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private saving = Promise.resolve();

  /** With no storage nothing is saved. */
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private storage: Storage | null,
    private readonly file: FileState,
  ) {
    const { api, book } = spreadsheet;
    api.addEvent(api.Event.CommandExecuted, ({ id, type, params, options }) => {
      // Formula results aren't edits: they are recalculated on opening.
      if (type !== CommandType.MUTATION || params?.unitId !== book.getId() || options?.onlyLocal) return;
      this.edited(!MAKES_ROOM.test(id));
    });
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("beforeunload", (event) => {
      this.save();
      if (this.edits > this.savedEdits && this.hasUnsavedWork) event.preventDefault();
    });
  }

  get hasUnsavedWork(): boolean {
    return this.file.hasUnsavedWork;
  }

  get fileName(): string {
    return `${this.file.name?.replace(/\.xl[st][xm]$/i, "") || "krigsheet"}.xlsx`;
  }

  /** Notes that a file holds the workbook as it was after this many changes. */
  savedAsFile(changes: number): void {
    if (changes !== this.changes || !this.hasUnsavedWork) return;
    this.file.hasUnsavedWork = false;
    this.edited(false);
  }

  edited(isWork: boolean): void {
    if (isWork) {
      this.changes++;
      this.file.hasUnsavedWork = true;
    }
    this.edits++;
    if (!this.storage) return;
    element("saved").textContent = "Saving…";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), DELAY_MILLISECONDS);
  }

  /** Saves now, and returns the last revision that this page has read or written. */
  async flush(): Promise<string | undefined> {
    this.save();
    await this.saving;
    return this.storage?.revision;
  }

  /** Discards unsaved edits, and resolves when no save is under way. */
  async stop(): Promise<void> {
    this.storage = null;
    this.savedEdits = Infinity;
    await this.saving;
  }

  private save(): void {
    this.saving = this.saving.then(() => this.write()).catch(showNotSaved);
  }

  private async write(): Promise<void> {
    const { edits } = this;
    if (!this.storage || edits === this.savedEdits) return;
    await this.storage.save({ workbook: this.spreadsheet.book.save(), file: { ...this.file } });
    this.savedEdits = Math.max(this.savedEdits, edits);
    showMessage("warning", "");
    if (edits === this.edits) element("saved").textContent = "Saved in this browser";
  }
}
