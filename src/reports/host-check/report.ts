import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { checks, namesCheck, type Check } from "./checks";
import { ScratchSheet, type Timeouts } from "./scratch-sheet";

export interface CheckResult {
  name: string;
  verdict: "Passed" | "Limited" | "Failed" | "Skipped";
  detail: string;
}

const DEFAULT_TIMEOUTS: Timeouts = { busy: 30_000, wrong: 2_000 };

async function attempt(check: Check, scratch: ScratchSheet): Promise<Omit<CheckResult, "name">> {
  try {
    return { verdict: "Passed", detail: await check.attempt(scratch) };
  } catch (error) {
    return { verdict: check.isOptional ? "Limited" : "Failed", detail: `${messageOf(error)} ${check.consequence}` };
  }
}

/** Runs every check on a sheet of made-up cells, and removes that sheet whatever happens. */
export async function checkHost(
  workbook: Workbook,
  control: Control,
  timeouts = DEFAULT_TIMEOUTS,
): Promise<CheckResult[]> {
  const sheet = await workbook.addSheet("Krigsheet check", control);
  const scratch = new ScratchSheet(workbook, sheet, { ...control, onProgress: () => undefined }, timeouts);
  const findings: CheckResult[] = [];
  try {
    for (const [index, check] of checks.entries()) {
      const { name, callsFunctions } = check;
      const isSkipped = callsFunctions && findings[checks.indexOf(namesCheck)].verdict === "Failed";
      if (isSkipped) findings.push({ name, verdict: "Skipped", detail: "It needs the function names." });
      else findings.push({ name, ...(await attempt(check, scratch)) });
      throwIfCancelled(control);
      control.onProgress?.((index + 1) / checks.length);
    }
  } finally {
    await workbook.deleteSheet(sheet);
  }
  return findings;
}
