import { UniverSheetsConditionalFormattingPreset } from "@univerjs/preset-sheets-conditional-formatting";
import "@univerjs/preset-sheets-conditional-formatting/lib/index.css";
import formattingTexts from "@univerjs/preset-sheets-conditional-formatting/locales/en-US";
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import coreTexts from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import "@univerjs/preset-sheets-drawing/lib/index.css";
import drawingTexts from "@univerjs/preset-sheets-drawing/locales/en-US";
import { createUniver, LocaleType, mergeLocales } from "@univerjs/presets";
import type { IWorkbookData } from "@univerjs/presets";
import { onSystemTheme, systemTheme } from "../shared/theme";
import type { FormulaConfig } from "./functions";
import type { Spreadsheet } from "./spreadsheet";

/** A new sheet's size. It grows when a paste, a write or a spill needs more. */
export const SHEET_SIZE = { rowCount: 1000, columnCount: 100 };

export const emptyWorkbook = (): Partial<IWorkbookData> => ({
  id: "workbook",
  name: "Krigsheet",
  sheetOrder: ["first"],
  sheets: { first: { id: "first", name: "Sheet1", ...SHEET_SIZE } },
});

/** Shows the workbook in the container. Spills aren't saved, so every formula is calculated on opening. */
export function startUniver(container: HTMLElement, data: Partial<IWorkbookData>, formula: FormulaConfig): Spreadsheet {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreTexts, formattingTexts, drawingTexts) },
    darkMode: systemTheme() === "dark",
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        formula: { ...formula, initialFormulaComputing: CalculationMode.FORCED },
      }),
      UniverSheetsConditionalFormattingPreset(),
      UniverSheetsDrawingPreset(),
    ],
  });
  onSystemTheme((theme) => api.toggleDarkMode(theme === "dark"));
  return { api, book: api.createWorkbook(data), injector: univer.__getInjector() };
}

/** Resolves once the grid is drawn and takes commands. */
export function whenDrawn({ api }: Spreadsheet): Promise<void> {
  return new Promise((resolve) => {
    const check = () => api.getCurrentLifecycleStage() >= api.Enum.LifecycleStages.Rendered && resolve();
    api.addEvent(api.Event.LifeCycleChanged, check);
    check();
  });
}
