import { rollups } from "d3-array";
import { pluralise } from "../../cells/wording";
import { columnOf, localAddress, rowAfter, within } from "../../workbook/address";
import { cellStyles, ROW_PIXELS, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { layOutProse } from "../layout/prose";
import type { ClassMarks, MarkedPaper } from "./mark-class";
import type { Verdict } from "./mark-paper";

const verdicts: Record<Verdict, { text: string; fill: string }> = {
  right: { text: "Right", fill: "#dff6dd" },
  follows: { text: "Right, follows", fill: "#eff9e3" },
  wrong: { text: "Wrong", fill: "#fde0e1" },
  unfinished: { text: "Unfinished", fill: "#fdf0d5" },
  blank: { text: "Blank", fill: "#f0f0f0" },
  check: { text: "Check", fill: "#ffe066" },
};

const LEGEND =
  "“Right” earns a mark. So does “Right, follows”: the step follows rightly from the student’s own wrong numbers.\n" +
  "“Check” needs your eye, and earns none yet. Type Right or Wrong over any verdict, and the total follows.\n" +
  "The remarks, to the right of the last step, name each student’s slips and say what is odd about a file.";

const FIRST_STEP_COLUMN = 2;
const [REMARK_PIXELS, REMARK_CHARACTERS] = [460, 68];
const [MAX_REMARK_LENGTH, MAX_ROW_LINES] = [4000, 20];

interface Line {
  name: string;
  paper?: MarkedPaper;
  remarks: string[];
}

/** One remark for each step, or for several that share it. */
function stepRemarks({ marks }: MarkedPaper, stepNames: string[]): string[] {
  const remarked = marks.flatMap(({ remark }, step) => (remark ? { remark, name: stepNames[step] } : []));
  return rollups(
    remarked,
    (steps) => steps.map(({ name }) => name).join(", "),
    ({ remark }) => remark,
  ).map(([remark, names]) => `${names}: ${remark}`);
}

const countRight = (cells: Area): Entry => ({
  formula: `=SUMPRODUCT(${[verdicts.right, verdicts.follows].map(({ text }) => `(${localAddress(cells)}="${text}")`).join("+")})`,
});

/** Returns the area of the verdicts. */
function layOutLines(draft: SheetDraft, row: number, lines: Line[], stepNames: string[]): Area {
  const marks = draft.area(row + 1, FIRST_STEP_COLUMN, lines.length, stepNames.length);
  const remarks = lines.map(({ paper, remarks: own }) =>
    [...(paper ? [...stepRemarks(paper, stepNames), ...paper.remarks] : []), ...own]
      .join(" ")
      .slice(0, MAX_REMARK_LENGTH),
  );
  const table = draft.put(row, 0, [
    ["Student", `Total, of ${stepNames.length}`, ...stepNames, "Remarks", "File"],
    ...lines.map(({ name, paper }, index) => [
      name,
      paper ? countRight(within(marks, index, 0, 1, stepNames.length)) : null,
      ...stepNames.map((_, step) => (paper ? verdicts[paper.marks[step].verdict].text : null)),
      remarks[index] || null,
      paper?.source ?? null,
    ]),
  ]);
  draft.format({ ...table, rowCount: 1 }, { ...cellStyles.header, wrap: true, rowHeight: 2 * ROW_PIXELS });
  draft.format(within(table, 0, 1, table.rowCount, 1 + stepNames.length), { align: "center" });
  draft.format(columnOf(table, 1), { bold: true });
  draft.format(within(marks, -1, 0, table.rowCount, stepNames.length), { fontSize: 9 });
  const remarkCells = draft.format(within(marks, 0, stepNames.length, lines.length), { wrap: true });
  lines.forEach(({ paper }, index) => {
    const height = Math.min(MAX_ROW_LINES, Math.ceil(remarks[index].length / REMARK_CHARACTERS));
    if (height > 1) draft.format(within(remarkCells, index, 0), { rowHeight: height * ROW_PIXELS });
    // A run of like verdicts takes one format, since Excel is slow with many.
    for (let step = 0, start = 0; paper && step < stepNames.length; step++) {
      const { verdict } = paper.marks[step];
      if (paper.marks[step + 1]?.verdict === verdict) continue;
      draft.format(within(marks, index, start, 1, step + 1 - start), {
        fill: verdicts[verdict].fill,
        color: "#242424",
      });
      start = step + 1;
    }
  });
  return marks;
}

/** Returns the next free row. */
function layOutList(draft: SheetDraft, row: number, heading: string, rows: Entry[][]): number {
  if (rows.length === 0) return row;
  draft.cell(row, 0, heading, cellStyles.heading);
  return rowAfter(draft.put(row + 1, 0, rows)) + 1;
}

/** A sentence or two on how the marking went. */
export function summaryOf({ students, unmarked }: ClassMarks): string {
  const marked = students.filter(({ papers }) => papers.length === 1);
  const doubtful = students.filter(
    ({ papers }) => papers.length > 1 || papers[0]?.marks.some(({ verdict }) => verdict === "check"),
  );
  return [
    `Marked: ${marked.length} of ${pluralise(students.length, "student")}.`,
    ...(doubtful.length > 0 ? [`To check by eye: ${pluralise(doubtful.length, "student")}.`] : []),
    ...(unmarked.length > 0 ? [`Not marked: ${pluralise(unmarked.length, "file")}, listed under the marks.`] : []),
  ].join(" ");
}

/** A row for each student of the key, in its order; then whatever needs the teacher. */
export function layOutMarks(draft: SheetDraft, classMarks: ClassMarks): void {
  const { set, stepNames, students, unmarked } = classMarks;
  draft.cell(0, 0, `Marks for class set ${set}`, cellStyles.title);
  draft.cell(1, 0, summaryOf(classMarks));
  const top = layOutProse(draft, 2, LEGEND, cellStyles.note) + 1;
  const lines = students.map(({ name, papers, remarks }): Line => {
    if (papers.length <= 1) return { name, paper: papers[0], remarks };
    return { name, remarks: [`There are ${papers.length} versions, which are marked below. Choose one.`, ...remarks] };
  });
  const marks = layOutLines(draft, top, lines, stepNames);
  const counts = stepNames.map((_, step) => countRight(columnOf(marks, step)));
  const foot = draft.put(rowAfter(marks), 0, [["Right, in all", null, ...counts]], {
    ...cellStyles.note,
    align: "center",
  });
  draft.format(within(foot, 0, 0), { align: "left" });

  let row = rowAfter(foot) + 1;
  const versions = students.flatMap(({ name, papers }) =>
    papers.length > 1 ? papers.map((paper) => ({ name, paper, remarks: [] })) : [],
  );
  if (versions.length > 0) {
    draft.cell(row, 0, "Students with several versions", cellStyles.heading);
    row = rowAfter(layOutLines(draft, row + 1, versions, stepNames)) + 1;
  }
  row = layOutList(
    draft,
    row,
    "Files that were not marked",
    unmarked.map(({ file, reason }) => [`${file}: ${reason}`]),
  );
  const slips = lines.flatMap(({ paper }) => [...new Set(paper?.marks.flatMap(({ slip }) => slip ?? []))]);
  const tally = rollups(
    slips,
    ({ length }) => length,
    (slip) => slip,
  ).sort((a, b) => b[1] - a[1]);
  layOutList(
    draft,
    row,
    "Slips in the class",
    tally.map(([slip, count]) => [`${slip}: ${pluralise(count, "student")}`]),
  );
  const stepPixels = stepNames.map((name) => (name === "Semivariances" ? 100 : 82));
  draft.widths(0, [160, 56, ...stepPixels, REMARK_PIXELS, 240]);
}
