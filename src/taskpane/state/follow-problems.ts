import equal from "fast-deep-equal";
import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { usePane } from "./store";

export async function refreshProblems(workbook: Workbook): Promise<void> {
  const problems = await workbook.problems();
  if (!equal(problems, usePane.getState().problems)) usePane.setState({ problems });
}

/** Keeps the list of failing formulas up to date as cells change. */
export function followProblems(workbook: Workbook): void {
  const refresh = debounced(400, () =>
    refreshProblems(workbook).catch((error) =>
      notify("warning", `The list of problems could not be updated. ${messageOf(error)}`),
    ),
  );
  workbook.onChange(refresh);
  refresh();
}
