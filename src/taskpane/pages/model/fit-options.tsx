import { memo } from "react";
import { families, modelTypes } from "../../../core/models/families";
import type { ModelType } from "../../../core/models/model";
import { Choice } from "../../components/controls/choices";
import { Collapsible, Hint } from "../../components/controls/layout";
import { change, useSetting } from "../../state/store";

const fittedTypes = modelTypes.filter((type) => type !== "nugget");

function TypeChoice() {
  const { type } = useSetting("fit");
  return (
    <Choice<ModelType | null>
      label="Type to fit"
      value={type}
      options={[[null, "Whichever fits best"], ...fittedTypes.map((each) => [each, families[each].label] as const)]}
      onChange={(next) => change("fit", { type: next })}
    />
  );
}

function AnisotropyChoice() {
  const { anisotropy } = useSetting("fit");
  return (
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
  );
}

/** FITCOMODEL fits by likelihood, unless it is given weights for the classes. */
function CokrigingFitOptions() {
  const { weights, type } = useSetting("fit");
  const byLikelihood = weights === "pairs/distance2";
  return (
    <Collapsible title="How to fit" startOpen={!byLikelihood || type !== null}>
      <Choice<typeof weights>
        label="Fit by"
        value={weights}
        options={[
          ["pairs/distance2", "Restricted maximum likelihood"],
          ["pairs", "Least squares, weighted by pairs"],
          ["equal", "Least squares, with equal weights"],
          ...(weights === "cressie" ? [["cressie", "Cressie's weights (not for co-kriging)"] as const] : []),
        ]}
        onChange={(next) => change("fit", { weights: next })}
      />
      <TypeChoice />
      {byLikelihood && <AnisotropyChoice />}
      <Hint>Press Fit to apply these.</Hint>
    </Collapsible>
  );
}

export const FitOptions = memo(function FitOptions() {
  const { method, weights, type } = useSetting("fit");
  if (useSetting("kriging").method === "cokriging") return <CokrigingFitOptions />;
  return (
    <Collapsible title="How to fit" startOpen={(method !== "variogram" && method !== "auto") || type !== null}>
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
      <TypeChoice />
      {method !== "variogram" && <AnisotropyChoice />}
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
      <Hint>Press Fit to apply these. Least squares fits to all the directions that are shown.</Hint>
    </Collapsible>
  );
});
