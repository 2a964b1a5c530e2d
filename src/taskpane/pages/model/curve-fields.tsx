import type { ReactElement } from "react";
import { changeOfType, hasEllipse, stretchedTo } from "../../../analysis/model/structures";
import { families, modelTypes } from "../../../core/models/families";
import type { Curve } from "../../../core/models/model";
import { Choice } from "../../components/controls/choices";
import { NumberField } from "../../components/controls/number-field";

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
