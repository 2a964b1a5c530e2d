import { localAddress, within } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { fixed, type Step, type ToleranceScale } from "./steps";

/** Three significant figures pass. */
export const TOLERANCE = 0.005;

/** Each number's own size, and a trace of its row's for the numbers that are 0 but for round-off. */
const ownSize: ToleranceScale = (right) => `(ABS(${right})+SUMPRODUCT(ABS(${right}))/10^7)`;

/** For each row of a student's step, a formula that says how it compares with the same row of the key. */
export function checksOf(step: Step, key: Area, tolerance: Area, fault: Area): { formula: string }[][] {
  const width = step.area.columnCount;
  return step.rows.map((_, row) => {
    const [given, right] = [step.area, key].map((area) => localAddress(within(area, row, 0, 1, width)));
    const allowed = `${fixed(tolerance)}*${(step.toleranceScales?.[row] ?? ownSize)(right)}`;
    const wrong = `SUMPRODUCT(1*(ABS(${given}-${right})>${allowed}))`;
    const verdict = `IF(${wrong}=0,"✓ Right",${width > 1 ? `"✗ "&${wrong}&" wrong"` : '"✗ Wrong"'})`;
    const incomplete = width > 1 ? `Needs ${width} numbers` : "Needs a number";
    const ifSound = `IF(${fixed(fault)}="",${verdict},"Mend the inputs")`;
    return [{ formula: `=IF(COUNTA(${given})=0,"To do",IF(COUNT(${given})<${width},"${incomplete}",${ifSound}))` }];
  });
}
