import { range as indices } from "d3-array";
import { useState } from "react";
import { isNugget, isTilted, rangeAlong } from "../../../analysis/model/structures";
import { formatNumber } from "../../../cells/number-format";
import type { Point } from "../../../core/geometry/grid";
import { isInfinite } from "../../../core/models/anisotropy";
import type { Curve } from "../../../core/models/model";
import { Chart } from "../../components/plots/chart";
import { seriesColors } from "../../components/plots/colors";
import type { Frame } from "../../components/plots/frame";
import { Handle } from "../../components/plots/handle";
import { Line } from "../../components/plots/marks";
import { useHandleHeld } from "../../state/hand";
import { usePane } from "../../state/store";
import { minorMovedTo, pointAt, rangeMovedTo } from "./ellipse-handles";

interface EllipseProps {
  /** The structure's place in the model. */
  index: number;
  onMove: (changes: Partial<Curve>) => void;
  onRelease: () => void;
}

/** The plot reaches this many times the longer axis, which leaves room to drag it out. */
const ROOM = 1.3;
const tiltedStroke = { color: "currentColor", dash: "3 2", width: 1 };

const pair = ({ x, y }: Point) => [x, y];

/** A curve's range in each horizontal direction. */
const outline = (curve: Curve) =>
  indices(181).map((step) => {
    const azimuth = (curve.azimuth ?? 0) + 2 * step;
    return pair(pointAt(azimuth, rangeAlong(curve, { azimuth, dip: 0 })));
  });

interface HandlesProps extends Omit<EllipseProps, "index"> {
  frame: Frame;
  curve: Curve;
  isRangeLocked: boolean;
}

function Handles({ frame, curve, isRangeLocked, onMove, onRelease }: HandlesProps) {
  // An azimuth stays under 180°, so a handle that is dragged west of north holds the axis's other end.
  const [turn, setTurn] = useState(0);
  const { range, minor = range, azimuth = 0 } = curve;
  const least = frame.x.domain()[1] / 50;
  const move = (changes: Partial<Curve>) => {
    useHandleHeld.setState(true);
    onMove(changes);
  };
  const moveRange = (to: Point) => {
    const changes = rangeMovedTo(curve, to, least);
    const along = pointAt(changes.azimuth, 1);
    setTurn(along.x * to.x + along.y * to.y < 0 ? 180 : 0);
    move(isRangeLocked ? { azimuth: changes.azimuth } : changes);
  };
  const release = () => {
    useHandleHeld.setState(false);
    onRelease();
  };
  const shared = { frame, axis: "both", color: "currentColor", onRelease: release } as const;
  return (
    <g data-not-in-picture>
      {!isRangeLocked && (
        <Handle
          {...shared}
          label="End of the minor axis"
          at={pointAt(azimuth + turn + 90, minor)}
          valueText={`Minor range ${formatNumber(minor)}`}
          onMove={(to) => move(minorMovedTo(curve, to, least))}
        />
      )}
      <Handle
        {...shared}
        label="End of the major axis"
        at={pointAt(azimuth + turn, range)}
        valueText={`Range ${formatNumber(range)} along ${formatNumber(azimuth)}°`}
        onMove={moveRange}
      />
    </g>
  );
}

/**
 * A structure's range in each horizontal direction, north up, with the variograms' directions in their colours. It
 * reads the model itself, since the fields around it lag behind a drag.
 */
export function Ellipse({ index, ...actions }: EllipseProps) {
  const curve = usePane(({ settings }) => settings.model?.[index]);
  // The axes are fixed during a drag, or the handle would move away from the pointer.
  const atRest = usePane(({ settings, dragStart }) => (dragStart ?? settings).model?.[index]);
  const isRangeLocked = usePane(({ settings }) => settings.locks[index]?.range ?? false);
  const directions = usePane(({ settings }) => settings.variogram.directions);
  if (!curve || !atRest || isInfinite(Math.max(atRest.range, atRest.minor ?? 0)) || isNugget(curve)) return null;
  const size = ROOM * Math.max(atRest.range, atRest.minor ?? 0);
  return (
    <Chart
      title="Range by direction"
      x={{ label: "East", domain: [-size, size] }}
      y={{ label: "North", domain: [-size, size] }}
      aspect={1}
      height={150}
      keys={isTilted(curve) ? [{ label: "Before its dip and roll", ...tiltedStroke }] : []}
    >
      {(frame) => (
        <>
          {directions.map((azimuth, series) => (
            <Line
              key={series}
              frame={frame}
              points={[pair(pointAt(azimuth, -size)), pair(pointAt(azimuth, size))]}
              color={seriesColors[series]}
              width={1.25}
            />
          ))}
          {isTilted(curve) && <Line frame={frame} points={outline({ ...curve, dip: 0, roll: 0 })} {...tiltedStroke} />}
          <Line frame={frame} points={outline(curve)} color="currentColor" />
          <Handles frame={frame} curve={curve} isRangeLocked={isRangeLocked} {...actions} />
        </>
      )}
    </Chart>
  );
}
