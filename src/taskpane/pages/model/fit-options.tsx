import { memo } from "react";
import { families, modelTypes } from "../../../core/models/families";
import type { ModelType } from "../../../core/models/model";
import { Choice } from "../../components/controls/choices";
import { Collapsible, Hint } from "../../components/controls/layout";
import { change, useSetting } from "../../state/store";

const fittedTypes = modelTypes.filter((type) => type !== "nugget");

export const FitOptions = memo(function FitOptions() {
  const { method, weights, anisotropy, type } = useSetting("fit");
  return (
    <Collapsible title="How to fit" startOpen={method !== "variogram" || type !== null}>
      <Choice
        label="Fit by"
        value={method}
        options={[["variogram", "Least squares, to the points shown"]]}
        more={{
          heading: "From the samples (AUTOFIT)",
          options: [
            ["auto", "Automatic choice"],
            ["reml", "Restricted maximum likelihood"],
            ["gls", "Generalised least squares"],
            ["wls", "Weighted least squares"],
            ["cv", "Cross-validation"],
          ],
        }}
        onChange={(next) => change("fit", { method: next })}
      />
      <Choice<ModelType | null>
        label="Type to fit"
        value={type}
        options={[[null, "Whichever fits best"], ...fittedTypes.map((each) => [each, families[each].label] as const)]}
        onChange={(next) => change("fit", { type: next })}
      />
      {method !== "variogram" && (
        <Choice
          label="Look for anisotropy"
          value={anisotropy}
          options={[
            ["auto", "If the samples support it"],
            ["yes", "Always"],
            ["no", "Never"],
          ]}
          onChange={(next) => change("fit", { anisotropy: next })}
        />
      )}
      <Choice
        label="Weight of each class"
        value={weights}
        options={[
          ["pairs/distance2", "Pairs ÷ distance²"],
          ["pairs", "Pairs"],
          ["cressie", "Pairs ÷ model² (Cressie)"],
          ["equal", "Equal"],
        ]}
        onChange={(next) => change("fit", { weights: next })}
      />
      <Hint>Press Fit to apply these. With several directions shown, least squares uses the first.</Hint>
    </Collapsible>
  );
});
