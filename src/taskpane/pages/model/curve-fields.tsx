import type { ReactElement } from "react";
import { changeOfType, isotropy, stretchedTo } from "../../../analysis/model/structures";
import { roundTo } from "../../../core/math/numbers";
import { isInfinite, shortestRange } from "../../../core/models/anisotropy";
import { families, modelTypes } from "../../../core/models/families";
import type { Curve } from "../../../core/models/model";
import { Check, Choice } from "../../components/controls/choices";
import { Fields } from "../../components/controls/layout";
import { NumberField, SliderField } from "../../components/controls/number-field";
import { Ellipse } from "./ellipse";

export interface CurveProps {
  curve: Curve;
  dimensions: number;
  onChange: (changes: Partial<Curve>) => void;
}

export function TypeChoice({
  label,
  curve,
  onChange,
  boundedOnly,
}: Omit<CurveProps, "dimensions"> & { label: string; boundedOnly?: boolean }) {
  const types = modelTypes.filter((type) => type !== "nugget" && (families[type].bounded || !boundedOnly));
  return (
    <Choice
      label={label}
      value={curve.type}
      options={types.map((type) => [type, families[type].label])}
      onChange={(type) => onChange(changeOfType(type))}
    />
  );
}

interface RangeFieldsProps extends Omit<CurveProps, "dimensions"> {
  lockFor?: (parameter: "range" | "shape") => ReactElement | undefined;
}

export function RangeFields({ curve, onChange, lockFor }: RangeFieldsProps) {
  const defaultShape = families[curve.type].shape?.initial;
  return (
    <>
      <NumberField
        label="Range"
        positive
        infinite={hasEllipse(curve)}
        value={curve.range}
        after={lockFor?.("range")}
        onChange={(range) => onChange(stretchedTo(curve, range))}
      />
      {defaultShape !== undefined && (
        <NumberField
          label="Shape"
          positive
          step={0.1}
          value={curve.shape ?? defaultShape}
          after={lockFor?.("shape")}
          onChange={(shape) => onChange({ shape })}
        />
      )}
    </>
  );
}

const hasEllipse = ({ minor, vertical }: Curve) => minor !== undefined || vertical !== undefined;

export function AnisotropyCheck({ curve, dimensions, onChange, azimuth }: CurveProps & { azimuth: number }) {
  if (dimensions === 1) return null;
  const range = isInfinite(curve.range) ? shortestRange(curve) : curve.range;
  const toggle = (on: boolean) => onChange(on ? { minor: roundTo(range / 2, 4), azimuth } : { ...isotropy, range });
  return <Check label="Anisotropy" checked={hasEllipse(curve)} onChange={toggle} />;
}

interface AnisotropyFieldsProps extends CurveProps {
  /** Called while a slider moves. */
  onSlide: CurveProps["onChange"];
  onRelease: () => void;
}

export function AnisotropyFields({ curve, dimensions, onChange, onSlide, onRelease }: AnisotropyFieldsProps) {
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
      {!isEndless && <Ellipse curve={curve} />}
    </>
  );
}
