import { Button } from "@fluentui/react-components";
import { TableAdd20Regular, TableEdit20Regular } from "@fluentui/react-icons";
import { useState } from "react";
import { messageOf } from "../../../core/refusal";
import { requireSolvable, type Exercise } from "../../../reports/answer-sheet/exercise";
import { layOutAnswerSheet, layOutStudentSheet } from "../../../reports/answer-sheet/layout";
import { writeNewSheet } from "../../../workbook/draft";
import { Message } from "../../components/controls/feedback";
import { Hint } from "../../components/controls/layout";
import { runAction, useIsRunning } from "../../state/activity";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";
import { TargetResult } from "./target-result";

const WRITING = "Writing the sheet";

const versions = {
  worked: { name: "Answer sheet", layOut: layOutAnswerSheet },
  practice: { name: "Practice", layOut: layOutStudentSheet },
};

function write(version: keyof typeof versions, exerciseOf: () => Exercise): Promise<void> {
  return runAction(WRITING, async (control) => {
    const [exercise, { name, layOut }] = [exerciseOf(), versions[version]];
    await requireSolvable(exercise, control);
    const { sheet } = await writeNewSheet(workbook(), name, (draft) => layOut(draft, exercise), control);
    notify("success", `The new sheet “${sheet}” is ready. It works without the add-in.`);
  });
}

function Outcome({ exerciseOf }: { exerciseOf: () => Exercise }) {
  let exercise: Exercise;
  try {
    exercise = exerciseOf();
  } catch (error) {
    return <Message intent="error">{messageOf(error)}</Message>;
  }
  return <TargetResult exercise={exercise} />;
}

export function AnswerSheets({ exerciseOf, showsResult }: { exerciseOf: () => Exercise; showsResult: boolean }) {
  const isWriting = useIsRunning(WRITING);
  // The result would give a practice sheet's answer away.
  const [isPractising, setPractising] = useState(false);
  const writing = (version: keyof typeof versions) => () => {
    setPractising(version === "practice");
    void write(version, exerciseOf);
  };
  return (
    <>
      <Button
        appearance="primary"
        icon={<TableAdd20Regular />}
        disabledFocusable={isWriting}
        onClick={writing("worked")}
      >
        Write the answer sheet
      </Button>
      <Button icon={<TableEdit20Regular />} disabledFocusable={isWriting} onClick={writing("practice")}>
        Write the practice version
      </Button>
      <Hint>
        The practice version leaves the steps empty, and checks each row itself. It hides its answers in the sheet: for
        marks, use <b>Class</b>.
      </Hint>
      {showsResult && !isPractising && <Outcome exerciseOf={exerciseOf} />}
    </>
  );
}
