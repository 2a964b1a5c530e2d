import type { IWorkbookData } from "@univerjs/presets";
import { createStore, delMany, get, promisifyRequest, type UseStore } from "idb-keyval";
import { z } from "zod/mini";

const VERSION = 2;

const savedSheet = z.object({
  version: z.literal([1, VERSION]),
  /** New at every save, so that a tab can tell when another has saved since it last did. */
  revision: z.string(),
  workbook: z.looseObject({
    id: z.string(),
    sheetOrder: z.array(z.string()).check(z.minLength(1)),
    sheets: z.record(z.string(), z.looseObject({ id: z.string(), name: z.string() })),
  }),
  /** Version 1 had no files, so all that it holds is unsaved. */
  file: z.prefault(z.object({ name: z.nullable(z.string()), hasUnsavedWork: z.boolean() }), {
    name: null,
    hasUnsavedWork: true,
  }),
});

export interface FileState {
  /** The name of the file that the workbook was opened from, if any. */
  name: string | null;
  /** Whether the user has changed the workbook since it was started, opened or saved as a file. */
  hasUnsavedWork: boolean;
}

export interface StoredSheet {
  workbook: Partial<IWorkbookData>;
  file: FileState;
}

const LEFT_UNCHANGED = "It has been left unchanged, and your edits here won't be saved.";

/** An error whose message tells the user why the workbook isn't being saved. */
export class NotSaved extends Error {}

export const unreadableWorkbook = (): NotSaved =>
  new NotSaved(`The workbook saved in this browser can't be read. ${LEFT_UNCHANGED} Choosing New workbook deletes it.`);

/** Keeps this site's workbook in IndexedDB. It never overwrites a revision that it hasn't read or written. */
export class Storage {
  /** Several sites may share an origin, as those of one GitHub account do. */
  private readonly key = new URL(".", location.href).pathname;
  /** Every save also writes its revision here, so that the next save needn't read the whole record. */
  private readonly revisionKey = `${this.key}#revision`;
  /** The only revision that a save may replace. */
  revision: string | undefined;
  private opened: UseStore | undefined;

  /** The saved workbook, or null if there is none. */
  async load(): Promise<StoredSheet | null> {
    const stored = await get(this.key, this.store());
    if (stored === undefined) return null;
    if (stored?.version > VERSION) {
      throw new NotSaved(
        `The workbook in this browser was saved by a newer Krigsheet. ${LEFT_UNCHANGED} Update to open it.`,
      );
    }
    const { data } = savedSheet.safeParse(stored);
    if (!data?.workbook.sheetOrder.every((id) => id in data.workbook.sheets)) throw unreadableWorkbook();
    this.revision = data.revision;
    return data;
  }

  async save({ workbook, file }: StoredSheet): Promise<void> {
    const revision = crypto.getRandomValues(new Uint32Array(2)).join("-");
    await this.store()("readwrite", async (records) => {
      const read = (key: string) => promisifyRequest(records.get(key));
      const isOurs = (found: unknown): boolean => this.revision !== undefined && found === this.revision;
      const mayReplace = (stored?: { revision?: string }): boolean => stored === undefined || isOurs(stored?.revision);
      if (!isOurs(await read(this.revisionKey)) && !mayReplace(await read(this.key))) {
        throw new NotSaved(
          "Another tab has saved this workbook, so changes here are not saved. Choose Save xlsx to keep them, or reload to see the other tab's.",
        );
      }
      records.put({ version: VERSION, revision, workbook, file }, this.key);
      records.put(revision, this.revisionKey);
      await promisifyRequest(records.transaction);
    });
    this.revision = revision;
  }

  async clear(): Promise<void> {
    await delMany([this.key, this.revisionKey], this.store());
  }

  private store(): UseStore {
    return (this.opened ??= createStore("krigsheet", "workbooks"));
  }
}
