import { useMemo } from "react";
import { transformed, transformedName, variableOf } from "../../../analysis/calls/variable";
import type { UsableSamples } from "../../../analysis/samples";
import type { ReadySetup } from "../../../analysis/setup";
import { linkedToSheet, valueColors } from "../../components/analysis/sample-plots";
import { Figures } from "../../components/controls/figures";
import { Section } from "../../components/controls/layout";
import { Histogram } from "../../components/plots/histogram";
import { SampleMap } from "../../components/plots/sample-map";

export function SamplesOnMap({ samples }: { samples: UsableSamples }) {
  const colors = useMemo(() => valueColors(samples), [samples]);
  const title = samples.dimensions === 3 ? "Samples, from above" : "Samples";
  return <SampleMap title={title} {...linkedToSheet(samples)} values={samples.points.values} colors={colors} />;
}

export function Distribution({ setup }: { setup: ReadySetup }) {
  const { values, summary } = setup.samples.points;
  const { power, threshold } = variableOf(setup);
  const shown = useMemo(() => transformed(values, { power, threshold }), [values, power, threshold]);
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
