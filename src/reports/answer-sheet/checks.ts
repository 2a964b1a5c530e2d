import { localAddress, within } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { absolute, type Step, type ToleranceScale } from "./steps";

/** Three significant figures pass. */
export const TOLERANCE = 0.005;

/** Relative to the answer, plus a small floor from its row for answers that are 0 apart from round-off. */
const ownSize: ToleranceScale = (right) => `(ABS(${right})+SUMPRODUCT(ABS(${right}))/10^7)`;

/** For each row of a student's step, a formula that says how it compares with the same row of the key. */
export function checksOf(step: Step, key: Area, tolerance: Area, fault: Area): { formula: string }[][] {
  const width = step.area.columnCount;
  return step.rows.map((_, row) => {
    const [given, right] = [step.area, key].map((area) => localAddress(within(area, row, 0, 1, width)));
    const allowed = `${absolute(tolerance)}*${(step.toleranceScales?.[row] ?? ownSize)(right)}`;
    const wrong = `SUMPRODUCT(1*(ABS(${given}-${right})>${allowed}))`;
    const verdict = `IF(${wrong}=0,"✓ Right",${width > 1 ? `"✗ "&${wrong}&" wrong"` : '"✗ Wrong"'})`;
    const incomplete = width > 1 ? `Needs ${width} numbers` : "Needs a number";
    const ifValid = `IF(${absolute(fault)}="",${verdict},"Correct the inputs")`;
    return [{ formula: `=IF(COUNTA(${given})=0,"To do",IF(COUNT(${given})<${width},"${incomplete}",${ifValid}))` }];
  });
}
