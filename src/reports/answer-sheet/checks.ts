import { localAddress, within } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { absolute, type Step, type ToleranceScale } from "./steps";

/** Three significant figures pass. */
export const TOLERANCE = 0.005;

/** Relative to the answer, plus a small floor from its row for answers that are 0 apart from round-off. */
const ownSize: ToleranceScale = (right) => `(ABS(${right})+SUMPRODUCT(ABS(${right}))/10^7)`;

/** Passes the right answer rounded to three or four figures, and gives any other the verdict `otherwise`. */
function unlessRounded(given: string, right: string, allowed: string, otherwise: string): string {
  const roundedTo = (figures: number) =>
    `ABS(${given}-ROUND(${right},${figures - 1}-INT(LOG10(ABS(${right})))))<=ABS(${right})/10^12`;
  // Rounding is no excuse if it takes away all the digits in which the samples differ.
  const isRounded = `IFERROR(AND(OR(${roundedTo(3)},${roundedTo(4)}),ABS(${given}-${right})<=10*${allowed}),FALSE)`;
  return `IF(${isRounded},"✓ Right",${otherwise})`;
}

/**
 * The verdict on one number that other methods come close to. Being within the tolerance is not enough: it must also
 * be nearer to the right answer than to theirs.
 */
function verdictAmong(given: string, right: string, allowed: string, others: Area): string {
  const error = `ABS(${given}-${right})`;
  const isNearest = `SUMPRODUCT(1*(ABS(${given}-${absolute(others)})<${error}-${allowed}/100))=0`;
  return `IF(${error}<=${allowed},IF(${isNearest},"✓ Right","✗ Check method"),"✗ Wrong")`;
}

function verdictOnRow(given: string, right: string, allowed: string, width: number): string {
  const wrong = `SUMPRODUCT(1*(ABS(${given}-${right})>${allowed}))`;
  return `IF(${wrong}=0,"✓ Right",${width > 1 ? `"✗ "&${wrong}&" wrong"` : '"✗ Wrong"'})`;
}

export interface Marking {
  tolerance: Area;
  fault: Area;
  /** By the name of a row: the results of wrong methods, which that row must tell from the right one. */
  wrongResults: Record<string, Area>;
}

/** For each row of a student's step, a formula that says how it compares with the same row of the key. */
export function checksOf(step: Step, key: Step, { tolerance, fault, wrongResults }: Marking): { formula: string }[][] {
  const width = step.area.columnCount;
  return step.rows.map((name, row) => {
    const [given, right] = [step, key].map(({ area }) => localAddress(within(area, row, 0, 1, width)));
    const allowed = `${absolute(tolerance)}*${(key.toleranceScales?.[row] ?? ownSize)(right, key.area)}`;
    const others = wrongResults[name];
    const strict = others ? verdictAmong(given, right, allowed, others) : verdictOnRow(given, right, allowed, width);
    const verdict = width === 1 ? unlessRounded(given, right, allowed, strict) : strict;
    const incomplete = width > 1 ? `Needs ${width} numbers` : "Needs a number";
    const ifValid = `IF(${absolute(fault)}="",${verdict},"Correct the inputs")`;
    return [{ formula: `=IF(COUNTA(${given})=0,"To do",IF(COUNT(${given})<${width},"${incomplete}",${ifValid}))` }];
  });
}
