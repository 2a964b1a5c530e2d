import { sum } from "d3-array";
import type { CallJob } from "../../../analysis/calls/call-template";
import { weightsAndScores } from "../../../analysis/calls/declustering";
import { declusterTemplate } from "../../../analysis/calls/templates";
import type { UsableSamples } from "../../../analysis/samples";
import type { ReadySetup } from "../../../analysis/setup";
import { numberIn } from "../../../cells/cell";
import { Check } from "../../components/controls/choices";
import { Await } from "../../components/controls/feedback";
import { Figures } from "../../components/controls/figures";
import { Hint } from "../../components/controls/layout";
import { OptionalNumberField } from "../../components/controls/number-field";
import { Histogram } from "../../components/plots/histogram";
import { calculation } from "../../state/calculation";
import { change } from "../../state/store";

const useDeclustering = calculation("Declustering", async (job: CallJob & { samples: UsableSamples }, control) => {
  const { rows, values, summary } = job.samples.points;
  const { weights, scores } = await weightsAndScores(job, control);
  return {
    plainMean: summary.mean,
    mean: sum(rows, (row, point) => numberIn(weights[row][0]) * values[point]) / rows.length,
    scores: Float64Array.from(rows, (row) => numberIn(scores[row][0])),
  };
});

export function Declustering({ setup }: { setup: ReadySetup }) {
  const { data, sheet } = setup.settings;
  const result = useDeclustering({ template: declusterTemplate(setup), samples: setup.samples, model: null });
  return (
    <>
      <Hint>Samples in a cluster share their weight, so a densely sampled area doesn’t bias the mean.</Hint>
      <OptionalNumberField
        label="Cell size"
        placeholder="Automatic"
        positive
        value={data.declusterCell}
        onChange={(declusterCell) => change("data", { declusterCell })}
      />
      <Await result={result}>
        {({ plainMean, mean, scores }) => (
          <>
            <Figures
              figures={[
                ["Plain mean", plainMean],
                ["Declustered", mean],
              ]}
            />
            <Histogram title="Normal scores" label="Normal score" values={scores} />
          </>
        )}
      </Await>
      <Check
        label="Put weights and scores on the results sheet"
        checked={sheet.normalScores}
        onChange={(normalScores) => change("sheet", { normalScores })}
      />
    </>
  );
}
