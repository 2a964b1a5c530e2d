import { roundTo } from "../../core/math/numbers";
import { nullIfRefused, Refusal } from "../../core/refusal";
import { within } from "../../workbook/address";
import { joinedArea } from "../../workbook/formula";
import type { Expression } from "../../workbook/parse-formula";
import type { CellValue, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { mapJob, targetNodes } from "../map/maps";
import type { Nodes } from "../map/nodes";
import type { Settings } from "../settings";
import type { ModelledSetup } from "../setup";
import { areaIn, argumentsOf } from "./arguments";
import type { FoundSheet } from "./find-sheets";
import { parseCell, type SheetCall } from "./sheet-calls";

// A map that isn't KRIGGRID's takes a list of nodes, which are plain numbers. So its grid's settings are those, among
// the few that could have given such a list, that do give it.

type Grid = Partial<Settings["map"]>;
type Axes = Pick<Nodes, "x" | "y">;

const numberIn = (expression: Expression | null) => (expression?.kind === "constant" ? Number(expression.value) : NaN);
const numbersIn = (cells: CellValue[][]) => cells.flat().map((cell) => (typeof cell === "number" ? cell : NaN));

/** The axes along the edges of the map in colour, and the column of the call's result that it shows, from 1. */
async function colouredMap(workbook: Workbook, { formulas }: FoundSheet, { cell: result }: SheetCall) {
  for (const formula of formulas.filter((each) => /^=INDEX\(.*SEQUENCE\(/i.test(each.formula))) {
    const [list, sequence, shown] = argumentsOf("INDEX", parseCell(formula));
    const area = areaIn(list);
    if (area?.row !== result.row || area.column !== result.column) continue;
    const [rows, columns] = argumentsOf("SEQUENCE", sequence).map(numberIn);
    if (rows * columns !== area.rowCount || formula.cell.row === 0 || formula.cell.column === 0) continue;
    const x = numbersIn(await workbook.read(within(formula.cell, -1, 0, 1, columns)));
    const y = numbersIn(await workbook.read(within(formula.cell, 0, -1, rows, 1)));
    return { x, y, shown: numberIn(shown) };
  }
  return null;
}

/** The grids that may have these axes, the simplest first. */
function gridsFor({ x, y }: Axes, isTransect: boolean): Grid[] {
  const [xmin, xmax, ymin, ymax] = [x[0], x[x.length - 1], y[y.length - 1], y[0]];
  const limits = isTransect ? { xmin, xmax } : { xmin, xmax, ymin, ymax };
  const sizes = [{ cells: Math.max(x.length, y.length) }, { step: roundTo((xmax - xmin) / (x.length - 1), 10) }];
  return [...sizes, { ...sizes[1], ...limits }, { ...sizes[0], ...limits }];
}

function haveSameAxes(one: Axes, other: Axes): boolean {
  const same = (a: number[], b: number[]) =>
    a.length === b.length &&
    a.every((each, index) => Math.abs(each - b[index]) <= 1e-8 * Math.abs(a[0] - a[a.length - 1]));
  return same(one.x, other.x) && same(one.y, other.y);
}

/** The settings with the grid, the clipping and the realisation of a map whose call takes a list of nodes. */
export async function withNodeGrid(
  workbook: Workbook,
  sheet: FoundSheet,
  call: SheetCall,
  setup: ModelledSetup,
  control: Control,
): Promise<{ settings: Settings; isClippingKnown: boolean }> {
  const { settings, samples, boundary } = setup;
  const list = call.columns.targets && joinedArea(call.columns.targets);
  const targets = list ? await workbook.read(list) : [];
  const isTransect = samples.dimensions === 1;
  const axes = isTransect ? { x: numbersIn(targets), y: [0], shown: 1 } : await colouredMap(workbook, sheet, call);
  const level = targets.find(([x]) => x !== null)?.[2];

  const firstThatGives = async (grids: Grid[], isRight: (nodes: Nodes) => boolean) => {
    for (const grid of grids) {
      const job = mapJob(setup, grid);
      const nodes = await (job.layout && targetNodes(job, job.layout, control).catch(nullIfRefused));
      if (nodes && isRight(nodes)) return grid;
    }
    return null;
  };
  const isGrid = axes && axes.x.length > 1 && [...axes.x, ...axes.y].every(Number.isFinite);
  const grid = isGrid && (await firstThatGives(gridsFor(axes, isTransect), (nodes) => haveSameAxes(nodes, axes)));
  if (!grid) throw new Refusal("Its nodes are not a grid that the pane makes.");

  const hasSameGaps = (nodes: Nodes) =>
    nodes.targets.every(([x], node) => (x === null) === (targets[node]?.[0] === null));
  const clippings = [grid, { ...grid, hull: true }, { ...grid, near: true }];
  // The boundary may have been edited since the nodes were listed, and the sheet's map doesn't follow it.
  const clipped = boundary ? grid : await firstThatGives(clippings, hasSameGaps);
  const map = { ...settings.map, ...(clipped ?? grid), z: typeof level === "number" ? level : null };
  const simulation = { ...settings.simulation, shown: axes.shown };
  return { settings: { ...settings, map, simulation }, isClippingKnown: clipped !== null };
}
