import { least, sum } from "d3-array";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { Refusal } from "../../core/refusal";
import { localAddress } from "../../workbook/address";
import { joinedArea } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { missingList, withMissing } from "../missing";
import { isUsable } from "../samples";
import { newAnalysisSettings, openSettings, storedSettings, type Settings } from "../settings";
import type { ModelledSetup, ReadySetup } from "../setup";
import { readSource } from "../source/read-source";
import { boundaryIn } from "../source/select-boundary";
import { ArgumentReader } from "./arguments";
import { boundaryAt, watchedBoundary } from "./boundary";
import { differencesOf } from "./differences";
import { isCopy, type FoundSheet } from "./find-sheets";
import { withSheetModel } from "./model-table";
import { withNodeGrid } from "./node-grid";
import { readResultsCalls, type SheetReading } from "./results-calls";
import { parseCell, SheetCalls } from "./sheet-calls";
import { readSiteCalls } from "./site-calls";
import { sourceOf } from "./source";

export interface SheetAnalysis {
  sheet: FoundSheet;
  settings: Settings;
  /** What was left out, and where the sheet's formulas differ from the settings. Each is whole sentences. */
  notes: string[];
}

/** A formula that names no transform has none. What no formula records is as in a new analysis. */
const DEFAULTS: Settings = { ...newAnalysisSettings, data: { ...newAnalysisSettings.data, transform: "none" } };

const ONLY_SAMPLES =
  "No formula there gives the method, as with external drift, so only the samples were taken. Choose the transform and the method again.";

const UNKNOWN_CLIPPING = "The sheet’s map leaves out nodes by no rule of the pane’s, so the pane’s map has them all.";

/** A value that the pane can't hold goes back to its default, and then shows as a difference. */
function validated(settings: Settings): Settings {
  const { data } = settings;
  const missing = data.missing === null ? null : withMissing(null, missingList(data.missing));
  return openSettings(storedSettings({ ...settings, data: { ...data, missing } }));
}

/** Reads one sheet's analysis, a part at a time. A part that is refused is left out, with a note. */
class Recovery {
  private readonly calls: SheetCalls;

  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: FoundSheet,
    private readonly reader: ArgumentReader,
    private readonly control: Control,
  ) {
    this.calls = new SheetCalls(sheet, reader);
  }

  async analysis(): Promise<SheetAnalysis> {
    const { workbook, sheet, calls } = this;
    const reading = await (sheet.kind === "site"
      ? readSiteCalls(workbook, calls, DEFAULTS)
      : readResultsCalls(calls, DEFAULTS));
    const settings = await (reading ? this.settingsOf(reading) : this.samplesAlone());
    return { sheet, settings, notes: calls.notes };
  }

  private optional<Result>(part: string, work: Promise<Result>): Promise<Result | null> {
    return work.catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      this.calls.notes.push(`${part} was left out. ${error.message.replace(/^model\b/, "In the table")}`);
      return null;
    });
  }

  /** The samples, from the copies of their columns: the coordinates, and then the values. */
  private async samplesAlone(): Promise<Settings> {
    const { sheet, calls, reader } = this;
    const copies = sheet.formulas.filter(isCopy);
    if (calls.notes.length > 0 || copies.length < 2)
      throw new Refusal(calls.notes[0] ?? "Its formulas have been removed.");
    const inRow = copies.filter(({ cell }) => cell.row === copies[0].cell.row);
    const columns = (await Promise.all(inRow.map(async (copy) => reader.columns(parseCell(copy))))).flat();
    if (columns.length < 2) throw new Refusal("Its formulas have been removed.");
    const source = await sourceOf(this.workbook, { coords: columns.slice(0, -1), values: columns.slice(-1) });
    calls.notes.push(ONLY_SAMPLES);
    return { ...newAnalysisSettings, source };
  }

  private async withModel(settings: Settings, { principal }: SheetReading): Promise<Settings> {
    const { workbook, sheet } = this;
    // A variogram names the transform that was chosen automatically, which only the model table shows to be so.
    const isAutomatic =
      principal.name === "CROSSVARIOGRAM" && readModelAndTransform(await workbook.read(sheet.modelArea)).transform;
    const data = isAutomatic ? { ...settings.data, transform: "auto" as const } : settings.data;
    return withSheetModel(workbook, sheet, { ...settings, data });
  }

  private async boundaryPlace({ principal }: SheetReading, setup: ReadySetup | null) {
    const { workbook, sheet, reader, control } = this;
    const takesBoundary = sheet.kind === "site" || principal.name === "KRIGGRID";
    const area = takesBoundary
      ? principal.columns.boundary && joinedArea(principal.columns.boundary)
      : setup && (await watchedBoundary(workbook, sheet, reader, setup, control));
    return area ? boundaryIn(workbook, area) : null;
  }

  private async settingsOf(reading: SheetReading): Promise<Settings> {
    const { workbook, sheet, control } = this;
    const { principal, map } = reading;
    let settings = validated(reading.settings);
    const { source, samples } = await readSource(
      workbook,
      await sourceOf(workbook, principal.columns),
      settings.data,
      control,
    );
    settings = (await this.optional("The model", this.withModel(settings, reading))) ?? settings;
    const ready = isUsable(samples) ? { settings, samples } : null;
    const place = await this.optional("The boundary", this.boundaryPlace(reading, ready));
    settings = { ...settings, source, boundary: place };
    // The pane says what is wrong with samples that can't be read. Without them, no call can be compared.
    if (!ready || !settings.model) return settings;

    const boundary = place && (await boundaryAt(workbook, place.area, ready, control));
    const setup = { ...ready, settings, boundary, model: settings.model };
    if (!map || map.name === "KRIGGRID") return this.compared(reading, setup);
    const grid = await this.optional("The map’s grid", withNodeGrid(workbook, sheet, map, setup, control));
    if (grid?.isClippingKnown === false) this.calls.notes.push(UNKNOWN_CLIPPING);
    return this.compared(reading, { ...setup, settings: validated(grid?.settings ?? settings) });
  }

  /** The settings with the shape of search that gives the sheet's calls. Notes the calls that they don't give. */
  private compared({ principal, calls }: SheetReading, setup: ModelledSetup): Settings {
    const trials = (["auto", "circle", "ellipse"] as const).map((search) => {
      const settings = { ...setup.settings, kriging: { ...setup.settings.kriging, search } };
      return { settings, differences: calls.map((call) => differencesOf(call, principal, { ...setup, settings })) };
    });
    const weight = (index: number) => (calls[index] === principal ? calls.length : 1);
    const best =
      least(trials, ({ differences }) => sum(differences, ({ length }, index) => length * weight(index))) ?? trials[0];
    for (const [index, { name, cell }] of calls.entries()) {
      const differences = best.differences[index].join(", ");
      if (differences)
        this.calls.notes.push(`The ${name} in ${localAddress(cell)} differs from the pane in: ${differences}.`);
    }
    return best.settings;
  }
}

/** The analysis that a sheet's formulas stand for. Refuses a sheet whose samples can't be told from them. */
export async function analysisOn(workbook: Workbook, sheet: FoundSheet, control: Control): Promise<SheetAnalysis> {
  const reader = new ArgumentReader(workbook, await workbook.sheetNames());
  return new Recovery(workbook, sheet, reader, control).analysis();
}
