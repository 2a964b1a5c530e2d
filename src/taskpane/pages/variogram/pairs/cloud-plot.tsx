import { tokens } from "@fluentui/react-components";
import { useMemo } from "react";
import { valueCell } from "../../../../analysis/samples";
import type { LagClass } from "../../../../analysis/variogram/classes";
import { pairsWhere, type Cloud } from "../../../../analysis/variogram/cloud";
import { formatNumber } from "../../../../cells/number-format";
import { pluralise } from "../../../../cells/wording";
import type { Point } from "../../../../core/geometry/grid";
import { extentOf } from "../../../../core/math/numbers";
import { Chart } from "../../../components/plots/chart";
import { canvasInk } from "../../../components/plots/colors";
import type { Frame } from "../../../components/plots/frame";
import { nearestPoint } from "../../../components/plots/probe";
import { useDistanceLabel } from "../../../state/setup";
import { Brush } from "./brush";
import { CHOSEN_INK, paintPairs } from "./paint";

interface CloudPlotProps {
  cloud: Cloud;
  chosen: number[];
  onPairs: (pairs: number[]) => void;
  onClass: (index: number) => void;
}

export const spanOf = ({ from, to }: LagClass): string => `${formatNumber(from)} to ${formatNumber(to)}`;

export function CloudPlot({ cloud, chosen, onPairs, onClass }: CloudPlotProps) {
  const { samples, classes, distance, semivariance, first, second } = cloud;
  const distanceLabel = useDistanceLabel();
  const isSparse = distance.length <= 500;
  const all = useMemo(
    () => paintPairs(cloud, cloud.distance.keys(), canvasInk, isSparse ? 2.5 : 1.3, isSparse ? 0.8 : 0.5),
    [cloud, isSparse],
  );
  const picked = useMemo(
    () => paintPairs(cloud, chosen, CHOSEN_INK, chosen.length <= 100 ? 3 : 1.4, 1),
    [cloud, chosen],
  );
  const highest = useMemo(() => extentOf(semivariance)[1], [semivariance]);

  const classAt = (at: Point, frame: Frame) =>
    nearestPoint(
      frame,
      classes.map((lag) => lag.distance),
      classes.map((lag) => lag.semivariance),
      at,
      6,
    );
  const pairAt = (at: Point, frame: Frame) => nearestPoint(frame, distance, semivariance, at, 30);

  function describe(at: Point, frame: Frame): string | null {
    const lag = classes[classAt(at, frame)];
    if (lag) return `Class ${spanOf(lag)}: ${formatNumber(lag.semivariance)}\n${pluralise(lag.pairs, "pair")}`;
    const pair = pairAt(at, frame);
    if (pair < 0) return null;
    const rows = [first, second].map((points) => valueCell(samples, points[pair]).row + 1);
    return `Rows ${rows.join(" and ")}: ${formatNumber(semivariance[pair])}\n${formatNumber(distance[pair])} apart`;
  }

  function pick(at: Point, frame: Frame): void {
    const [lag, pair] = [classAt(at, frame), pairAt(at, frame)];
    if (lag >= 0) onClass(lag);
    else onPairs(pair < 0 ? [] : [pair]);
  }

  function brush(low: Point, high: Point): void {
    const within = (number: number, from: number, to: number) => number >= from && number <= to;
    onPairs(
      pairsWhere(cloud, (pair) => within(distance[pair], low.x, high.x) && within(semivariance[pair], low.y, high.y)),
    );
  }

  return (
    <Chart
      title="Variogram cloud"
      x={{ label: distanceLabel, domain: [0, 1.02 * classes[classes.length - 1].to] }}
      y={{ label: "Half squared difference", domain: [0, 1.05 * highest] }}
      layers={[all, picked]}
      keys={[
        { label: "Pair", color: canvasInk, series: 0 },
        { label: "Chosen", color: CHOSEN_INK, series: 0 },
        { label: "Class", color: "currentColor", series: 1 },
      ]}
      readout={describe}
      onPick={pick}
    >
      {(frame) => (
        <>
          {classes.map((lag) => (
            <rect
              key={lag.from}
              x={frame.x(lag.distance) - 3.5}
              y={frame.y(lag.semivariance) - 3.5}
              width={7}
              height={7}
              fill="currentColor"
              stroke={tokens.colorNeutralBackground1}
              data-class
            />
          ))}
          <Brush frame={frame} onBrush={brush} />
        </>
      )}
    </Chart>
  );
}
