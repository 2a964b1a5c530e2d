import equal from "fast-deep-equal";
import { create } from "zustand";
import type { SiteBoundary } from "../../../analysis/boundary";
import { withRingAdded } from "../../../analysis/boundary-edits";
import type { BoundaryPlace } from "../../../analysis/settings";
import { landmarksOf } from "../../../analysis/source/boundary-rows";
import { faultOf, parseBoundary } from "../../../analysis/source/read-boundary";
import { boundaryIn, selectedBoundary } from "../../../analysis/source/select-boundary";
import type { Point } from "../../../core/geometry/grid";
import { Refusal } from "../../../core/refusal";
import { readFile } from "../../../io/tables/read-file";
import type { Answers } from "../../../io/tables/table";
import { withGaps, writeBoundaryEdit, writeBoundarySheet } from "../../../reports/boundary-sheet";
import { layOutTable } from "../../../reports/imported-table";
import { addressLabel } from "../../../workbook/address";
import { writeNewSheet } from "../../../workbook/draft";
import type { Area, CellValue } from "../../../workbook/workbook";
import type { Control } from "../../../workers/control";
import { runAction } from "../../state/activity";
import { inSamplesCrs, requireReady } from "../../state/coordinate-system";
import { ask, notify } from "../../state/messages";
import { currentSettings, setSettings, usePane, workbook } from "../../state/store";

interface Editing {
  /** What the map is open for: a new boundary, a further ring of this one, or its vertices. */
  mode: "boundary" | "ring" | "vertices" | null;
  /** The cells before and after each edit on the map, latest last. */
  history: CellValue[][][][];
}

export const useEditing = create<Editing>(() => ({ mode: null, history: [] }));
export const setMode = (mode: Editing["mode"]) => useEditing.setState({ mode });

/** Makes these cells the boundary, or with null, leaves the analysis without one. No cell is changed. */
export function takeBoundary(place: BoundaryPlace | null): void {
  useEditing.setState({ mode: null, history: [] });
  usePane.setState({ boundary: null, boundaryError: null });
  setSettings({ boundary: place });
}

export const takeSelectedBoundary = () =>
  runAction("Reading the selection", async () => takeBoundary(await selectedBoundary(workbook())));

export async function importBoundary(file: File, answers: Answers, control: Control): Promise<void> {
  const read = await readFile({ file, answers, maxCells: workbook().tableCellLimit, wanted: "boundary" }, control);
  const { convertBoundary } = await import("../../../io/boundaries/convert-boundary");
  const table = await inSamplesCrs((samples, fileCrs) => convertBoundary(withGaps(read), samples, fileCrs));
  const name = answers.sheet ?? file.name.replace(/\.\w+$/, "");
  const { sheet, result } = await writeNewSheet(workbook(), name, (draft) => layOutTable(draft, table), control);
  try {
    takeBoundary({ ...(await boundaryIn(workbook(), result)), mayEdit: true });
    const text = [`The boundary is on the new sheet “${sheet}”.`, ...table.warnings].join(" ");
    notify(table.warnings.length > 0 ? "warning" : "success", text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify("warning", `The file is on a new sheet, but is not taken as the boundary. ${error.message}`);
  }
}

/** Opens the map for editing. Cells that the pane didn't write are the user's, so it asks first. */
export async function beginEditing(): Promise<void> {
  const place = currentSettings().boundary;
  if (!place) return;
  const agreed =
    place.mayEdit ||
    (await ask({
      title: "Let the map change these cells?",
      text: `Moving a vertex replaces its numbers or formulas in ${addressLabel(place.area)}. Adding or removing one rewrites the rows below it, in these columns only. Excel may not be able to undo that.`,
      yes: "Edit",
    }));
  const now = currentSettings().boundary;
  if (!agreed || !now) return;
  if (!now.mayEdit) setSettings({ boundary: { ...now, mayEdit: true } });
  setMode("vertices");
}

/** The boundary that these cells would be. One that the functions would refuse is never written. */
async function checked(area: Area, cells: CellValue[][], control: Control): Promise<SiteBoundary> {
  const setup = requireReady();
  return parseBoundary({ ...area, rowCount: cells.length }, cells, setup, control).catch((error) => {
    throw error instanceof Refusal ? new Refusal(`The cells were not changed. ${faultOf(error, area).message}`) : error;
  });
}

async function applyEdit(
  edit: (boundary: SiteBoundary) => CellValue[][],
  control: Control,
): Promise<CellValue[][][] | null> {
  const { boundary: before } = usePane.getState();
  if (!before || !currentSettings().boundary?.mayEdit) return null;
  const cells = edit(before);
  if (equal(cells, before.cells)) return null;
  const after = await checked(before.area, cells, control);
  const area = await writeBoundaryEdit(workbook(), before.area, [before.cells, cells], control);
  const place = currentSettings().boundary;
  if (!place || !equal(place.area, before.area)) return null;
  // The next edit may come before the cells have been read again.
  usePane.setState({ boundary: { ...after, spareRows: before.spareRows } });
  setSettings({ boundary: { ...place, area, ...landmarksOf(cells) } });
  return [before.cells, cells];
}

let lastEdit = Promise.resolve();

/** Each edit starts from the cells that the one before it has left. */
function inTurn(action: (control: Control) => Promise<void>): Promise<void> {
  const before = lastEdit;
  lastEdit = runAction("Writing the boundary", (control) => before.then(() => action(control)));
  return lastEdit;
}

/** Writes an edit to the boundary's cells, and returns whether it was made. */
export async function editBoundary(edit: (boundary: SiteBoundary) => CellValue[][]): Promise<boolean> {
  let isMade = false;
  await inTurn(async (control) => {
    const step = await applyEdit(edit, control);
    if (step) useEditing.setState(({ history }) => ({ history: [...history, step] }));
    isMade = step !== null;
  });
  return isMade;
}

/** Whether the cells are as the last edit on the map left them. If not, undoing it would undo the user's typing too. */
export const canUndo = ({ history }: Editing, { cells }: SiteBoundary) => equal(history.at(-1)?.[1], cells);

export const undoEdit = () =>
  inTurn(async (control) => {
    const editing = useEditing.getState();
    const earlier = (now: SiteBoundary) =>
      canUndo(editing, now) ? editing.history[editing.history.length - 1][0] : now.cells;
    if (await applyEdit(earlier, control)) useEditing.setState({ history: editing.history.slice(0, -1) });
  });

export async function addDrawnRing(points: Point[]): Promise<void> {
  if (await editBoundary((boundary) => withRingAdded(boundary, points))) setMode("vertices");
}

export const takeDrawnBoundary = (points: Point[], axisNames: string[]) =>
  inTurn(async (control) => {
    const cells = [["Zone", ...axisNames.slice(0, 2)], ...points.map(({ x, y }) => [null, x, y])];
    await checked({ sheet: "", row: 0, column: 0, rowCount: cells.length, columnCount: 3 }, cells, control);
    const area = await writeBoundarySheet(workbook(), cells, control);
    takeBoundary({ area, grows: true, mayEdit: true, ...landmarksOf(cells) });
    setMode("vertices");
  });
