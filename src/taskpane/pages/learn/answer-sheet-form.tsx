import { Button, Field, Textarea } from "@fluentui/react-components";
import { TableAdd20Regular, TableEdit20Regular } from "@fluentui/react-icons";
import { useState } from "react";
import { readModel } from "../../../cells/models/model-reader";
import { modelText } from "../../../cells/models/model-writer";
import { hasSill } from "../../../core/models/evaluate";
import { messageOf } from "../../../core/refusal";
import { MAX_SAMPLES, requireSolvable, whyUnsupported, type Exercise } from "../../../reports/answer-sheet/exercise";
import { layOutAnswerSheet, layOutStudentSheet } from "../../../reports/answer-sheet/layout";
import { dataSource, type ExerciseSource } from "../../../reports/answer-sheet/sources";
import { writeNewSheet } from "../../../workbook/draft";
import { NeedsSamples } from "../../components/analysis/needs-samples";
import { Choice } from "../../components/controls/choices";
import { Fields, Hint } from "../../components/controls/layout";
import { NumberField } from "../../components/controls/number-field";
import { runAction, useIsRunning } from "../../state/activity";
import { notify } from "../../state/messages";
import { useReady } from "../../state/setup";
import { workbook } from "../../state/store";
import { useScene } from "./explorer/state";
import { sceneSource } from "./scene-source";
import { show, useLearnState } from "./state";

const WRITING = "Writing the sheet";
const DEFAULT_NEAREST = 8;

const versions = {
  worked: { name: "Answer sheet", layOut: layOutAnswerSheet },
  student: { name: "Exercise", layOut: layOutStudentSheet },
};

function write(version: keyof typeof versions, exerciseOf: () => Exercise): Promise<void> {
  return runAction(WRITING, async (control) => {
    const [exercise, { name, layOut }] = [exerciseOf(), versions[version]];
    await requireSolvable(exercise, control);
    const { sheet } = await writeNewSheet(workbook(), name, (draft) => layOut(draft, exercise), control);
    notify("success", `The new sheet “${sheet}” is ready. It works without the add-in.`);
  });
}

function modelError(text: string, dimensions: number): string | null {
  try {
    return whyUnsupported(readModel(text), dimensions);
  } catch (error) {
    return messageOf(error);
  }
}

function Form({ source, choosesSamples }: { source: ExerciseSource; choosesSamples?: boolean }) {
  const isWriting = useIsRunning(WRITING);
  const method = useLearnState((state) => state.method);
  const [typed, setTyped] = useState<{ target?: number[]; count?: number; model?: string; mean?: number }>({});
  const type = (changes: typeof typed) => setTyped((before) => ({ ...before, ...changes }));
  const defaultCount = source.count <= MAX_SAMPLES ? source.count : DEFAULT_NEAREST;
  const {
    target = source.target,
    count = defaultCount,
    model = modelText(source.model, 6),
    mean = source.mean,
  } = typed;
  const error = modelError(model, target.length);

  function exerciseOf(): Exercise {
    const structures = readModel(model);
    return {
      headers: source.headers,
      samples: source.nearest(target, count),
      target,
      model: structures,
      mean: method === "simple" ? mean : null,
      inSemivariances: method === "semivariances" || !hasSill(structures),
    };
  }

  return (
    <>
      <Fields>
        {target.map((coordinate, axis) => (
          <NumberField
            key={axis}
            label={`Target ${"xyz"[axis]}`}
            value={coordinate}
            onChange={(next) => type({ target: target.map((other, at) => (at === axis ? next : other)) })}
          />
        ))}
        {choosesSamples && (
          <NumberField
            label="Nearest"
            integer
            min={1}
            max={MAX_SAMPLES}
            value={count}
            onChange={(next) => type({ count: next })}
          />
        )}
      </Fields>
      <Field
        label="Model"
        size="small"
        validationMessage={error}
        hint={
          (typed.model === undefined && source.modelNote) ||
          "For example: 5 nugget + 20 spherical(60; minor=30; azimuth=45)"
        }
      >
        <Textarea
          size="small"
          rows={2}
          spellCheck={false}
          value={model}
          onChange={(_, { value }) => type({ model: value })}
        />
      </Field>
      <Choice
        label="Method"
        value={method}
        options={[
          ["covariances", "Ordinary kriging, in covariances"],
          ["semivariances", "Ordinary kriging, in semivariances"],
          ["simple", "Simple kriging"],
        ]}
        onChange={(next) => show({ method: next })}
      />
      {method === "simple" && <NumberField label="Known mean" value={mean} onChange={(next) => type({ mean: next })} />}
      <Button
        appearance="primary"
        icon={<TableAdd20Regular />}
        disabledFocusable={isWriting}
        onClick={() => write("worked", exerciseOf)}
      >
        Write the answer sheet
      </Button>
      <Button icon={<TableEdit20Regular />} disabledFocusable={isWriting} onClick={() => write("student", exerciseOf)}>
        Write the student version
      </Button>
      <Hint>The student version leaves the steps empty, and says beside each row whether it is right.</Hint>
    </>
  );
}

export function AnswerSheetForm() {
  const scene = useScene();
  const hasSamples = useReady() !== null;
  const from = useLearnState((state) => state.from) ?? (hasSamples ? "data" : "scene");
  return (
    <>
      <Hint>
        Every step of kriging one target from up to {MAX_SAMPLES} samples, in Excel’s own formulas. The sheet
        recalculates without the add-in.
      </Hint>
      <Choice
        label="Samples"
        value={from}
        options={[
          ["scene", "The layout under Weights"],
          ["data", "My samples, from the Data page"],
        ]}
        onChange={(next) => show({ from: next })}
      />
      {from === "scene" ? (
        <Form source={sceneSource(scene)} />
      ) : (
        <NeedsSamples>
          {(setup) => <Form key={setup.samples.dimensions} source={dataSource(setup)} choosesSamples />}
        </NeedsSamples>
      )}
    </>
  );
}
