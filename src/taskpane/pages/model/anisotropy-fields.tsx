import { Button } from "@fluentui/react-components";
import { useState } from "react";
import { axesSwapped, hasEllipse, hasLongerMinor, isotropy, isTilted } from "../../../analysis/model/structures";
import { isInfinite, shortestRange } from "../../../core/models/anisotropy";
import { AxesButton } from "../../components/analysis/axes-button";
import { Check } from "../../components/controls/choices";
import { Message } from "../../components/controls/feedback";
import { Fields, Hint } from "../../components/controls/layout";
import { NumberField, SliderField } from "../../components/controls/number-field";
import { addAnisotropyAction } from "../../state/fitting";
import { usePane } from "../../state/store";
import type { CurveProps } from "./curve-fields";
import { Ellipse } from "./ellipse";

interface StructureProps extends CurveProps {
  /** The structure's place in the model. */
  index: number;
}

export function AnisotropyCheck({ index, curve, dimensions, onChange }: StructureProps) {
  const inDegrees = usePane(({ settings }) => settings.data.geometry === "lonlat");
  const [isAdding, setIsAdding] = useState(false);
  // An ellipse that the samples can't have must still be there to untick.
  if (!hasEllipse(curve) && dimensions === 1) return null;
  if (!hasEllipse(curve) && inDegrees) return <Hint>Anisotropy needs projected coordinates, not degrees.</Hint>;
  const toggle = (on: boolean) => {
    if (isAdding) return;
    if (!on) return onChange({ ...isotropy, range: isInfinite(curve.range) ? shortestRange(curve) : curve.range });
    setIsAdding(true);
    void addAnisotropyAction(index).finally(() => setIsAdding(false));
  };
  return <Check label="Anisotropy" checked={isAdding || hasEllipse(curve)} onChange={toggle} />;
}

function LongerMinorWarning({ curve, dimensions, onChange }: CurveProps) {
  const swap = (
    <Button size="small" onClick={() => onChange(axesSwapped(curve, dimensions))}>
      Swap them
    </Button>
  );
  return (
    <Message intent="warning" action={isTilted(curve) ? undefined : swap}>
      The minor range exceeds the range, so values stay alike longest across the azimuth, not along it.
    </Message>
  );
}

interface AnisotropyFieldsProps extends StructureProps {
  /** Called while a slider or a handle moves. */
  onSlide: CurveProps["onChange"];
  onRelease: () => void;
}

export function AnisotropyFields({ index, curve, dimensions, onChange, onSlide, onRelease }: AnisotropyFieldsProps) {
  if (!hasEllipse(curve)) return null;
  const { range, minor = range, vertical = minor, azimuth = 0, dip = 0, roll = 0 } = curve;
  const step = 10 ** Math.floor(Math.log10(range / 50));
  const isEndless = isInfinite(range) || isInfinite(minor);
  const minorField = {
    label: "Minor range",
    positive: true,
    infinite: true,
    value: minor,
    onChange: (next: number) => onChange({ minor: next }),
  };
  return (
    <>
      <Ellipse index={index} onMove={onSlide} onRelease={onRelease} />
      {hasLongerMinor(curve) && <LongerMinorWarning curve={curve} dimensions={dimensions} onChange={onChange} />}
      {isEndless ? (
        <NumberField {...minorField} />
      ) : (
        <SliderField
          {...minorField}
          from={step}
          to={range}
          step={step}
          onSlide={(next) => onSlide({ minor: next })}
          onRelease={onRelease}
        />
      )}
      <SliderField
        label="Azimuth (°)"
        min={-360}
        max={360}
        value={azimuth}
        from={0}
        to={180}
        step={1}
        onChange={(next) => onChange({ azimuth: next })}
        onSlide={(next) => onSlide({ azimuth: next })}
        onRelease={onRelease}
      />
      {dimensions === 3 && (
        <Fields>
          <NumberField
            label="Vertical range"
            infinite
            positive
            value={vertical}
            onChange={(next) => onChange({ vertical: next })}
          />
          <NumberField
            label="Dip (° up)"
            min={-90}
            max={90}
            step={1}
            value={dip}
            onChange={(next) => onChange({ dip: next })}
          />
          <NumberField
            label="Roll (°)"
            min={-180}
            max={180}
            step={1}
            value={roll}
            onChange={(next) => onChange({ roll: next })}
          />
        </Fields>
      )}
      <AxesButton />
    </>
  );
}
