import { Button } from "@fluentui/react-components";
import { useState } from "react";
import { Choice } from "../../../components/controls/choices";
import { Await } from "../../../components/controls/feedback";
import { Collapsible, Hint, Row } from "../../../components/controls/layout";
import { presets, type Preset } from "./presets";
import { ModelFields, SampleFields } from "./scene-fields";
import { ScenePlot } from "./scene-plot";
import { useExplorer } from "./state";
import { WeightTable } from "./weight-table";
import { useWeights, type SceneMethod } from "./weights";

const start = (preset: Preset) => useExplorer.setState({ preset, scene: preset.scene });

export function Explorer({ onMakeAnswerSheet }: { onMakeAnswerSheet: () => void }) {
  const { preset, scene } = useExplorer();
  const [drawn, setDrawn] = useState<SceneMethod>("ordinary");
  const result = useWeights(scene);
  return (
    <>
      <Choice
        label="Start from"
        value={presets.indexOf(preset)}
        options={presets.map(({ name }, index) => [index, name])}
        onChange={(index) => start(presets[index])}
      />
      <Hint>{preset.lesson}</Hint>
      <ScenePlot title={`Weights of ${drawn} kriging`} scene={scene} weights={result.value?.[drawn].weights ?? []} />
      <Await result={result}>{(kriged) => <WeightTable scene={scene} kriged={kriged} />}</Await>
      <ModelFields scene={scene} />
      <Choice
        label="Weights in the plot"
        value={drawn}
        options={[
          ["ordinary", "Ordinary kriging"],
          ["simple", "Simple kriging"],
        ]}
        onChange={setDrawn}
      />
      <Row>
        <Button size="small" disabledFocusable={scene === preset.scene} onClick={() => start(preset)}>
          Start again
        </Button>
        <Button size="small" onClick={onMakeAnswerSheet}>
          Make an answer sheet of this
        </Button>
      </Row>
      <Collapsible title="The samples in numbers">
        <SampleFields scene={scene} />
      </Collapsible>
    </>
  );
}
