import equal from "fast-deep-equal";
import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { usePane } from "./store";

/** Searches these sheets again, or else all. The other sheets' problems keep their places in the list. */
export async function refreshProblems(workbook: Workbook, sheets?: string[]): Promise<void> {
  const found = await workbook.problems(sheets);
  const before = usePane.getState().problems;
  const kept = before.filter(({ cell }) => sheets && !sheets.includes(cell.sheet));
  const order = [...new Set([...(sheets ? before : []), ...found].map(({ cell }) => cell.sheet))];
  const problems = [...kept, ...found].sort((a, b) => order.indexOf(a.cell.sheet) - order.indexOf(b.cell.sheet));
  if (!equal(problems, before)) usePane.setState({ problems });
}

/** Keeps the list of failing formulas up to date, by searching the sheets that change. */
export function followProblems(workbook: Workbook): void {
  /** Null stands for every sheet. */
  const changed = new Set<string | null>();
  const refresh = debounced(400, async () => {
    const sheets = changed.has(null) ? undefined : [...changed].filter((sheet) => sheet !== null);
    changed.clear();
    await refreshProblems(workbook, sheets).catch((error) => {
      changed.add(null);
      notify("warning", `The list of problems could not be updated. ${messageOf(error)}`);
    });
  });
  const search = (sheet: string | null) => {
    changed.add(sheet);
    refresh();
  };
  workbook.onChange(search);
  workbook.onRename(() => search(null));
  search(null);
}
