import { renamings } from "../../workbook/sheet-names";
import { Listeners } from "../shared/listeners";
import { run, runOnce } from "./batches";

/**
 * Turns Excel's events, which identify a sheet by id, into change and rename events that give its name. The page
 * lives on after the pane is closed, so it then only notes what changed, and asks Excel for nothing.
 */
export class SheetEvents {
  readonly changes = new Listeners<[string | null]>();
  readonly renames = new Listeners<[string, string]>();
  private names = new Map<string, string>();
  /** The ids of the sheets that have changed since the pane was closed; null while it is open. */
  private missed: Set<string | null> | null = null;

  /** The sheets' names by id, as last read. */
  get knownNames(): ReadonlyMap<string, string> {
    return this.names;
  }

  /** Handlers last as long as the page, so this runs once on every load. */
  async start(): Promise<void> {
    await runOnce(async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.onChanged.add(({ worksheetId }) => this.changed(worksheetId));
      sheets.onCalculated.add(({ worksheetId }) => this.changed(worksheetId));
      sheets.onDeleted.add(() => this.changed(null));
      // Where Excel has no rename event, check the names whenever the selection changes.
      const refreshNames = async () => this.missed ?? this.sheetNames();
      if (hasRenameEvent()) sheets.onNameChanged.add(refreshNames);
      else sheets.onSelectionChanged.add(refreshNames);
      sheets.onAdded.add(refreshNames);
      await context.sync();
    });
    await this.sheetNames();
  }

  pause(): void {
    this.missed ??= new Set();
  }

  /** Reports what was renamed or changed during the pause. */
  async resume(): Promise<void> {
    const { missed } = this;
    if (!missed) return;
    this.missed = null;
    await this.sheetNames();
    for (const id of missed) await this.changed(id);
  }

  /** Reads the sheets' names, and notifies listeners of any renamed since the last call. */
  async sheetNames(): Promise<string[]> {
    const now = await run(async (context) => {
      const sheets = context.workbook.worksheets.load("id,name");
      await context.sync();
      return new Map(sheets.items.map(({ id, name }) => [id, name]));
    });
    const before = this.names;
    this.names = now;
    for (const [from, to] of renamings(before, now)) this.renames.notify(from, to);
    return [...now.values()];
  }

  private async changed(id: string | null): Promise<void> {
    if (this.missed) return void this.missed.add(id);
    if (id !== null && !this.names.has(id)) await this.sheetNames();
    this.changes.notify(id === null ? null : (this.names.get(id) ?? null));
  }
}

function hasRenameEvent(): boolean {
  const { requirements } = Office.context;
  return requirements.isSetSupported("ExcelApi", "1.17") || requirements.isSetSupported("ExcelApiOnline", "1.1");
}
