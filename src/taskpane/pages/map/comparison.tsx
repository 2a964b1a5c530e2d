import { bindArguments, sampleCells, type CallJob } from "../../../analysis/calls/call-template";
import { isOneVariable, validationTemplate } from "../../../analysis/calls/templates";
import type { ModelledSetup } from "../../../analysis/setup";
import { DEFAULT_FOLDS } from "../../../analysis/validation/cross-validation";
import { modelTable } from "../../../cells/models/model-writer";
import { formatFigures, formatNumber } from "../../../cells/number-format";
import { pluralise } from "../../../cells/wording";
import { compareMethods, type MethodScore } from "../../../functions/pane-queries";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Fields, Hint } from "../../components/controls/layout";
import { OptionalNumberField } from "../../components/controls/number-field";
import { calculation } from "../../state/calculation";
import { change } from "../../state/store";

const useComparison = calculation("Comparing methods", ({ template, samples, model }: CallJob, control) => {
  const bindings = { ...sampleCells(samples), model: model && modelTable(model, "", template.transform) };
  const [coords, values, table, options] = bindArguments<unknown[][]>(template, bindings);
  return compareMethods(coords, values, table, options, control);
});

function Scores({ scores }: { scores: MethodScore[] }) {
  const scored = scores.flatMap(({ method, score, samples }) => (score ? [{ method, samples, ...score }] : []));
  const least = Math.min(...scored.map(({ rmse }) => rmse));
  return (
    <>
      <Table
        label="Methods compared"
        headers={["Method", "RMSE", "MAE", "Mean error"]}
        rows={scored.map(({ method, rmse, mae, meanError }) => [
          rmse === least ? <b>{method}</b> : method,
          rmse === least ? <b>{formatFigures(rmse)}</b> : rmse,
          mae,
          formatNumber(meanError, 2),
        ])}
      />
      {scored.length > 0 && (
        <Hint>
          Each method estimates the same {pluralise(scored[0].samples, "sample")}, one at a time from the others. The
          smallest RMSE is in bold.
        </Hint>
      )}
      {scores.map(({ method, refusal }) => refusal && <Hint key={method}>{`${method}: ${refusal}`}</Hint>)}
    </>
  );
}

/** Kriging against inverse distance and trend surfaces, by their cross-validation errors. */
export function Comparison({ setup }: { setup: ModelledSetup }) {
  const { samples, model } = setup;
  const comparable = isOneVariable(setup);
  const result = useComparison(comparable ? { template: validationTemplate(setup, "KRIGCV"), samples, model } : null);
  if (!comparable) return <Hint>Methods are compared for ordinary, simple and universal kriging.</Hint>;
  return <Await result={result}>{(scores) => <Scores scores={scores} />}</Await>;
}

export function Folds({ setup }: { setup: ModelledSetup }) {
  return (
    <Fields>
      <OptionalNumberField
        label="Folds"
        placeholder={isOneVariable(setup) ? "One sample at a time" : String(DEFAULT_FOLDS)}
        integer
        min={2}
        max={setup.samples.points.summary.count}
        value={setup.settings.validation.folds}
        onChange={(folds) => change("validation", { folds })}
      />
    </Fields>
  );
}
