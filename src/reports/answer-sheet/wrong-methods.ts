import { within } from "../../workbook/address";
import type { SheetDraft } from "../../workbook/draft";
import type { Area } from "../../workbook/workbook";
import type { Inputs } from "./inputs";
import { sillOf } from "./matrices";
import { absolute, lastColumn, withoutLastColumn } from "./steps";

/** Columns of the results that a student gets by a method other than the one asked for. */
export interface WrongResults {
  estimates: Area;
  variances: Area;
  deviations: Area;
}

/** Where the key has what the other methods start from. */
export interface KeyAreas {
  distances: Area;
  semivariances: Area;
}

/**
 * Works the exercise by the methods that students mistake for the right one, from `corner` down. The right one is
 * among them, which does no harm: an answer fails only for being nearer to another than to the key's.
 */
export function layOutWrongMethods(draft: SheetDraft, corner: Area, inputs: Inputs, key: KeyAreas): WrongResults {
  const count = inputs.values.rowCount;
  const [values, sill] = [absolute(inputs.values), sillOf(inputs)];
  const distances = absolute(lastColumn(key.distances));
  const toTarget = `(${sill}-${absolute(lastColumn(key.semivariances))})`;
  const inverse = `MINVERSE(${sill}-${absolute(withoutLastColumn(key.semivariances))})`;

  // Simple kriging's weights, and the weights of the kriged mean before they are scaled to sum to one.
  draft.put(corner.row, corner.column, [
    [{ formula: `=MMULT(${inverse},${toTarget})` }, { formula: `=MMULT(${inverse},0*${toTarget}+1)` }],
  ]);
  const [weights, ofMean] = [0, 1].map((column) => absolute(within(corner, 0, column, count)));
  const weighted = `SUMPRODUCT(${weights},${values})`;
  const rest = `(1-SUM(${weights}))`;
  const simpleVariance = `${sill}-SUMPRODUCT(${weights},${toTarget})`;
  const inverseDistance = (power: number) =>
    `SUMPRODUCT(${values}/${distances}^${power})/SUMPRODUCT(1/${distances}^${power})`;

  const estimates = {
    "ordinary kriging": `${weighted}+${rest}*SUMPRODUCT(${ofMean},${values})/SUM(${ofMean})`,
    "simple kriging about the samples' mean": `${weighted}+${rest}*AVERAGE(${values})`,
    "simple kriging with the mean forgotten": weighted,
    "simple kriging's weights scaled to sum to one": `${weighted}/SUM(${weights})`,
    "the samples' mean": `AVERAGE(${values})`,
    "the nearest sample": `INDEX(${values},MATCH(MIN(${distances}),${distances},0))`,
    "inverse distance": inverseDistance(1),
    "inverse distance squared": inverseDistance(2),
  };
  const multiplier = `${rest}/SUM(${ofMean})`;
  const ordinaryVariance = `${simpleVariance}+${rest}*${multiplier}`;
  const variances = {
    "simple kriging": simpleVariance,
    "ordinary kriging": ordinaryVariance,
    "ordinary kriging without μ": `${ordinaryVariance}-${multiplier}`,
    "ordinary kriging with μ's sign reversed": `${ordinaryVariance}-2*${multiplier}`,
  };
  // A method that has no result here, such as inverse distance at a sample, is put far from every answer.
  const put = (column: number, formulas: string[]) =>
    draft.put(
      corner.row,
      corner.column + column,
      formulas.map((formula) => [{ formula: `=IFERROR(${formula},1E+100)` }]),
    );
  return {
    estimates: put(2, Object.values(estimates)),
    variances: put(3, Object.values(variances)),
    deviations: put(
      4,
      Object.values(variances).map((variance) => `SQRT(${variance})`),
    ),
  };
}
