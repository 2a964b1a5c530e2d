import { renamings } from "../../workbook/sheet-names";
import { Listeners } from "../shared/listeners";
import { run } from "./ranges";

/** Turns Excel's events, which know a sheet by its id, into changes and renamings by name. */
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
      // Where Excel doesn't announce a renaming, it is noticed at the user's next move.
      const lookAgain = () => this.sheetNames();
      if (announcesRenaming()) sheets.onNameChanged.add(lookAgain);
      else sheets.onSelectionChanged.add(lookAgain);
      sheets.onAdded.add(lookAgain);
      await context.sync();
    });
    await this.sheetNames();
  }

  /** The sheets' names now. Any that differ from the last look are announced. */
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

function announcesRenaming(): boolean {
  const { requirements } = Office.context;
  return requirements.isSetSupported("ExcelApi", "1.17") || requirements.isSetSupported("ExcelApiOnline", "1.1");
}
