import { least } from "d3-array";
import type { ModelledSetup } from "../../../analysis/setup";
import { intervalName, sentence } from "../../../analysis/site/amounts";
import { curveJob, limitOf } from "../../../analysis/site/site-jobs";
import { calculateAreas, type Areas, type ZonePart } from "../../../analysis/site/site-results";
import { labelled, siteUnits, sizeName } from "../../../analysis/site/units";
import type { Point } from "../../../core/geometry/grid";
import { extentOf } from "../../../core/math/numbers";
import { Await } from "../../components/controls/feedback";
import { Chart } from "../../components/plots/chart";
import { seriesColors } from "../../components/plots/colors";
import type { Frame } from "../../components/plots/frame";
import { Line } from "../../components/plots/marks";
import { calculation } from "../../state/calculation";

const useCurve = calculation("Drawing the curve", calculateAreas);

const BAND_COLOR = "#2f86d655";
const LIMIT_STROKE = { color: "currentColor", dash: "4 3", width: 1 };

function Band({ frame, parts }: { frame: Frame; parts: ZonePart[] }) {
  const edge = (end: "lower" | "upper") => parts.map((part) => `${frame.x(part.threshold)},${frame.y(part[end])}`);
  return <polygon points={[...edge("upper"), ...edge("lower").reverse()].join(" ")} fill={BAND_COLOR} />;
}

function CurvePlot({ setup, curve: { whole, side } }: { setup: ModelledSetup; curve: Areas }) {
  const [units, limit] = [siteUnits(setup), limitOf(setup) ?? NaN];
  const top = 1.03 * Math.max(...whole.map(({ upper }) => upper)) || 1;
  const [color] = seriesColors;
  const readout = ({ x }: Point) => {
    const part = least(whole, ({ threshold }) => Math.abs(threshold - x));
    return part ? sentence(part, part.threshold, units, side).replace(") is", ")\nis") : null;
  };
  return (
    <Chart
      title={`${sizeName(units)} ${side} each threshold`}
      x={{ label: labelled("Threshold", units.value), domain: extentOf(whole.map(({ threshold }) => threshold)) }}
      y={{ label: labelled(sizeName(units), units.size), domain: [0, top] }}
      height={140}
      keys={[
        { label: "Estimate", color },
        { label: intervalName(setup.settings), color: BAND_COLOR, width: 9 },
        { label: "Limit", ...LIMIT_STROKE },
      ]}
      readout={readout}
    >
      {(frame) => (
        <>
          <Band frame={frame} parts={whole} />
          <Line frame={frame} points={whole.map(({ threshold, estimate }) => [threshold, estimate])} color={color} />
          <Line frame={frame} points={[0, top].map((size) => [limit, size])} {...LIMIT_STROKE} />
        </>
      )}
    </Chart>
  );
}

export function AreaCurve({ setup }: { setup: ModelledSetup }) {
  return <Await result={useCurve(curveJob(setup))}>{(curve) => <CurvePlot setup={setup} curve={curve} />}</Await>;
}
