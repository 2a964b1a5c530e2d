import { range } from "d3-array";
import { pluralise } from "../../cells/wording";
import { columnOf, within } from "../../workbook/address";
import type { Entry } from "../../workbook/workbook";
import { run } from "../../workers/jobs";
import { poolState } from "../../workers/pool";
import type { Expected, ScratchSheet } from "./scratch-sheet";

export interface Check {
  name: string;
  /** Throws if the check fails; otherwise says what it saw. */
  attempt(scratch: ScratchSheet): Promise<string>;
  /** What a failure means for the user. */
  consequence: string;
  /** Whether Krigsheet still gives right answers if it fails. */
  isOptional?: boolean;
  /** Whether it is skipped when Excel doesn't recognise our function names. */
  callsFunctions?: boolean;
}

const MODEL = "1 spherical(100)";

/** Kriges at the middle of three samples in a line. With that one skipped, the answer is the mean of the others. */
async function krigeMiddleSample(scratch: ScratchSheet, values: Entry[], expected: Expected) {
  const samples = await scratch.put([["x", "value"], ...values.map((value, index) => [10 + 10 * index, value])]);
  return scratch.expect(scratch.call("OKRIGE", columnOf(samples, 0), columnOf(samples, 1), 20, MODEL), [[expected]]);
}

/** Checks a range of this many cells. A line fitted to x² passes through its mean only if every row arrives. */
function sizeCheck(name: string, cells: number, rest: Pick<Check, "consequence" | "isOptional">): Check {
  const count = cells / 2;
  return {
    name,
    ...rest,
    callsFunctions: true,
    async attempt(scratch) {
      const samples = await scratch.put(range(1, count + 1).map((x) => [x, x * x]));
      const formula = scratch.call("TRENDSURFACE", columnOf(samples, 0), columnOf(samples, 1), (count + 1) / 2);
      await scratch.expect(formula, [[((count + 1) * (2 * count + 1)) / 6]]);
      return `A formula took ${pluralise(cells, "cell")}.`;
    },
  };
}

export const namesCheck: Check = {
  name: "Function names",
  consequence: "Formulas don't reach Krigsheet. Restart Excel; if that doesn't help, install it with a namespace.",
  async attempt(scratch) {
    await scratch.expect(scratch.call("MODELGAMMA", 5, "1 linear(10)"), [[0.5]]);
    const prefix = scratch.workbook.functionPrefix;
    return prefix
      ? `Names work with the namespace ${prefix.slice(0, -1)}, so bare ones were not tried.`
      : "Bare names work.";
  },
};

export const checks: Check[] = [
  namesCheck,
  {
    name: "Known answer",
    callsFunctions: true,
    consequence: "Don't rely on results from this Excel.",
    async attempt(scratch) {
      const samples = await scratch.put([
        [61, 139, 477],
        [63, 140, 696],
        [64, 129, 227],
        [68, 128, 646],
        [71, 140, 606],
        [73, 141, 791],
        [75, 128, 783],
      ]);
      const [coords, target] = [within(samples, 0, 0, 7, 2), await scratch.put([[65, 137]])];
      const formula = scratch.call(
        "OKRIGE",
        coords,
        columnOf(samples, 2),
        target,
        "10 exp(10)",
        "output=estimate variance",
      );
      // The seven-point example of Isaaks and Srivastava's textbook.
      await scratch.expect(formula, [[592.728942789743, 8.95605278865636]]);
      return "Seven samples give 592.7, with variance 8.96.";
    },
  },
  {
    name: "Blank cells",
    callsFunctions: true,
    consequence:
      "If it got 0, this Excel sends blank cells as 0, so in a formula that you type, a sample with no value counts as 0. Update Excel, or type NA in every blank.",
    async attempt(scratch) {
      await krigeMiddleSample(scratch, [1, null, 3], 2);
      await krigeMiddleSample(scratch, [1, 0, 3], 0);
      return "A blank is skipped, and a 0 is kept.";
    },
  },
  {
    name: "Blanks in the pane's formulas",
    callsFunctions: true,
    consequence: "On the Sheet page, write values instead of formulas.",
    async attempt(scratch) {
      const samples = await scratch.put([
        [10, 0],
        [20, null],
        [30, 4],
      ]);
      const formula = scratch.callAsThePane("OKRIGE", columnOf(samples, 0), columnOf(samples, 1), 20, MODEL);
      await scratch.expect(formula, [[2]]);
      return "They skip a blank, and keep a 0.";
    },
  },
  {
    name: "Text cells",
    callsFunctions: true,
    consequence: "Give the functions ranges of numbers only.",
    async attempt(scratch) {
      await krigeMiddleSample(scratch, ["1,5", "NA", " 2.5"], 2);
      return "NA is skipped, and numbers stored as text are read.";
    },
  },
  {
    name: "Error cells",
    callsFunctions: true,
    consequence: "Clear the error cells in your data.",
    async attempt(scratch) {
      await krigeMiddleSample(scratch, [1, { formula: "=NA()" }, 3], 2);
      await krigeMiddleSample(scratch, [1, { formula: "=SQRT(-1)" }, 3], { error: "#VALUE!" });
      return "#N/A is skipped, and other errors are refused.";
    },
  },
  {
    name: "Error inside a spill",
    callsFunctions: true,
    consequence: "One target that can't be estimated may spoil the whole result.",
    async attempt(scratch) {
      const cells = await scratch.put([
        [10, 1, 10],
        [20, 2, 900],
        [30, 3, 30],
      ]);
      const [coords, values, targets] = range(3).map((column) => columnOf(cells, column));
      const formula = scratch.call("OKRIGE", coords, values, targets, MODEL, "radius=50");
      await scratch.expect(formula, [[1], [{ error: "#N/A" }], [3]]);
      return "One target gives #N/A, and its neighbours their numbers.";
    },
  },
  {
    name: "Error messages",
    callsFunctions: true,
    isOptional: true,
    consequence: "The Problems page may not say why a formula failed.",
    async attempt(scratch) {
      const { column } = await krigeMiddleSample(scratch, [1, "<0.5", 3], { error: "#VALUE!" });
      const problems = await scratch.workbook.problems();
      const problem = problems.find(({ cell }) => cell.sheet === scratch.sheet && cell.column === column);
      if (!problem?.message.includes("<0.5")) throw new Error("A refusal's message was not found from its cell.");
      return "A refusal's message reaches the Problems page.";
    },
  },
  {
    name: "Written text",
    consequence: "A text in a file that the pane opens could become a formula. Open files with Excel itself.",
    async attempt(scratch) {
      for (const text of ["=1+1", "007", "'a"]) await scratch.expect(text, [[text]]);
      return "Text that looks like a formula or a number stays text.";
    },
  },
  sizeCheck("Usual argument", 9_000, { consequence: "On the Sheet page, write values instead of formulas." }),
  sizeCheck("Large argument", 50_000, {
    isOptional: true,
    consequence: "Excel on the web may limit a formula's ranges. For large data, write values from the Sheet page.",
  }),
  {
    name: "Worker",
    isOptional: true,
    consequence: "Calculation shares the pane's thread, so a long one may make Excel restart the add-in.",
    async attempt({ control }) {
      await run("usesSimd", undefined, control);
      if (poolState().inThread) throw new Error("No Web Worker would start.");
      return "Calculation runs in the background.";
    },
  },
  {
    name: "SIMD",
    isOptional: true,
    consequence: "The results are the same, but large jobs take longer.",
    async attempt({ control }) {
      if (!(await run("usesSimd", undefined, control))) throw new Error("WebAssembly SIMD is not available.");
      return "The fast WebAssembly code is in use.";
    },
  },
];
