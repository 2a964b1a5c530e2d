import { isIsotropic } from "../../core/models/anisotropy";
import { nuggetOf } from "../../core/models/evaluate";
import { belowHeader, columnOf, reference, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { curvesIn, supportedTypes, TYPE_LIST, type Exercise } from "./exercise";

/** Where the yellow cells are. */
export interface Inputs {
  /** A row for each sample, and a last one for the target. */
  coordinates: Area;
  values: Area;
  /** The partial sills, the nugget's first. */
  sills: Area;
  /** For each structure but the nugget: its type, partial sill and range, then any minor range and azimuth. */
  structures: Area[];
  mean: Area | null;
  /** The first free row. */
  end: number;
}

export const columnHeader = { ...cellStyles.header, align: "right" } as const;

function layOutTable(draft: SheetDraft, row: number, title: string, rows: Entry[][]): Area {
  draft.cell(row, 0, title, cellStyles.heading);
  const table = draft.put(row + 1, 0, rows);
  draft.format({ ...table, rowCount: 1 }, columnHeader);
  draft.format(within(table, 0, 0), { align: "left" });
  return belowHeader(table);
}

function layOutModel(draft: SheetDraft, row: number, { model }: Exercise): Area {
  const width = model.every(isIsotropic) ? 3 : 5;
  const rows = [
    ["Type", "Partial sill", "Range", "Minor range", "Azimuth"],
    ["nugget", nuggetOf(model)],
    ...curvesIn(model).map(({ type, sill, range, minor = range, azimuth = 0 }) => [type, sill, range, minor, azimuth]),
  ].map((cells) => cells.slice(0, width));
  const table = layOutTable(draft, row, "Variogram model", rows);
  draft.format(within(table, 0, 1), cellStyles.input);
  if (table.rowCount > 1) draft.format(belowHeader(table), cellStyles.input);
  return table;
}

export function layOutInputs(draft: SheetDraft, row: number, exercise: Exercise): Inputs {
  const { headers, samples, target } = exercise;
  const table = layOutTable(draft, row, "Samples and target", [
    ["Point", ...headers],
    ...samples.map(({ name, coordinates, value }) => [name, ...coordinates, value]),
    ["Target", ...target],
  ]);
  const coordinates = draft.format(within(table, 0, 1, table.rowCount, target.length), cellStyles.input);
  const values = draft.format(within(table, 0, 1 + target.length, samples.length), cellStyles.input);
  const model = layOutModel(draft, rowAfter(table) + 1, exercise);
  const structures = curvesIn(exercise.model).map((_, index) => within(model, 1 + index, 0, 1, model.columnCount));
  const inputs = { coordinates, values, sills: columnOf(model, 1), structures, mean: null, end: rowAfter(model) + 1 };
  if (exercise.mean === null) return inputs;
  const line = draft.put(inputs.end, 0, [["Known mean", exercise.mean]]);
  return { ...inputs, mean: draft.format(within(line, 0, 1), cellStyles.input), end: inputs.end + 2 };
}

/** A formula that names the first invalid input, or is empty. Without it, a cleared cell would silently count as 0. */
export function inputCheck(inputs: Inputs, distances: Area): { formula: string } {
  const { coordinates, values, sills, structures, mean } = inputs;
  const at = (area: Area) => reference(area, area.sheet);
  const types = structures.map((row) => at(within(row, 0, 0)));
  const shapes = structures.map((row) => within(row, 0, 2, 1, row.columnCount - 2));
  const ranges = shapes.map((shape) => at({ ...shape, columnCount: Math.min(2, shape.columnCount) }));
  const numbers = [coordinates, values, sills, ...shapes, ...(mean ? [mean] : [])];
  const count = numbers.reduce((sum, area) => sum + area.rowCount * area.columnCount, 0);
  const between = at({ ...distances, columnCount: distances.rowCount });
  const isUnknown = (cell: string) => `AND(${supportedTypes.map(({ type }) => `${cell}<>"${type}"`).join(",")})`;
  const withoutSill = mean ? supportedTypes.filter(({ bounded }) => !bounded) : [];
  const faults: [conditions: string[], message: string][] = [
    [[`COUNT(${numbers.map(at).join(",")})<${count}`], "A yellow cell is empty or holds text. Enter a number."],
    [types.map(isUnknown), `A type must be ${TYPE_LIST}.`],
    ...withoutSill.map(({ type }): [string[], string] => [
      types.map((cell) => `${cell}="${type}"`),
      `Simple kriging needs a sill, and the ${type} type has none.`,
    ]),
    [[`MIN(${at(sills)})<0`, `SUM(${at(sills)})=0`], "No partial sill can be negative, and one must be above 0."],
    [ranges.map((range) => `MIN(${range})<=0`), "A range must be above 0."],
    [[`COUNTIF(${between},0)>${distances.rowCount}`], "Two samples are at one place. Move one of them."],
  ];
  const nested = faults.reduceRight((otherwise, [conditions, message]) => {
    if (conditions.length === 0) return otherwise;
    return `IF(${conditions.length > 1 ? `OR(${conditions.join(",")})` : conditions[0]},"${message}",${otherwise})`;
  }, '""');
  return { formula: `=${nested}` };
}
