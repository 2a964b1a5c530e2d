import { CommandType } from "@univerjs/presets";
import { messageOf } from "../../core/refusal";
import { element, showMessage } from "./page";
import type { Spreadsheet } from "./spreadsheet";
import { NotSaved, type Storage } from "./storage";

const DELAY_MILLISECONDS = 400;

export function showNotSaved(error: unknown): void {
  const reason = `This browser can't save the workbook (${messageOf(error)}). Download it to keep your work.`;
  showMessage("warning", error instanceof NotSaved ? error.message : reason);
  element("saved").textContent = "Not saved";
}

/** Saves the workbook shortly after each edit, and warns before the page closes with unsaved edits. */
export class Autosave {
  private edits = 0;
  private savedEdits = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private saving = Promise.resolve();

  /** With no storage nothing is saved. */
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private storage: Storage | null,
  ) {
    const { api, book } = spreadsheet;
    api.addEvent(api.Event.CommandExecuted, ({ type, params, options }) => {
      // Formula results aren't edits: they are recalculated on opening.
      if (type === CommandType.MUTATION && params?.unitId === book.getId() && !options?.onlyLocal) this.edited();
    });
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("beforeunload", (event) => {
      this.save();
      if (this.edits > this.savedEdits) event.preventDefault();
    });
  }

  edited(): void {
    this.edits++;
    if (!this.storage) return;
    element("saved").textContent = "Saving…";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), DELAY_MILLISECONDS);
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
    await this.storage.save(this.spreadsheet.book.save());
    this.savedEdits = Math.max(this.savedEdits, edits);
    showMessage("warning", "");
    if (edits === this.edits) element("saved").textContent = "Saved in this browser";
  }
}
