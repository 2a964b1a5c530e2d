import { Button, CounterBadge, Link } from "@fluentui/react-components";
import { useEffect } from "react";
import { pluralise } from "../../../cells/wording";
import { addressLabel } from "../../../workbook/address";
import { Message } from "../../components/controls/feedback";
import { Hint, Row, Section } from "../../components/controls/layout";
import { runAction } from "../../state/activity";
import { refreshProblems } from "../../state/follow-problems";
import { showCells } from "../../state/show-cells";
import { usePane, workbook } from "../../state/store";
import { CheckHost } from "./check-host";

/** A fill-down can fail by the thousand, and nearly always for one reason. */
const MAX_LISTED = 100;

const check = () => void runAction("Looking for problems", () => refreshProblems(workbook()));

export function ProblemCount() {
  const count = usePane(({ problems }) => problems.length);
  return count > 0 ? <CounterBadge count={count} color="danger" size="small" style={{ marginLeft: 4 }} /> : null;
}

export function ProblemsPage() {
  const problems = usePane((state) => state.problems);
  useEffect(check, []);
  return (
    <>
      <Section title="Formulas that failed">
        <Hint>Excel often shows only #VALUE!. Here is the full message of each Krigsheet formula that is failing.</Hint>
        {problems.length === 0 && <Message intent="success">No formula is failing.</Message>}
        {problems.slice(0, MAX_LISTED).map(({ cell, functionName, message }, index) => (
          <Message key={index} intent="error">
            <Link inline style={{ fontSize: "inherit" }} onClick={() => showCells(cell)}>
              {addressLabel(cell)}
            </Link>{" "}
            <strong>{functionName}</strong>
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
