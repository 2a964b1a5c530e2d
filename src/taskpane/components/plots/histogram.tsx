import { scaleLinear } from "d3-scale";
import { useMemo } from "react";
import { formatNumber } from "../../../cells/number-format";
import { pluralise } from "../../../cells/wording";
import { clamp, extentOf } from "../../../core/math/numbers";
import { Chart } from "./chart";
import { seriesColors } from "./colors";
import { Curve } from "./marks";

interface HistogramProps {
  title: string;
  label: string;
  /** NaN is passed over. */
  values: ArrayLike<number>;
  /** What is counted. */
  noun?: string;
  /** A probability density to draw over the bars. */
  density?: { label: string; of: (value: number) => number };
  /** A span that the axis must cover. */
  atLeast?: [number, number];
}

function binned(values: ArrayLike<number>, from: number, to: number) {
  const [low, high] = extentOf(values);
  const wanted = clamp(Math.round(1.5 * Math.sqrt(values.length)), 5, 30);
  const edges = scaleLinear([Math.min(low, from), Math.max(high, to)], [0, 1])
    .nice(wanted)
    .ticks(wanted);
  const width = edges[1] - edges[0];
  const counts = edges.slice(1).map(() => 0);
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    counts[clamp(Math.floor((values[index] - edges[0]) / width + 1e-9), 0, counts.length - 1)] += 1;
  }
  return { edges, counts, width, total: counts.reduce((sum, count) => sum + count, 0) };
}

export function Histogram({ title, label, values, noun = "sample", density, atLeast }: HistogramProps) {
  const [from, to] = atLeast ?? [Infinity, -Infinity];
  const { edges, counts, width, total } = useMemo(() => binned(values, from, to), [values, from, to]);
  const expected = (value: number) => (density?.of(value) ?? 0) * total * width;
  const describe = (bin: number) =>
    bin in counts
      ? `${formatNumber(edges[bin])} to ${formatNumber(edges[bin + 1])}: ${pluralise(counts[bin], noun)}`
      : null;
  return (
    <Chart
      title={title}
      x={{ label, domain: [edges[0], edges[counts.length]] }}
      y={{ label: "Count", domain: [0, 1.08 * Math.max(2, ...counts, ...edges.map(expected))] }}
      height={100}
      keys={density && [{ label: density.label, color: "currentColor", width: 1.5 }]}
      readout={({ x }) => describe(Math.floor((x - edges[0]) / width))}
    >
      {(frame) => (
        <>
          {counts.map((count, bin) => (
            <rect
              key={bin}
              x={frame.x(edges[bin]) + 0.5}
              y={frame.y(count)}
              width={Math.max(1, frame.x(edges[bin + 1]) - frame.x(edges[bin]) - 1)}
              height={frame.bottom - frame.y(count)}
              fill={seriesColors[0]}
              opacity={0.8}
            />
          ))}
          {density && <Curve frame={frame} of={expected} color="currentColor" width={1.5} />}
        </>
      )}
    </Chart>
  );
}
