import { AnswerSheetForm } from "./answer-sheet-form";
import { Explorer } from "./explorer/explorer";
import { LessonList } from "./lesson-list";
import { show, useClassroom } from "./state";
import { Switch } from "../../components/controls/switch";

const contents = { lessons: LessonList, weights: Explorer, answers: AnswerSheetForm };

export function ClassroomPage() {
  const part = useClassroom((state) => state.part);
  const Content = contents[part];
  return (
    <>
      <Switch
        label="Ways to learn"
        value={part}
        options={[
          ["lessons", "Lessons"],
          ["weights", "Weights"],
          ["answers", "Answer sheet"],
        ]}
        onChange={(next) => show({ part: next })}
      />
      <Content />
    </>
  );
}
