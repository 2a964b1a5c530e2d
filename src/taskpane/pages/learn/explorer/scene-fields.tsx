import { Button } from "@fluentui/react-components";
import { roundTo } from "../../../../core/math/numbers";
import { families } from "../../../../core/models/families";
import { Choice } from "../../../components/controls/choices";
import { Fields, Row } from "../../../components/controls/layout";
import { NumberField, SliderField } from "../../../components/controls/number-field";
import { emptiestPoint, MAX_SAMPLES, SIDE, type Scene } from "./scene";
import { changeSample, changeScene } from "./state";

const TYPES = ["spherical", "exponential", "gaussian"] as const;

function PercentSlider({
  label,
  from,
  share,
  onChange,
}: {
  label: string;
  from: number;
  share: number;
  onChange: (share: number) => void;
}) {
  const bounds = { from, min: from, to: 100, max: 100, step: 1 };
  return (
    <SliderField
      label={label}
      value={roundTo(100 * share, 12)}
      {...bounds}
      onChange={(percent) => onChange(percent / 100)}
    />
  );
}

export function ModelFields({ scene }: { scene: Scene }) {
  return (
    <>
      <PercentSlider
        label="Nugget (%)"
        from={0}
        share={scene.nuggetShare}
        onChange={(nuggetShare) => changeScene({ nuggetShare })}
      />
      <SliderField
        label="Range"
        positive
        from={5}
        to={200}
        step={1}
        value={scene.range}
        onChange={(range) => changeScene({ range })}
      />
      <PercentSlider
        label="Minor range (%)"
        from={10}
        share={scene.ratio}
        onChange={(ratio) => changeScene({ ratio })}
      />
      <SliderField
        label="Azimuth (°)"
        min={-360}
        max={360}
        from={0}
        to={180}
        step={1}
        disabled={scene.ratio === 1}
        value={scene.azimuth}
        onChange={(azimuth) => changeScene({ azimuth })}
      />
      <Choice
        label="Type"
        value={scene.type}
        options={TYPES.map((type) => [type, families[type].label])}
        onChange={(type) => changeScene({ type })}
      />
      <Fields>
        <NumberField label="Total sill" positive value={scene.sill} onChange={(sill) => changeScene({ sill })} />
        <NumberField label="Mean (simple kriging)" value={scene.mean} onChange={(mean) => changeScene({ mean })} />
      </Fields>
    </>
  );
}

export function SampleFields({ scene }: { scene: Scene }) {
  const { samples, mean } = scene;
  const inSquare = { min: 0, max: SIDE, step: 1 };
  return (
    <>
      {samples.map(({ x, y, value }, index) => (
        <Fields key={index}>
          <NumberField label={`x ${index + 1}`} {...inSquare} value={x} onChange={(x) => changeSample(index, { x })} />
          <NumberField label={`y ${index + 1}`} {...inSquare} value={y} onChange={(y) => changeSample(index, { y })} />
          <NumberField
            label={`Value ${index + 1}`}
            value={value}
            onChange={(value) => changeSample(index, { value })}
          />
        </Fields>
      ))}
      <Row>
        <Button
          size="small"
          disabledFocusable={samples.length >= MAX_SAMPLES}
          onClick={() => changeScene({ samples: [...samples, { ...emptiestPoint(scene), value: mean }] })}
        >
          Add a sample
        </Button>
        <Button
          size="small"
          disabledFocusable={samples.length <= 1}
          onClick={() => changeScene({ samples: samples.slice(0, -1) })}
        >
          Remove the last
        </Button>
      </Row>
    </>
  );
}
