import equal from "fast-deep-equal";
import type { Settings } from "../../analysis/settings";
import { recordedTransform } from "../../analysis/transform";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { modelTable } from "../../cells/models/model-writer";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import { messageOf, Refusal } from "../../core/refusal";
import { modelCells, type ModelCell } from "../../reports/results-sheet/model-cells";
import { addressLabel, within } from "../../workbook/address";
import type { CellValue, Workbook } from "../../workbook/workbook";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { setModel } from "./model-history";
import { automatically } from "./persistence";
import { currentSettings, setSettings, usePane } from "./store";

type Link = NonNullable<Settings["link"]>;

function unlink({ area }: Link, why: string): void {
  automatically(() => setSettings({ link: null }));
  notify("info", `The pane no longer follows the model in ${addressLabel(area)}: ${why}.`);
}

/** Takes a model that the user has typed into the cells. */
function adopt(typed: Model): void {
  const { model, locks } = currentSettings();
  if (model && equal(modelTable(model), modelTable(typed))) return;
  automatically(() => setModel(typed, model?.length === typed.length ? locks : []));
}

/** A host may keep only 15 figures of a number that is written to it. */
const sameCell = (a: CellValue, b: CellValue): boolean =>
  typeof a === "number" && typeof b === "number" ? Math.abs(a - b) <= 1e-14 * Math.abs(a) : equal(a, b);

/** The table's Lambda and Shift say what the sheet's formulas krige, so the pane takes them too. */
function followTypedTransform(chosenTransform: Transform | undefined): void {
  if (!chosenTransform)
    throw new Refusal("Its Lambda is missing, which says how the values are transformed. Restore it.");
  const before = currentSettings().data.chosenTransform;
  if (before && sameCell(before.lambda, chosenTransform.lambda) && sameCell(before.shift, chosenTransform.shift))
    return;
  // The earlier models are on another scale.
  usePane.setState({ fitted: null, undo: [], redo: [] });
  automatically(() => setSettings({ pinned: null, data: { ...currentSettings().data, chosenTransform } }));
}

const sameCells = (one: CellValue[][], other: CellValue[][]): boolean =>
  one.every((line, row) => line.every((cell, column) => sameCell(cell, other[row][column])));

/** Writes only the cells that differ, so that a formula in any other cell stays. */
async function writeChanges(
  workbook: Workbook,
  { area }: Link,
  cells: CellValue[][],
  wanted: ModelCell[][],
): Promise<void> {
  const changed = wanted.flatMap((line, row) =>
    line.flatMap((cell, column) => (sameCell(cell, cells[row + 1][column]) ? [] : [{ row, column }])),
  );
  if (changed.length === 0) return;
  const isOneBlock = cells.slice(1).some((line, row) => line[0] !== wanted[row][0]);
  // When structures are added or removed, the table is written at once, so that no formula sees half of the change.
  if (isOneBlock) return workbook.write(within(area, 1, 0, wanted.length, area.columnCount), wanted);
  await Promise.all(
    changed.map(({ row, column }) => workbook.write(within(area, row + 1, column), [[wanted[row][column]]])),
  );
}

/** Keeps the pane's model and the linked cells in step. Where both have changed, the cells win. */
export function followModelCells(workbook: Workbook): void {
  let seen: { link: Link; cells: CellValue[][] } | null = null;

  const reconcile = async (link: Link) => {
    if (!(await workbook.sheetNames()).includes(link.area.sheet)) return unlink(link, "its sheet is gone");
    const cells = await workbook.read(link.area);
    if (link !== currentSettings().link || usePane.getState().dragStart) return;
    if (!equal(cells[0], link.headers)) return unlink(link, "its header row has moved or changed");

    const isEdited = seen?.link !== link || !sameCells(cells, seen.cells);
    seen = { link, cells };
    // This throws for cells that hold no model, which are then left as the user typed them.
    const { model: typed, transform } = readModelAndTransform(cells);
    if (recordedTransform(currentSettings())) followTypedTransform(transform);
    const { model } = currentSettings();
    if (isEdited || !model) return adopt(typed);
    if (equal(modelTable(model), modelTable(typed))) return;
    const wanted = modelCells(model, link.headers, link.area.rowCount - 1, recordedTransform(currentSettings()));
    if (!wanted) return unlink(link, "this model doesn't fit in that table. Write a new sheet for it");
    await writeChanges(workbook, link, cells, wanted);
    // Not read back: that would take a cell typed just after the write for the pane's own.
    seen = { link, cells: [cells[0], ...wanted] };
  };

  const follow = debounced(60, async () => {
    const { link } = currentSettings();
    const linkError = link && (await reconcile(link).then(() => null, messageOf));
    usePane.setState({ linkError });
  });

  usePane.subscribe(({ settings, dragStart }, before) => {
    const isNew = settings.model !== before.settings.model || before.dragStart !== null;
    if (settings.link !== before.settings.link || (settings.link && isNew && !dragStart)) follow();
  });
  workbook.onChange((sheet) => {
    const { link } = currentSettings();
    if (link && (sheet === null || sheet === link.area.sheet)) follow();
  });
  follow();
}
