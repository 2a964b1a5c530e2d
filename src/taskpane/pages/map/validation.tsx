import { useMemo } from "react";
import type { ModelledSetup } from "../../../analysis/setup";
import { errorsJob, foldsOf, scoreJob, type ValidationErrors } from "../../../analysis/validation/cross-validation";
import { verdictOn } from "../../../analysis/validation/verdict";
import { formatFigures, formatNumber } from "../../../cells/number-format";
import { extentOf } from "../../../core/math/numbers";
import { signedScale } from "../../../reports/layout/palettes";
import { linkedToSheet } from "../../components/analysis/sample-plots";
import { Await, Message } from "../../components/controls/feedback";
import { Figures } from "../../components/controls/figures";
import { Collapsible, Columns, Hint, Section } from "../../components/controls/layout";
import { Chart } from "../../components/plots/chart";
import { canvasInk } from "../../components/plots/colors";
import { nonDetectKeys, paintDots } from "../../components/plots/dots";
import { padded } from "../../components/plots/frame";
import { Histogram } from "../../components/plots/histogram";
import { Curve } from "../../components/plots/marks";
import { nearestPoint } from "../../components/plots/probe";
import { SampleMap } from "../../components/plots/sample-map";
import { useErrors, useScore } from "../../state/validation";
import { Folds } from "./comparison";

const standardNormal = {
  label: "If the variance is right",
  of: (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
};
const equalStroke = { color: "currentColor", width: 1, dash: "4 3" };

function ObservedAgainstEstimated({ errors: { samples, observed, estimates } }: { errors: ValidationErrors }) {
  const domain = useMemo(
    () => padded(extentOf([...extentOf(observed), ...extentOf(estimates)])),
    [observed, estimates],
  );
  const dots = useMemo(
    () =>
      paintDots({ x: estimates, y: observed, fill: () => `${canvasInk}b0`, radius: 2.6, sides: samples.points.sides }),
    [observed, estimates, samples],
  );
  const { sheetRow, onPick } = linkedToSheet(samples);
  const describe = (point: number) =>
    point < 0
      ? null
      : `Row ${sheetRow(point)}\nObserved: ${formatNumber(observed[point])}\nEstimated: ${formatNumber(estimates[point])}`;
  return (
    <Chart
      title="Observed against estimated"
      x={{ label: "Estimated", domain }}
      y={{ label: "Observed", domain }}
      aspect={1}
      height={190}
      layers={[dots]}
      keys={[{ label: "Perfect estimates", ...equalStroke }, ...nonDetectKeys(samples.points.sides)]}
      readout={(at, frame) => describe(nearestPoint(frame, estimates, observed, at))}
      onPick={(at, frame) => {
        const point = nearestPoint(frame, estimates, observed, at);
        if (point >= 0) onPick(point);
      }}
    >
      {(frame) => <Curve frame={frame} of={(estimate) => estimate} {...equalStroke} />}
    </Chart>
  );
}

function ErrorMap({ errors: { samples, errors } }: { errors: ValidationErrors }) {
  const colors = useMemo(() => signedScale("Estimate − observed", errors), [errors]);
  return <SampleMap title="Errors on the map" {...linkedToSheet(samples)} values={errors} colors={colors} />;
}

export function Verdict({ setup, hasFarGround }: { setup: ModelledSetup; hasFarGround: boolean }) {
  const result = useScore(scoreJob(setup, setup.model));
  if (!result.value) return null;
  const { intent, text } = verdictOn(result.value);
  const caveat = hasFarGround ? " Nothing checks the hatched ground, which is far from any sample." : "";
  return <Await result={result}>{() => <Message intent={intent}>{text + caveat}</Message>}</Await>;
}

export function Validation({ setup }: { setup: ModelledSetup }) {
  const score = useScore(scoreJob(setup, setup.model));
  const errors = useErrors(errorsJob(setup, setup.model));
  const folds = foldsOf(setup);
  return (
    <Section title="Cross-validation">
      <Hint>
        {folds ? `The samples are split into ${folds} folds, and each fold is` : "Each sample is left out in turn and"}{" "}
        estimated from the others.
      </Hint>
      <Await result={score}>
        {({ samples, rmse, mae, meanError, rmsZ, within }) => (
          <Figures
            figures={[
              ["RMSE", rmse],
              ["MAE", mae],
              ["Mean error", formatNumber(meanError, 2)],
              ["RMS z-score", formatFigures(rmsZ, 3)],
              ["Within 95%", `${formatNumber(100 * within, 3)}%`],
              ["Samples", samples.toLocaleString("en")],
            ]}
          />
        )}
      </Await>
      <Collapsible title="Cross-validate in folds">
        <Folds setup={setup} />
      </Collapsible>
      {score.error === null && !score.cancelled && (
        <Await result={errors}>
          {(value) => (
            <Columns>
              <ObservedAgainstEstimated errors={value} />
              <Histogram
                title="Z-scores"
                label="Error ÷ standard deviation"
                values={value.zScores}
                density={standardNormal}
                atLeast={[-3, 3]}
              />
              <ErrorMap errors={value} />
            </Columns>
          )}
        </Await>
      )}
    </Section>
  );
}
