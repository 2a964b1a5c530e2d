import { useMemo } from "react";
import type { Ready } from "../../../analysis/setup";
import { Figures } from "../../components/controls/figures";
import { Section } from "../../components/controls/layout";
import { extentOf, type ColorScale } from "../../components/plots/colors";
import { Histogram } from "../../components/plots/histogram";
import { SampleMap } from "../../components/plots/sample-map";
import { showCells } from "../../state/show-cells";
import { valueCell, type UsableSamples } from "../../../analysis/samples";
import { transformed, transformedName, variableOf } from "../../../analysis/calls/variable";

/** The usual span of the values, so that a few outliers don't leave all the rest one colour. */
export function valueColors({ points: { summary }, values }: UsableSamples): ColorScale {
  const [low, high] = summary.usual;
  const domain = extentOf(low < high ? summary.usual : [summary.min, summary.max]);
  return { label: values.names[0], palette: "value", domain, clipped: low < high };
}

/** What lets a plot name a sample's row, and select its cell on a click. */
export function linkedToSheet(samples: UsableSamples) {
  return {
    ground: samples.ground,
    x: samples.points.x,
    y: samples.points.y,
    sheetRow: (index: number) => valueCell(samples, index).row + 1,
    onPick: (index: number) => showCells(valueCell(samples, index)),
  };
}

export function SamplesOnMap({ samples }: { samples: UsableSamples }) {
  const colors = useMemo(() => valueColors(samples), [samples]);
  const title = samples.dimensions === 3 ? "Samples, from above" : "Samples";
  return <SampleMap title={title} {...linkedToSheet(samples)} values={samples.points.values} colors={colors} />;
}

export function Distribution({ setup }: { setup: Ready }) {
  const { values, summary } = setup.samples.points;
  const { transform, threshold } = variableOf(setup);
  const shown = useMemo(() => transformed(values, { transform, threshold }), [values, transform, threshold]);
  return (
    <Section title={`Summary of ${setup.samples.values.names[0]}`}>
      <Figures
        figures={[
          ["Samples", summary.count.toLocaleString("en")],
          ["Mean", summary.mean],
          ["Std. deviation", Math.sqrt(summary.variance)],
          ["Minimum", summary.min],
          ["Median", summary.median],
          ["Maximum", summary.max],
          ["Variance", summary.variance],
          ["Skewness", summary.skewness],
        ]}
      />
      <Histogram title="Histogram" label={transformedName(setup)} values={shown} />
    </Section>
  );
}
