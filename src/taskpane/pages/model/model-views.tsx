import { tokens } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import { create } from "zustand";
import { variableName } from "../../../analysis/calls/variable";
import { modelAlong, type Bearing } from "../../../analysis/model/structures";
import type { ModelledSetup } from "../../../analysis/setup";
import { distanceLabel } from "../../../analysis/site/units";
import { cutoffOf, directionName, variogramJob, type Series } from "../../../analysis/variogram/classes";
import { formatNumber } from "../../../cells/number-format";
import { hasSill, semivariogram, totalSill } from "../../../core/models/evaluate";
import type { Model } from "../../../core/models/model";
import { plottedCurves } from "../../components/analysis/model-curves";
import { Await, Message } from "../../components/controls/feedback";
import { Hint } from "../../components/controls/layout";
import { Switch } from "../../components/controls/switch";
import { Chart } from "../../components/plots/chart";
import { seriesColors } from "../../components/plots/colors";
import { Curve, Dot } from "../../components/plots/marks";
import { useVariograms } from "../../state/variograms";

const VIEWS = ["Semivariogram", "Covariogram", "Correlogram"] as const;
/** Outside the components, so that the choice outlasts a visit to another page. */
const useModelView = create<(typeof VIEWS)[number]>(() => "Semivariogram");
const zeroStroke = { color: tokens.colorNeutralForeground3, width: 1 };

function CovariancePlot({
  setup,
  series,
  view,
}: {
  setup: ModelledSetup;
  series: Series[];
  view: "Covariogram" | "Correlogram";
}) {
  const { model } = setup;
  const sill = totalSill(model);
  const [label, unit] = view === "Covariogram" ? ["Covariance", 1] : ["Correlation", sill];
  const fromSemivariance = (gamma: number) => (sill - gamma) / unit;
  const along = (direction: Bearing | null) => {
    const gamma = semivariogram(modelAlong(model, direction));
    return (distance: number) => fromSemivariance(gamma(distance));
  };
  const curves = plottedCurves(setup, model);
  const cutoff = cutoffOf(series);
  const farthest = Math.min(2.5 * cutoff, Math.max(cutoff, ...model.map(({ range }) => 1.2 * range)));
  const top = fromSemivariance(0);
  const heights = series.flatMap(({ classes }) => classes.map(({ semivariance }) => fromSemivariance(semivariance)));
  const lowest = Math.min(
    0,
    ...heights,
    ...Array.from({ length: 60 }, (_, step) => along(null)((farthest * step) / 60)),
  );
  const seriesKeys = series.map(({ azimuth }, index) => ({
    label: directionName(azimuth),
    color: seriesColors[index],
    series: index,
  }));
  return (
    <Chart
      title={`${view} of ${variableName(setup)}`}
      height={150}
      x={{ label: distanceLabel(setup), domain: [0, farthest] }}
      y={{ label, domain: [lowest - 0.08 * top, 1.08 * top] }}
      keys={[...seriesKeys, ...curves]}
      readout={({ x }) => `${label}: ${formatNumber(along(curves[0].direction)(x))}\nAt ${formatNumber(x)} apart`}
    >
      {(frame) => (
        <>
          <Curve frame={frame} of={() => 0} {...zeroStroke} />
          {series.map(({ classes }, index) =>
            classes.map(({ from, distance, semivariance }) => (
              <Dot
                key={`${index} ${from}`}
                x={frame.x(distance)}
                y={frame.y(fromSemivariance(semivariance))}
                series={index}
                color={seriesColors[index]}
              />
            )),
          )}
          {curves.map(({ direction, color, width }, index) => (
            <Curve key={index} frame={frame} of={along(direction)} color={color} width={width} />
          ))}
          <Dot x={frame.x(0)} y={frame.y(top)} color="currentColor" />
        </>
      )}
    </Chart>
  );
}

const varies = (model: Model) => hasSill(model) && totalSill(model) > 0;

/** Memoised, so that a drag doesn't redraw it. */
export const ViewSwitch = memo(function ViewSwitch() {
  const view = useModelView();
  return (
    <Switch
      label="View the model as"
      value={view}
      options={VIEWS.map((name) => [name, name])}
      onChange={(next) => useModelView.setState(next)}
    />
  );
});

/** How a covariogram or a correlogram comes from the semivariogram. */
export function ViewHint({ model }: { model: Model }) {
  const view = useModelView();
  if (view === "Semivariogram" || !varies(model)) return null;
  return (
    <Hint>
      {view === "Covariogram" ? "Covariance = sill − semivariance" : "Correlation = 1 − semivariance / sill"}, with the
      model’s sill of {formatNumber(totalSill(model))}. A nugget is the drop from the dot at distance 0.
    </Hint>
  );
}

/** The model as a semivariogram, which is `children`, or else as a covariogram or a correlogram. */
export function ModelViews({ setup, children }: { setup: ModelledSetup; children: ReactNode }) {
  const view = useModelView();
  const variograms = useVariograms(variogramJob(setup));
  if (view === "Semivariogram") return children;
  return varies(setup.model) ? (
    <Await result={variograms}>{({ series }) => <CovariancePlot setup={setup} series={series} view={view} />}</Await>
  ) : (
    <Message intent="info">This model has no sill, and so no {view.toLowerCase()}. View it as a semivariogram.</Message>
  );
}
