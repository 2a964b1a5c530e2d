import type { CheckResult } from "./report";

/** Halfway between two samples, ordinary kriging gives their mean. */
export const fileCheck = { first: 1, second: 3, edited: 9, before: 2, after: 5 };

export const FILE_INSTRUCTION = `Type ${fileCheck.edited} in B6. The estimate in E6 must change from ${fileCheck.before} to ${fileCheck.after}.`;

const ADVICE = "Try entering a formula again with F2 and Enter, and report it.";

/** What the user may see in the test workbook, and what that means. */
export const FILE_OUTCOMES = {
  updated: {
    label: `It changed from ${fileCheck.before} to ${fileCheck.after}`,
    verdict: "Passed",
    detail: "The user saw a formula in a file from Krigsheet follow an edit.",
  },
  stale: {
    label: `It stayed at ${fileCheck.before}`,
    verdict: "Failed",
    detail: `The user saw a formula in a file from Krigsheet keep its old result. Check that calculation is automatic. ${ADVICE}`,
  },
  unknown: {
    label: "It shows #NAME?",
    verdict: "Failed",
    detail: `The user saw #NAME? in a file from Krigsheet, with the pane open there. ${ADVICE}`,
  },
  wrong: {
    label: "It shows something else",
    verdict: "Failed",
    detail: `The user saw a wrong result or an error in a file from Krigsheet. ${ADVICE}`,
  },
  unopened: {
    label: "The workbook didn't open cleanly",
    verdict: "Failed",
    detail: "The user saw Excel refuse or repair a file from Krigsheet. Report it, with Excel's message.",
  },
} satisfies Record<string, Omit<CheckResult, "name"> & { label: string }>;

export type FileOutcome = keyof typeof FILE_OUTCOMES;

export function fileFinding(outcome: FileOutcome): CheckResult {
  const { verdict, detail } = FILE_OUTCOMES[outcome];
  return { name: "Saved workbook", verdict, detail };
}
