import { Button, CounterBadge } from "@fluentui/react-components";
import { partition } from "es-toolkit";
import { useEffect } from "react";
import { pluralise } from "../../../cells/wording";
import { enterAgain } from "../../../workbook/enter-again";
import { CANCELLED_MESSAGE, type FailedFormula } from "../../../workbook/workbook";
import { CellLink } from "../../components/controls/cell-link";
import { Message } from "../../components/controls/feedback";
import { Hint, Row, Section } from "../../components/controls/layout";
import { runAction } from "../../state/activity";
import { refreshProblems } from "../../state/follow-problems";
import { usePane, workbook } from "../../state/store";
import { CheckHost } from "./check-host";

/** A fill-down can fail by the thousand, and nearly always for one reason. */
const MAX_LISTED = 100;

const check = () => void runAction("Looking for problems", () => refreshProblems(workbook()));

export function ProblemCount() {
  const count = usePane(({ problems }) => problems.length);
  return count > 0 ? <CounterBadge count={count} color="danger" size="small" style={{ marginLeft: 4 }} /> : null;
}

/** Up to this many cancelled formulas are listed one by one. */
const MAX_SEPARATE = 5;

function CancelledFormulas({ formulas }: { formulas: FailedFormula[] }) {
  const [{ cell, functionName, message }] = formulas;
  const cells = formulas.map((each) => each.cell);
  const again = () => void runAction("Entering formulas", (control) => enterAgain(workbook(), cells, control));
  return (
    <Message intent="error">
      <CellLink area={cell} /> <strong>{functionName}</strong>
      {cells.length > 1 && `, and ${pluralise(cells.length - 1, "other formula")}`}
      <div>{message}</div>
      <Button size="small" style={{ marginTop: 4 }} onClick={again}>
        Calculate again
      </Button>
    </Message>
  );
}

export function ProblemsPage() {
  const all = usePane((state) => state.problems);
  const [cancelled, problems] = partition(all, ({ message }) => message === CANCELLED_MESSAGE);
  const cancelledGroups = cancelled.length > MAX_SEPARATE ? [cancelled] : cancelled.map((formula) => [formula]);
  useEffect(check, []);
  return (
    <>
      <Section title="Formulas that failed">
        <Hint>Excel often shows only #VALUE!. Here is the full message of each Krigsheet formula that is failing.</Hint>
        {all.length === 0 && <Message intent="success">No formula is failing.</Message>}
        {cancelledGroups.map((formulas, index) => (
          <CancelledFormulas key={index} formulas={formulas} />
        ))}
        {problems.slice(0, MAX_LISTED).map(({ cell, functionName, message }, index) => (
          <Message key={index} intent="error">
            <CellLink area={cell} /> <strong>{functionName}</strong>
            <div>{message}</div>
          </Message>
        ))}
        {problems.length > MAX_LISTED && <Hint>And {pluralise(problems.length - MAX_LISTED, "other")}.</Hint>}
        <Row>
          <Button size="small" onClick={check}>
            Check again
          </Button>
        </Row>
      </Section>
      <CheckHost />
    </>
  );
}
