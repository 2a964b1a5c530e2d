import { Switch } from "../../components/controls/switch";
import { AnswerSheetForm } from "./answer-sheet-form";
import { Explorer } from "./explorer/explorer";
import { LessonList } from "./lesson-list";
import { show, useLearnState } from "./state";

export function LearnPage() {
  const part = useLearnState((state) => state.part);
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
      {part === "lessons" && <LessonList />}
      {part === "weights" && <Explorer onMakeAnswerSheet={() => show({ part: "answers", from: "scene" })} />}
      {part === "answers" && <AnswerSheetForm />}
    </>
  );
}
