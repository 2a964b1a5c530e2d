import { range } from "d3-array";
import { rangeAlong } from "../../../../analysis/model/structures";
import type { Point } from "../../../../core/geometry/grid";
import { unitVector } from "../../../../core/models/anisotropy";
import { useRoom } from "../../../components/controls/room";
import { Chart } from "../../../components/plots/chart";
import { seriesColors } from "../../../components/plots/colors";
import type { Frame } from "../../../components/plots/frame";
import { Handle } from "../../../components/plots/handle";
import { Line } from "../../../components/plots/marks";
import { modelOf, SIDE, type Scene } from "./scene";
import { changeSample, changeScene } from "./state";
import { isNegative, weightText } from "./weights";

export const [POSITIVE, NEGATIVE] = seriesColors;
const NEGATIVE_DASH = "3 2";
const rangeStroke = { color: "currentColor", dash: "1 3", width: 1.25 };
/** The width in pixels of the spoke of a weight of 1. */
const FULL_SPOKE = 22;
/** With less, the samples need the axes' room to stay apart. */
const ROOM_FOR_AXES = 220;

const snapped = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

function Spokes({ frame, scene: { samples, target }, weights }: { frame: Frame; scene: Scene; weights: number[] }) {
  return samples.map(({ x, y }, index) => {
    const weight = weights[index] ?? 0;
    if (Math.abs(weight) < 0.0005) return null;
    const stroke = isNegative(weight) ? { color: NEGATIVE, dash: NEGATIVE_DASH } : { color: POSITIVE };
    const width = 1 + FULL_SPOKE * Math.min(1, Math.abs(weight));
    return (
      <g key={index} opacity={isNegative(weight) ? 1 : 0.55}>
        <Line
          frame={frame}
          points={[
            [x, y],
            [target.x, target.y],
          ]}
          width={width}
          {...stroke}
        />
      </g>
    );
  });
}

function Point({
  frame,
  at,
  label,
  mark,
  color,
  onMove,
}: {
  frame: Frame;
  at: Point;
  label: string;
  mark: string;
  color?: string;
  onMove: (to: Point) => void;
}) {
  return (
    <>
      <Handle
        frame={frame}
        at={at}
        axis="both"
        label={label}
        valueText={`x ${at.x}, y ${at.y}`}
        color={color}
        onMove={(to) => onMove(snapped(to))}
      />
      <text
        x={frame.x(at.x)}
        y={frame.y(at.y)}
        dy="0.35em"
        textAnchor="middle"
        fontSize={10}
        fontWeight={600}
        fill="currentColor"
        pointerEvents="none"
        aria-hidden
      >
        {mark}
      </text>
    </>
  );
}

/** Each weight beside its sample, on the side that has room. */
function Labels({ frame, scene: { samples, target }, weights }: { frame: Frame; scene: Scene; weights: number[] }) {
  return samples.map(({ x, y }, index) => {
    if (!(index in weights)) return null;
    const isRight = x < 20 || (x >= target.x && x <= SIDE - 20);
    const isCrowded = samples.some(
      (other) => Math.abs(other.y - y) < 6 && (other.x - x) * (isRight ? 1 : -1) > 0 && Math.abs(other.x - x) < 24,
    );
    const [dx, dy] = isCrowded ? [0, -16] : [isRight ? 11 : -11, 0];
    return (
      <text
        key={index}
        x={frame.x(x) + dx}
        y={frame.y(y) + dy}
        dy="0.35em"
        textAnchor={isCrowded ? "middle" : isRight ? "start" : "end"}
        fill={isNegative(weights[index]) ? NEGATIVE : "currentColor"}
        pointerEvents="none"
        aria-hidden
      >
        {weightText(weights[index])}
      </text>
    );
  });
}

export function ScenePlot({ title, scene, weights }: { title: string; scene: Scene; weights: number[] }) {
  const { samples, target } = scene;
  const [, curve] = modelOf(scene);
  const outline = range(0, 361, 3).map((azimuth) => {
    const [radius, [east, north]] = [rangeAlong(curve, { azimuth, dip: 0 }), unitVector(azimuth)];
    return [target.x + radius * east, target.y + radius * north];
  });
  return (
    <Chart
      title={title}
      x={{ label: "x", domain: [0, SIDE] }}
      y={{ label: "y", domain: [0, SIDE] }}
      aspect={1}
      height={230}
      bare={useRoom().height < ROOM_FOR_AXES}
      keys={[
        { label: "Positive", color: POSITIVE, width: 4 },
        { label: "Negative", color: NEGATIVE, width: 4, dash: NEGATIVE_DASH },
        { label: "Range", ...rangeStroke },
      ]}
    >
      {(frame) => (
        <>
          <Line frame={frame} points={outline} {...rangeStroke} />
          <Spokes frame={frame} scene={scene} weights={weights} />
          <Labels frame={frame} scene={scene} weights={weights} />
          {samples.map((at, index) => (
            <Point
              key={index}
              frame={frame}
              at={at}
              label={`Sample ${index + 1}`}
              mark={String(index + 1)}
              onMove={(to) => changeSample(index, to)}
            />
          ))}
          <Point
            frame={frame}
            at={target}
            label="Target"
            mark="?"
            color="currentColor"
            onMove={(to) => changeScene({ target: to })}
          />
        </>
      )}
    </Chart>
  );
}
