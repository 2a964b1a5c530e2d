import { useMemo, useState } from "react";
import { evaluate, type CallTemplate } from "../../../../analysis/calls/call-template";
import { unlessDefault } from "../../../../analysis/calls/options";
import { modelledVariable } from "../../../../analysis/calls/templates";
import { residualBindings, variableOf, type Variable } from "../../../../analysis/calls/variable";
import { gridFromRows } from "../../../../analysis/map/grid-from-rows";
import type { UsableSamples } from "../../../../analysis/samples";
import type { ReadySetup } from "../../../../analysis/setup";
import { turnedTo } from "../../../../analysis/variogram/directions";
import { formatNumber } from "../../../../cells/number-format";
import { gridEdges, nearestNode, type ValueGrid, type Point } from "../../../../core/geometry/grid";
import { clamp, extentOf } from "../../../../core/math/numbers";
import { unitVector } from "../../../../core/models/anisotropy";
import type { ColorScale } from "../../../../reports/layout/palettes";
import { optionText } from "../../../../workbook/formula";
import { Await, Message } from "../../../components/controls/feedback";
import { Hint } from "../../../components/controls/layout";
import { SliderField } from "../../../components/controls/number-field";
import { Chart } from "../../../components/plots/chart";
import type { Frame } from "../../../components/plots/frame";
import { Line } from "../../../components/plots/marks";
import { paintRaster } from "../../../components/plots/raster";
import { calculation } from "../../../state/calculation";
import { change } from "../../../state/store";

const useVariogramMap = calculation(
  "Calculating the variogram map",
  async (
    { template, samples, variable }: { template: CallTemplate; samples: UsableSamples; variable: Variable },
    control,
  ) => gridFromRows(await evaluate({ template, samples, model: null }, control, residualBindings(samples, variable))),
);

/** A variogram map out to the variogram's cutoff, with `cells` cells on each side of its centre. */
function mapTemplate(setup: ReadySetup, cells: number): CallTemplate {
  const { lagWidth, lagCount, estimator } = setup.settings.variogram;
  const { values, options } = modelledVariable(setup);
  const width = lagWidth && lagCount ? (lagWidth * lagCount) / cells : null;
  const text = optionText({ ...options, estimator: unlessDefault("matheron", estimator) });
  return { name: "VARIOMAP", args: [{ slot: "coords" }, values, width, cells, text] };
}

/** The direction of a separation, in whole degrees from 0 to 179. */
export const azimuthOf = ({ x, y }: Point): number => (Math.round((Math.atan2(x, y) * 180) / Math.PI) + 360) % 180;

/** A line through the centre: dark on light, so that it shows on every colour. */
function Ray({ frame, azimuth, dash }: { frame: Frame; azimuth: number; dash?: string }) {
  const length = 1.5 * Math.max(...[...frame.x.domain(), ...frame.y.domain()].map(Math.abs));
  const [east, north] = unitVector(azimuth).map((part) => part * length);
  const points = [
    [-east, -north],
    [east, north],
  ];
  return (
    <>
      <Line frame={frame} points={points} color="#fff" width={dash ? 2 : 4} dash={dash} />
      <Line frame={frame} points={points} color="#000" width={dash ? 1 : 1.75} dash={dash} />
    </>
  );
}

function MapOfLags({ setup, grid }: { setup: ReadySetup; grid: ValueGrid }) {
  const { directions, tolerance } = setup.settings.variogram;
  const colors = useMemo((): ColorScale => {
    // Cells with few pairs can be extreme, and would compress the colour scale.
    const sorted = grid.values.filter(Number.isFinite).sort();
    const usual = sorted.subarray(0, Math.ceil(0.98 * sorted.length));
    return { label: "Semivariance", palette: "value", domain: extentOf(usual), clipped: usual.length < sorted.length };
  }, [grid]);
  const raster = useMemo(() => paintRaster(grid, colors, false), [grid, colors]);
  const edges = gridEdges(grid);
  const describe = (at: Point) => {
    const { value } = nearestNode(grid, at);
    const reading = Number.isNaN(value) ? "No pairs" : `Semivariance: ${formatNumber(value)}`;
    return `${reading}\n${formatNumber(Math.hypot(at.x, at.y), 3)} apart along ${azimuthOf(at)}°`;
  };
  return (
    <Chart
      title="Semivariance by separation"
      x={{ label: "Separation east", domain: edges.x }}
      y={{ label: "Separation north", domain: edges.y }}
      aspect={1}
      view="separations"
      height={240}
      colors={colors}
      layers={[raster]}
      readout={describe}
      onPick={(at) => change("variogram", { directions: turnedTo(azimuthOf(at), directions) })}
    >
      {(frame) =>
        directions.length > 0 &&
        [0, -tolerance, tolerance].map((turn, index) => (
          <Ray key={index} frame={frame} azimuth={directions[0] + turn} dash={turn ? "4 3" : undefined} />
        ))
      }
    </Chart>
  );
}

export function VariogramMap({ setup }: { setup: ReadySetup }) {
  const { samples, settings } = setup;
  const [chosenCells, setCells] = useState<number | null>(null);
  // By default a cell holds some thirty pairs or more.
  const cells = chosenCells ?? clamp(Math.round(samples.points.summary.count / 20), 3, 15);
  const isFlat = settings.data.geometry === "planar";
  const result = useVariogramMap(
    isFlat ? { template: mapTemplate(setup, cells), samples, variable: variableOf(setup) } : null,
  );
  if (!isFlat)
    return <Message intent="info">A variogram map needs projected coordinates, and these are degrees.</Message>;
  const [azimuth] = settings.variogram.directions;
  return (
    <>
      <Hint>
        Values stay alike for longest in the direction where the dark centre stretches. Click the map to look along a
        direction.
      </Hint>
      <Await result={result}>{(grid) => <MapOfLags setup={setup} grid={grid} />}</Await>
      <div role="status">
        {azimuth !== undefined && (
          <Hint>The variogram looks along {formatNumber(azimuth)}°, between the dashed lines.</Hint>
        )}
      </div>
      <SliderField
        label="Cells each way"
        integer
        min={1}
        max={100}
        from={2}
        to={30}
        step={1}
        value={cells}
        onChange={setCells}
      />
    </>
  );
}
