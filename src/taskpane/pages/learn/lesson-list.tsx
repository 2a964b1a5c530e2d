import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { useMemo } from "react";
import { allLessons } from "../../../reports/lessons/catalogue";
import { layOutLesson } from "../../../reports/lessons/layout";
import type { Lesson } from "../../../reports/lessons/lesson";
import { writeNewSheet } from "../../../workbook/draft";
import { Check } from "../../components/controls/choices";
import { Hint } from "../../components/controls/layout";
import { runAction, useIsRunning } from "../../state/activity";
import { show, useLearnState } from "../../state/learn";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";

const INSERTING = "Inserting the lesson";

const useStyles = makeStyles({
  list: { listStyleType: "none", margin: 0, padding: 0 },
  lesson: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    columnGap: "8px",
    padding: "8px 0",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  title: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
});

function insert(lesson: Lesson, withAnswers: boolean): Promise<void> {
  return runAction(INSERTING, async (control) => {
    const options = { withAnswers, functionPrefix: workbook().functionPrefix };
    const { sheet } = await writeNewSheet(
      workbook(),
      lesson.sheet,
      (draft) => layOutLesson(draft, lesson, options),
      control,
    );
    notify("success", `The lesson is on the new sheet “${sheet}”.`);
  });
}

export function LessonList() {
  const styles = useStyles();
  const lessons = useMemo(() => allLessons(), []);
  const withAnswers = useLearnState((state) => state.withAnswers);
  const isInserting = useIsRunning(INSERTING);
  return (
    <>
      <Hint>Each lesson is a new sheet of live formulas, with yellow cells to change and questions to answer.</Hint>
      <Check
        label="With the answers, for the teacher"
        checked={withAnswers}
        onChange={(next) => show({ withAnswers: next })}
      />
      <ol className={styles.list} aria-label="Lessons">
        {lessons.map((lesson, index) => (
          <li key={lesson.title} className={styles.lesson}>
            <div>
              <h2 className={styles.title}>
                {index + 1}. {lesson.title}
              </h2>
              <Hint>{lesson.summary}</Hint>
            </div>
            <Button
              size="small"
              aria-label={`Insert: ${lesson.title}`}
              disabledFocusable={isInserting}
              onClick={() => insert(lesson, withAnswers)}
            >
              Insert
            </Button>
          </li>
        ))}
      </ol>
    </>
  );
}
