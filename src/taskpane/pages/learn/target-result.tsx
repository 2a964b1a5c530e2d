import { numberIn } from "../../../cells/cell";
import { modelTable } from "../../../cells/models/model-writer";
import { formatNumber } from "../../../cells/number-format";
import { call } from "../../../functions/call";
import { requireSolvable, type Exercise } from "../../../reports/answer-sheet/exercise";
import type { Control } from "../../../workers/control";
import { Await } from "../../components/controls/feedback";
import { Figures, Table } from "../../components/controls/figures";
import { calculation } from "../../state/calculation";

async function krigeTarget(exercise: Exercise, control: Control) {
  await requireSolvable(exercise, control);
  const { samples, target, model, mean } = exercise;
  const [coords, table] = [samples.map(({ coordinates }) => coordinates), modelTable(model)];
  const given = [coords, samples.map(({ value }) => [value]), [target], table];
  const output = "output=estimate variance";
  const [[results], weights] = await Promise.all([
    mean === null ? call("OKRIGE", [...given, output], control) : call("SKRIGE", [...given, mean, output], control),
    call(mean === null ? "OKWEIGHTS" : "SKWEIGHTS", [coords, [target], table], control),
  ]);
  return { exercise, results: results.map(numberIn), weights: weights.flat().map(numberIn) };
}

const useTarget = calculation("Kriging the target", krigeTarget);

/** The exercise's result, under the numbers that give it. */
export function TargetResult({ exercise }: { exercise: Exercise }) {
  return (
    <Await result={useTarget(exercise)}>
      {({ exercise: { headers, samples }, results: [estimate, variance], weights }) => (
        <>
          <Figures
            figures={[
              ["Estimate", estimate],
              ["Variance", variance],
            ]}
          />

          <Table
            label="Samples and weights"
            headers={["Sample", headers[headers.length - 1], "Weight"]}
            rows={samples.map(({ name, value }, index) => [name, formatNumber(value, 6), weights[index].toFixed(3)])}
          />
        </>
      )}
    </Await>
  );
}
