import { Button, Field, Textarea } from "@fluentui/react-components";
import { create } from "zustand";
import { pluralise } from "../../../cells/wording";
import { fileFinding, type FileOutcome } from "../../../reports/host-check/file-check";
import type { CheckResult } from "../../../reports/host-check/report";
import { copyText } from "../../components/controls/download";
import { Message } from "../../components/controls/feedback";
import { Hint, Row, Section, Stack } from "../../components/controls/layout";
import { runAction, useIsRunning } from "../../state/activity";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";
import { CheckFile } from "./check-file";
import { reportText } from "./report-text";

const CHECKING = "Checking this Excel";

interface Report {
  findings: CheckResult[];
  /** What the user saw in the test workbook, if they have said. */
  fileOutcome: FileOutcome | null;
}

/** Outside the component, so that the report outlasts a visit to another page. */
const useReport = create<{ report: Report | null }>(() => ({ report: null }));

const check = () =>
  runAction(CHECKING, async (control) => {
    useReport.setState({ report: null });
    const { checkHost } = await import("../../../reports/host-check/report");
    const findings = await checkHost(workbook(), control);
    useReport.setState({ report: { findings, fileOutcome: null } });
  });

const copy = (text: string) =>
  runAction("Copying", async () => {
    await copyText(text, "Select the report's text, and copy it with the keyboard.");
    notify("success", "The report is copied.");
  });

function Findings({ findings }: { findings: CheckResult[] }) {
  const passed = findings.filter(({ verdict }) => verdict === "Passed").length;
  const shortfalls = findings.filter(({ verdict }) => verdict === "Failed" || verdict === "Limited");
  return (
    <Stack>
      <Message intent={passed === findings.length ? "success" : "info"}>
        {passed === findings.length ? "All" : `${passed} of`} {pluralise(findings.length, "check")} passed.
      </Message>
      {shortfalls.map(({ name, verdict, detail }) => (
        <Message key={name} intent={verdict === "Failed" ? "error" : "warning"}>
          <strong>{name}</strong>
          <div>{detail}</div>
        </Message>
      ))}
    </Stack>
  );
}

export function CheckHost() {
  const report = useReport((state) => state.report);
  const isChecking = useIsRunning(CHECKING);
  const findings = report ? [...report.findings, ...(report.fileOutcome ? [fileFinding(report.fileOutcome)] : [])] : [];
  const text = report ? reportText(workbook(), findings) : "";
  return (
    <Section title="Does Krigsheet work here?">
      <Hint>
        Versions of Excel differ. This tries the functions on a scratch sheet of made-up numbers, and then removes it.
      </Hint>
      <Row>
        <Button size="small" disabledFocusable={isChecking} onClick={check}>
          Check this Excel
        </Button>
        {report && (
          <Button size="small" onClick={() => copy(text)}>
            Copy the report
          </Button>
        )}
      </Row>
      <div aria-live="polite">{report && <Findings findings={findings} />}</div>
      {report && (
        <CheckFile
          outcome={report.fileOutcome}
          onOutcome={(fileOutcome) => useReport.setState({ report: { ...report, fileOutcome } })}
        />
      )}
      {report && (
        <Field label="Report" size="small" hint="For a bug report. It holds none of your data.">
          <Textarea readOnly rows={12} value={text} textarea={{ style: { maxHeight: "none" } }} />
        </Field>
      )}
    </Section>
  );
}
