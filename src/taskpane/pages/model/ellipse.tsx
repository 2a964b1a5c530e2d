import { range as indices } from "d3-array";
import { rangeAlong } from "../../../analysis/model/structures";
import type { Curve } from "../../../core/models/model";
import { Chart } from "../../components/plots/chart";
import { seriesColors } from "../../components/plots/colors";
import { Line } from "../../components/plots/marks";

/** A structure's range in each horizontal direction, north up. */
export function Ellipse({ curve }: { curve: Curve }) {
  const end = (azimuth: number) => {
    const [radius, angle] = [rangeAlong(curve, { azimuth, dip: 0 }), (azimuth * Math.PI) / 180];
    return [radius * Math.sin(angle), radius * Math.cos(angle)];
  };
  const azimuth = curve.azimuth ?? 0;
  const size = 1.1 * Math.max(curve.range, curve.minor ?? 0);
  return (
    <Chart
      title="Range by direction"
      x={{ label: "East", domain: [-size, size] }}
      y={{ label: "North", domain: [-size, size] }}
      aspect={1}
      height={120}
    >
      {(frame) => (
        <>
          <Line frame={frame} points={indices(181).map((step) => end(azimuth + 2 * step))} color={seriesColors[0]} />
          <Line frame={frame} points={[end(azimuth), end(azimuth + 180)]} color="currentColor" width={1} />
          <Line
            frame={frame}
            points={[end(azimuth + 90), end(azimuth + 270)]}
            color="currentColor"
            width={1}
            dash="3 2"
          />
        </>
      )}
    </Chart>
  );
}
