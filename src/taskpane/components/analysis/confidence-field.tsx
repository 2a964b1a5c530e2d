import { roundTo } from "../../../core/math/numbers";
import { change, useSetting } from "../../state/store";
import { NumberField } from "../controls/number-field";

export function ConfidenceField() {
  const confidence = useSetting("kriging").confidence ?? 0.95;
  return (
    <NumberField
      label="Confidence (%)"
      min={1}
      max={99.99}
      step={1}
      value={100 * confidence}
      onChange={(percent) => change("kriging", { confidence: roundTo(percent / 100, 10) })}
    />
  );
}
