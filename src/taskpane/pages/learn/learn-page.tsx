import { Switch } from "../../components/controls/switch";
import { show, useLearnState } from "../../state/learn";
import { ExerciseForm } from "./exercise-form";
import { Explorer } from "./explorer/explorer";
import { LessonList } from "./lesson-list";
import { Marking } from "./marking";

export function LearnPage() {
  const part = useLearnState((state) => state.part);
  const classTask = useLearnState((state) => state.classTask);
  return (
    <>
      <Switch
        label="Ways to learn"
        value={part}
        options={[
          ["lessons", "Lessons"],
          ["weights", "Weights"],
          ["answers", "Answer sheet"],
          ["class", "Class"],
        ]}
        onChange={(next) => show({ part: next })}
      />
      {part === "lessons" && <LessonList />}
      {part === "weights" && <Explorer onMakeAnswerSheet={() => show({ part: "answers", from: "scene" })} />}
      {part === "class" && (
        <Switch
          label="Running a class"
          value={classTask}
          options={[
            ["make", "Make a class set"],
            ["mark", "Mark returned files"],
          ]}
          onChange={(next) => show({ classTask: next })}
        />
      )}
      {/* One form for both, so that what is typed for an answer sheet is kept for the class. */}
      {(part === "answers" || (part === "class" && classTask === "make")) && (
        <ExerciseForm isForClass={part === "class"} />
      )}
      {part === "class" && classTask === "mark" && <Marking />}
    </>
  );
}
