import { useMemo } from "react";
import type { MapAxes } from "../../../analysis/samples";
import { formatNumber } from "../../../cells/number-format";
import { pluralise } from "../../../cells/wording";
import { extentOf } from "../../../core/math/numbers";
import { colorOf, type ColorScale } from "../../../reports/layout/palettes";
import { Hint } from "../controls/layout";
import type { Paint } from "./canvas-layer";
import { Chart, type ChartProps } from "./chart";
import { MAX_DOTS, nonDetectKeys, paintDots } from "./dots";
import { MAX_ELONGATION, padded } from "./frame";
import { nearestPoint } from "./probe";

interface SampleMapProps extends Pick<ChartProps, "title" | "children" | "height"> {
  axes: MapAxes;
  x: Float64Array;
  y: Float64Array;
  values: Float64Array;
  colors: ColorScale;
  /** Marks the non-detects. */
  sides?: Int8Array;
  /** Drawn beneath the samples. */
  under?: Paint;
  /** The sheet row of a sample, from 1, for its readout. */
  sheetRow?: (index: number) => number;
  onPick?: (index: number) => void;
}

/** Widens the shorter of two domains, so that a narrow survey still has room for its axes. */
function widenNarrowAxis(xDomain: [number, number], yDomain: [number, number], aspect: number) {
  const shape = (aspect * (yDomain[1] - yDomain[0])) / (xDomain[1] - xDomain[0]);
  if (Math.max(shape, 1 / shape) > MAX_ELONGATION) return [xDomain, yDomain];
  const slack = (ratio: number) => Math.max(0, (0.4 / ratio - 1) / 2);
  return [padded(xDomain, slack(1 / shape)), padded(yDomain, slack(shape))];
}

/** Samples at their places on equal axes, coloured by value. */
export function SampleMap({ axes, x, y, values, colors, sides, under, sheetRow, onPick, ...chart }: SampleMapProps) {
  const isTransect = axes.names.length === 1;
  const up = isTransect ? values : y;
  const [xDomain, yDomain] = useMemo(() => {
    const domains = [padded(extentOf(x)), padded(extentOf(up))];
    return isTransect ? domains : widenNarrowAxis(domains[0], domains[1], axes.aspect);
  }, [x, up, isTransect, axes.aspect]);
  const dots = useMemo(() => {
    const color = colorOf(colors);
    const fill = (index: number) => (Number.isNaN(values[index]) ? "transparent" : color(values[index]).css);
    return paintDots({ x, y: up, fill, outline: "#808080", sides });
  }, [x, up, values, colors, sides]);

  const describe = (index: number) => {
    if (index < 0) return null;
    const place = (isTransect ? [x] : [x, y]).map((axis) => formatNumber(axis[index], 6)).join(", ");
    return `${colors.label}: ${formatNumber(values[index])}${sides?.[index] ? ", in place of a limit" : ""}\n${sheetRow ? `Row ${sheetRow(index)}, at` : "At"} ${place}`;
  };

  return (
    <>
      <Chart
        height={isTransect ? 150 : 260}
        {...chart}
        x={{ label: axes.names[0], domain: xDomain }}
        y={{ label: isTransect ? colors.label : axes.names[1], domain: yDomain }}
        aspect={isTransect ? undefined : axes.aspect}
        view={isTransect ? undefined : "samples"}
        colors={isTransect ? undefined : colors}
        keys={nonDetectKeys(sides)}
        layers={under ? [under, dots] : [dots]}
        readout={(at, frame) => describe(nearestPoint(frame, x, up, at))}
        onPick={(at, frame) => {
          const index = nearestPoint(frame, x, up, at);
          if (index >= 0) onPick?.(index);
        }}
      />
      {x.length > MAX_DOTS && (
        <Hint>The plot shows {pluralise(MAX_DOTS, "sample")} at most, spread evenly through the rows.</Hint>
      )}
    </>
  );
}
