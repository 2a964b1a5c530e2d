import { renamings } from "../../workbook/sheet-names";
import { Listeners } from "../shared/listeners";
import { run } from "./ranges";

/** Turns Excel's events, which identify a sheet by id, into change and rename events that give its name. */
export class SheetEvents {
  readonly changes = new Listeners<[string | null]>();
  readonly renames = new Listeners<[string, string]>();
  private names = new Map<string, string>();

  /** Handlers last as long as the page, so this runs once on every load. */
  async start(): Promise<void> {
    await run(async (context) => {
      const sheets = context.workbook.worksheets;
      const changed = async ({ worksheetId }: { worksheetId: string }) => {
        if (!this.names.has(worksheetId)) await this.sheetNames();
        this.changes.notify(this.names.get(worksheetId) ?? null);
      };
      sheets.onChanged.add(changed);
      sheets.onCalculated.add(changed);
      sheets.onDeleted.add(async () => this.changes.notify(null));
      // Where Excel has no rename event, check the names whenever the selection changes.
      const refreshNames = () => this.sheetNames();
      if (hasRenameEvent()) sheets.onNameChanged.add(refreshNames);
      else sheets.onSelectionChanged.add(refreshNames);
      sheets.onAdded.add(refreshNames);
      await context.sync();
    });
    await this.sheetNames();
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
}

function hasRenameEvent(): boolean {
  const { requirements } = Office.context;
  return requirements.isSetSupported("ExcelApi", "1.17") || requirements.isSetSupported("ExcelApiOnline", "1.1");
}
