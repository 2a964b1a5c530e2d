import { Link } from "@fluentui/react-components";
import type { Settings } from "../../../analysis/settings";
import type { ReadySetup } from "../../../analysis/setup";
import { powerTransform } from "../../../analysis/transform";
import { describeTransform } from "../../../cells/models/model-transform";
import { curvesOf, isIsotropic } from "../../../core/models/anisotropy";
import { families } from "../../../core/models/families";
import type { Model } from "../../../core/models/model";
import { chooseTransform } from "../../state/choices";
import { fitBy } from "../../state/fitting";
import { usePane } from "../../state/store";
import { Hint } from "../controls/layout";

function Action({ onClick, children }: { onClick: () => void; children: string }) {
  return (
    <Link inline style={{ fontSize: "inherit" }} onClick={onClick}>
      {children}
    </Link>
  );
}

/** What the automatic transform chose, and the click that undoes or restores it. */
function TransformSentence({ settings }: { settings: Settings }) {
  const { transform, chosenTransform } = settings.data;
  if (transform !== "auto" || !chosenTransform) return null;
  const power = powerTransform(settings);
  if (!power) return <>The values need no transform. </>;
  return (
    <>
      The values are skewed, so it kriges {describeTransform(power)}; results are in the values’ own units.{" "}
      <Action onClick={() => chooseTransform("none", null)}>Use no transform</Action>.{" "}
    </>
  );
}

function modelName(model: Model): string {
  const types = model.filter(({ type }) => type !== "nugget").map(({ type }) => families[type].label);
  const shape = curvesOf(model).every(isIsotropic) ? "" : ", with anisotropy";
  return `${types.join(" + ") || "Pure nugget"}${shape}`;
}

function ModelSentence({ settings: { model, fit, kriging } }: { settings: Settings }) {
  const fitted = usePane((state) => state.fitted);
  const isAsFitted = fitted?.model === model;
  if (!model || kriging.method === "cokriging") return null;
  const isLeastSquares = fit.method === "variogram" || (isAsFitted && fitted.isLeastSquares);
  const how = isLeastSquares ? ", fitted by least squares" : ", chosen automatically";
  return (
    <>
      Model: {modelName(model)}
      {isAsFitted && how}.{" "}
      <Action onClick={() => fitBy(isLeastSquares ? "auto" : "variogram")}>
        {isLeastSquares ? "Fit automatically" : "Fit by least squares"}
      </Action>
      .
    </>
  );
}

export function TransformNote({ setup: { settings } }: { setup: ReadySetup }) {
  return settings.data.transform === "auto" ? (
    <Hint>
      <TransformSentence settings={settings} />
    </Hint>
  ) : null;
}

/** Says which transform and model are in use, and lets either be changed in a click. */
export function AutomaticChoices({ setup: { settings } }: { setup: ReadySetup }) {
  return (
    <Hint>
      <TransformSentence settings={settings} />
      <ModelSentence settings={settings} />
    </Hint>
  );
}
