import manifest from "../../../../package.json";
import type { CheckResult } from "../../../reports/host-check/report";
import type { Workbook } from "../../../workbook/workbook";

/** For a bug report. It names the software, and holds nothing about the user, the workbook or the site. */
export function reportText(workbook: Workbook, findings: CheckResult[]): string {
  return [
    `Krigsheet ${manifest.version}`,
    `Host: ${workbook.application}`,
    `Web view: ${navigator.userAgent}`,
    `Language: ${navigator.language}; cores: ${navigator.hardwareConcurrency}`,
    "",
    ...findings.map(({ name, verdict, detail }) => `${verdict}: ${name}. ${detail}`),
  ].join("\n");
}
