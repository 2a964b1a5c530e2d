import { createRoot } from "react-dom/client";
import type { Workbook } from "../workbook/workbook";
import { Pane } from "./components/shell/pane";
import type { Host } from "./components/shell/theme";
import { navigation } from "./navigation";
import { findAnalysis } from "./state/find-analysis";
import { followBoundary } from "./state/follow-boundary";
import { followModelCells } from "./state/follow-model-cells";
import { followProblems } from "./state/follow-problems";
import { followSource } from "./state/follow-source";
import { followTransform } from "./state/follow-transform";
import { followGridResults } from "./state/grid-results";
import { useMessages } from "./state/messages";
import { keepSettings } from "./state/persistence";
import { attachWorkbook } from "./state/store";

/** Shows the pane in an element, whose height it fills. A page holds one pane. */
export function mountPane(element: HTMLElement, workbook: Workbook, host: Host = {}): void {
  attachWorkbook(workbook);
  workbook.onWaiting((isWaiting) => useMessages.setState({ isWaiting }));
  createRoot(element).render(<Pane host={host} navigation={navigation} />);
  void keepSettings(workbook).then((missing) => {
    followSource(workbook);
    followBoundary(workbook);
    followTransform();
    followModelCells(workbook);
    followProblems(workbook);
    if (missing) void findAnalysis(workbook, missing);
    followGridResults(workbook);
  });
}
