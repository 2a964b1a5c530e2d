import { Button, makeStyles } from "@fluentui/react-components";
import equal from "fast-deep-equal";
import { useState } from "react";
import { Choice } from "../../../components/controls/choices";
import { Await } from "../../../components/controls/feedback";
import { Collapsible, Hint, Row } from "../../../components/controls/layout";
import { PlotAndControls } from "../../../components/controls/plot-and-controls";
import { PlotRoom, useRoom } from "../../../components/controls/room";
import { presets, type Preset } from "./presets";
import { layoutOf, type Scene } from "./scene";
import { ModelFields, SampleFields } from "./scene-fields";
import { ScenePlot } from "./scene-plot";
import { useExplorer } from "./state";
import { WeightTable } from "./weight-table";
import { figureText, useWeights, type KrigedTarget, type SceneMethod } from "./weights";

const start = (preset: Preset) => useExplorer.setState({ preset, scene: preset.scene });

const useStyles = makeStyles({ caption: { display: "grid", "& > *": { gridArea: "1 / 1" } } });

/** Both texts take the same room, so that the plot doesn't move under the pointer as a drag begins. */
function Caption({ preset: { lesson, task, scene: first }, scene }: { preset: Preset; scene: Scene }) {
  const isChanged = !equal(layoutOf(scene), layoutOf(first));
  const shownIf = (isShown: boolean) => ({ visibility: isShown ? "visible" : "hidden" }) as const;
  return (
    <div className={useStyles().caption}>
      <div style={shownIf(!isChanged)}>
        <Hint>{`${lesson} ${task}`}</Hint>
      </div>
      <div style={shownIf(isChanged)}>
        <Hint>{`You have changed this layout, and “Start again” brings it back. To try: ${task}`}</Hint>
      </div>
    </div>
  );
}

function Result({ scene, method, kriged }: { scene: Scene; method: SceneMethod; kriged: KrigedTarget | undefined }) {
  return (
    <>
      <PlotRoom height={useRoom().height - 24}>
        <ScenePlot title={`Weights of ${method} kriging`} scene={scene} weights={kriged?.weights ?? []} />
      </PlotRoom>
      {kriged && <Hint>{`Estimate ${figureText(kriged.estimate)}, variance ${figureText(kriged.variance)}`}</Hint>}
    </>
  );
}

export function Explorer({ onMakeAnswerSheet }: { onMakeAnswerSheet: () => void }) {
  const { preset, scene } = useExplorer();
  const [drawn, setDrawn] = useState<SceneMethod>("ordinary");
  const result = useWeights(scene);
  const lead = (
    <>
      <Choice
        label="Start from"
        value={presets.indexOf(preset)}
        options={presets.map(({ name }, index) => [index, name])}
        onChange={(index) => start(presets[index])}
      />
      <Caption preset={preset} scene={scene} />
    </>
  );
  return (
    <PlotAndControls lead={lead} plot={<Result scene={scene} method={drawn} kriged={result.value?.[drawn]} />}>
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
    </PlotAndControls>
  );
}
