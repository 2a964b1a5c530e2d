import { Field, Textarea } from "@fluentui/react-components";
import type { UsableSamples } from "../../../analysis/samples";
import type { Source } from "../../../analysis/settings";
import type { ReadySetup } from "../../../analysis/setup";
import { readSampleIds } from "../../../analysis/source/sample-ids";
import { readModel } from "../../../cells/models/model-reader";
import { modelText } from "../../../cells/models/model-writer";
import { hasSill } from "../../../core/models/evaluate";
import { messageOf } from "../../../core/refusal";
import { MAX_SAMPLES, whyUnsupported, type Exercise } from "../../../reports/answer-sheet/exercise";
import { dataSource, type ExerciseSource } from "../../../reports/answer-sheet/sources";
import { NeedsSamples } from "../../components/analysis/needs-samples";
import { Choice } from "../../components/controls/choices";
import { Await } from "../../components/controls/feedback";
import { Fields, Hint } from "../../components/controls/layout";
import { NumberField } from "../../components/controls/number-field";
import { calculation } from "../../state/calculation";
import { show, useLearnState, type LearnState } from "../../state/learn";
import { useReady } from "../../state/setup";
import { workbook } from "../../state/store";
import { AnswerSheets } from "./answer-sheets";
import { ClassSetForm } from "./class-set-form";
import { useScene } from "./explorer/state";
import { sceneSource } from "./scene-source";

const DEFAULT_NEAREST = 8;
/** Among more samples than this, finding the nearest at every key that is typed would be felt. */
const MAX_TO_PREVIEW = 5000;

function modelError(text: string, dimensions: number): string | null {
  try {
    return whyUnsupported(readModel(text), dimensions);
  } catch (error) {
    return messageOf(error);
  }
}

interface Purpose {
  isForClass: boolean;
}

function Form({ source, choosesSamples, isForClass }: Purpose & { source: ExerciseSource; choosesSamples?: boolean }) {
  const method = useLearnState((state) => state.method);
  const kept = useLearnState((state) => state.typed);
  // A change to the explorer's layout sets its own target and model. An edit to the user's samples doesn't.
  const basis = JSON.stringify(choosesSamples ? source.headers : source);
  const typed: LearnState["typed"] = kept.basis === basis ? kept : { basis };
  const type = (changes: Partial<typeof typed>) => show({ typed: { ...typed, ...changes } });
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
      {isForClass ? (
        <ClassSetForm exerciseOf={exerciseOf} />
      ) : (
        <AnswerSheets exerciseOf={exerciseOf} showsResult={!error && source.count <= MAX_TO_PREVIEW} />
      )}
    </>
  );
}

const useIds = calculation(
  "Reading the samples’ names",
  async ({ source, samples }: { source: Source | null; samples: UsableSamples }) => ({
    ids: source && (await readSampleIds(workbook(), source, samples)),
  }),
);

function DataForm({ setup, isForClass }: Purpose & { setup: ReadySetup }) {
  const names = useIds({ source: setup.settings.source, samples: setup.samples });
  // Names that were read for other samples would go to the wrong rows.
  const source = (ids: string[] | null) => dataSource(setup, names.stale ? null : ids);
  return (
    <Await result={names}>{({ ids }) => <Form source={source(ids)} choosesSamples isForClass={isForClass} />}</Await>
  );
}

/** One target, a few samples and a model: for an answer sheet, or as the pattern of a class set. */
export function ExerciseForm({ isForClass }: Purpose) {
  const scene = useScene();
  const hasSamples = useReady() !== null;
  const from = useLearnState((state) => state.from) ?? (hasSamples ? "data" : "scene");
  return (
    <>
      <Hint>
        {isForClass
          ? "Each student gets a workbook like this exercise, with its own numbers and no answers. You get a key. Students need no add-in."
          : `Every step of kriging one target from up to ${MAX_SAMPLES} samples, in Excel’s own formulas. The sheet recalculates without the add-in.`}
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
        <Form source={sceneSource(scene)} isForClass={isForClass} />
      ) : (
        <NeedsSamples>{(setup) => <DataForm setup={setup} isForClass={isForClass} />}</NeedsSamples>
      )}
    </>
  );
}
