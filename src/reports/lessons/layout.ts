import { columnAfter, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { layOutProse } from "../layout/prose";
import type { Lesson, LessonBlock, LessonChart, LessonTable } from "./lesson";
import { areaOf, partOf, resolved, type PlacedTable } from "./references";

/** A colour scale that is light enough for black numbers to be legible on it. */
const SCALE: [string, string, string] = ["#ffffff", "#fdd0a2", "#fd8d3c"];
const answerLook = { italic: true, color: "#0e700e" };

const isChart = (block: LessonBlock): block is LessonChart => "chart" in block;

/** The rows and columns that a block takes, a table's title and header included. */
function sizeOf(block: LessonBlock): [number, number] {
  if (isChart(block)) return block.size;
  const { header, rows, size } = block;
  const [height, width] = size ?? [rows.length, Math.max(header?.length ?? 0, ...rows.map((row) => row.length))];
  return [height + (header ? 2 : 1), width];
}

/** Finds room for blocks side by side, with an empty column between them. */
function arrange(
  draft: SheetDraft,
  top: number,
  stacks: (LessonBlock | LessonBlock[])[],
): { block: LessonBlock; area: Area }[] {
  let column = 0;
  return stacks.flatMap((stack) => {
    let row = top;
    const placed = [stack].flat().map((block) => {
      const area = draft.area(row, column, ...sizeOf(block));
      row = rowAfter(area) + 1;
      return { block, area };
    });
    column = Math.max(...placed.map(({ area }) => columnAfter(area))) + 1;
    return placed;
  });
}

function placedAt(area: Area, { header }: LessonTable): PlacedTable {
  const above = header ? 2 : 1;
  return { body: within(area, above, 0, area.rowCount - above, area.columnCount), header: header ?? [] };
}

function layOutTable(
  draft: SheetDraft,
  area: Area,
  table: LessonTable,
  entry: (cell: LessonTable["rows"][0][0]) => Entry,
): void {
  const placed = placedAt(area, table);
  const { body } = placed;
  draft.cell(area.row, area.column, table.title, cellStyles.heading);
  if (table.header) draft.put(area.row + 1, area.column, [table.header.map((name) => name || null)]);
  draft.put(
    body.row,
    body.column,
    table.rows.map((row) => row.map(entry)),
  );
  const headers = table.headers.map((part) => partOf(placed, part));
  if (table.header) headers.push(within(area, 1, 0, 1, area.columnCount));
  for (const header of headers) draft.format(header, { ...cellStyles.header, align: "right" });
  for (const part of table.bold) draft.format(partOf(placed, part), { bold: true });
  table.rows[0].forEach((cell, column) => {
    const isLabel = typeof cell === "string" && !cell.startsWith("=");
    if (isLabel) draft.format(within(area, 1, column), { align: "left" });
  });
  for (const part of table.inputs) draft.format(partOf(placed, part), cellStyles.input);
  for (const [part, numberFormat] of Object.entries(table.formats))
    draft.format(partOf(placed, part), { numberFormat });
  if (table.colored !== undefined) draft.colorScale(partOf(placed, table.colored), SCALE);
}

function layOutChart(
  draft: SheetDraft,
  over: Area,
  { chart, axes, limits, series }: LessonChart,
  tables: Map<string, PlacedTable>,
): void {
  draft.chart({
    title: chart,
    xTitle: axes[0],
    yTitle: axes[1],
    series: series.map((each) => ({ ...each, x: areaOf(tables, each.x), y: areaOf(tables, each.y) })),
    limits,
    over,
  });
}

/** The title, the introduction and the questions. Returns the first free row. */
function layOutOpening(draft: SheetDraft, lesson: Lesson, withAnswers: boolean): number {
  draft.cell(0, 0, lesson.title, cellStyles.title);
  let row = layOutProse(draft, 1, lesson.introduction) + 1;
  draft.cell(row++, 0, "Questions", cellStyles.heading);
  for (const [index, { question, answer }] of lesson.questions.entries()) {
    row = layOutProse(draft, row, `${index + 1}. ${question}`);
    if (withAnswers) row = layOutProse(draft, row, `Answer: ${answer}`, answerLook);
  }
  return row + 1;
}

/** Lays out a lesson, and returns where its named tables are. */
export function layOutLesson(
  draft: SheetDraft,
  lesson: Lesson,
  options: { withAnswers: boolean; functionPrefix: string },
): Map<string, PlacedTable> {
  let row = layOutOpening(draft, lesson, options.withAnswers);
  const blocks = lesson.parts.flatMap((part) => {
    const arranged = typeof part === "string" ? [] : arrange(draft, row, part);
    row =
      1 +
      (typeof part === "string"
        ? layOutProse(draft, row, part, cellStyles.note)
        : Math.max(...arranged.map(({ area }) => rowAfter(area))));
    return arranged;
  });
  // Every table has its place before any formula is written, since a formula may look further down.
  const tables = new Map<string, PlacedTable>();
  for (const { block, area } of blocks)
    if (!isChart(block) && block.name) tables.set(block.name, placedAt(area, block));
  const entry = (cell: LessonTable["rows"][0][0]): Entry =>
    typeof cell === "string" && cell.startsWith("=")
      ? { formula: resolved(cell, tables, options.functionPrefix) }
      : cell;
  const { widths } = lesson;
  const columnCount = Math.max(1, ...blocks.map(({ area }) => columnAfter(area)));
  draft.widths(
    0,
    Array.from({ length: columnCount }, (_, column) => widths[Math.min(column, widths.length - 1)]),
  );
  draft.hideGridlines();
  for (const { block, area } of blocks) {
    if (isChart(block)) layOutChart(draft, area, block, tables);
    else layOutTable(draft, area, block, entry);
  }
  return tables;
}
