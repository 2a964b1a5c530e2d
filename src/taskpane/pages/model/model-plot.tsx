import { tokens } from "@fluentui/react-components";
import { variableName } from "../../../analysis/calls/variable";
import { modelAlong } from "../../../analysis/model/structures";
import type { ModelledSetup } from "../../../analysis/setup";
import { azimuthsOf, cutoffOf, variogramJob } from "../../../analysis/variogram/classes";
import type { Point } from "../../../core/geometry/grid";
import { isZonal, shortestRange } from "../../../core/models/anisotropy";
import { hasSill, semivariogram, totalSill } from "../../../core/models/evaluate";
import type { Model } from "../../../core/models/model";
import { ModelCurves, plottedCurves } from "../../components/analysis/model-curves";
import { VariogramPlot } from "../../components/analysis/variogram-plot";
import { Await } from "../../components/controls/feedback";
import type { Frame } from "../../components/plots/frame";
import { Handle } from "../../components/plots/handle";
import { Curve } from "../../components/plots/marks";
import { useHandleHeld } from "../../state/hand";
import { dragModel, endDrag } from "../../state/model-history";
import { usePane } from "../../state/store";
import { useVariograms } from "../../state/variograms";
import { handlesOf } from "./handles";

const pinnedStroke = { color: tokens.colorPaletteBerryForeground1, dash: "6 3", width: 1.75 };

/** The axis limits that show a model's handles, capped so that the classes stay readable. */
function axisLimits(model: Model, cutoff: number): Point {
  const longest = hasSill(model)
    ? Math.max(...model.map((each) => (isZonal(each) ? shortestRange(each) : each.range)))
    : 0;
  const x = Math.min(2.5 * cutoff, Math.max(cutoff, 1.2 * longest));
  const end = semivariogram(model)(x);
  if (hasSill(model) && model.some(isZonal)) return { x, y: totalSill(model) };
  return { x, y: hasSill(model) ? Math.min(totalSill(model), 2 * end) : end };
}

function Handles({ frame, setup }: { frame: Frame; setup: ModelledSetup }) {
  const [{ direction }] = plottedCurves(setup, setup.model);
  const before = usePane((state) => state.dragStart?.model);
  const atRest = before && modelAlong(before, plottedCurves(setup, before)[0].direction);
  const handles = handlesOf(setup.model, setup.settings.locks, { direction, maxDistance: frame.x.domain()[1], atRest });
  // Beside several directions, orange is the second one's colour.
  const color = azimuthsOf(setup).length > 1 ? "currentColor" : tokens.colorPaletteDarkOrangeForeground1;
  return handles.map(({ label, at, axis, value, moved }) => (
    <Handle
      key={label}
      frame={frame}
      label={`${label} handle`}
      caption={label}
      at={at}
      axis={axis}
      valueText={value}
      color={color}
      onMove={(to) => {
        useHandleHeld.setState(true);
        dragModel(moved(to));
      }}
      onRelease={() => {
        useHandleHeld.setState(false);
        endDrag();
      }}
    />
  ));
}

export function ModelPlot({ setup }: { setup: ModelledSetup }) {
  const variograms = useVariograms(variogramJob(setup));
  // The axes are fixed during a drag, or the handle would move away from the pointer.
  const modelForAxes = usePane((state) => state.dragStart?.model) ?? setup.model;
  const { pinned } = setup.settings;
  const curves = plottedCurves(setup, setup.model);
  return (
    <Await result={variograms}>
      {({ series, variance }) => (
        <VariogramPlot
          title={`Model of ${variableName(setup)}`}
          series={series}
          variance={variance}
          height={150}
          covering={axisLimits(modelForAxes, cutoffOf(series))}
          keys={pinned ? [...curves, { label: "Pinned", ...pinnedStroke }] : curves}
        >
          {(frame) => (
            <>
              {pinned && (
                <Curve frame={frame} of={semivariogram(modelAlong(pinned, curves[0].direction))} {...pinnedStroke} />
              )}
              <ModelCurves frame={frame} setup={setup} model={setup.model} />
              <Handles frame={frame} setup={setup} />
            </>
          )}
        </VariogramPlot>
      )}
    </Await>
  );
}
