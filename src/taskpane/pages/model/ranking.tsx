import { Link } from "@fluentui/react-components";
import { rank } from "d3-array";
import { memo } from "react";
import type { FittedModel } from "../../../analysis/model/fitting";
import { fitTypes, leastSquaresJob, type LeastSquaresJob } from "../../../analysis/model/least-squares";
import type { ReadySetup } from "../../../analysis/setup";
import { scoreJob, scoreModel, type ValidationJob } from "../../../analysis/validation/cross-validation";
import { calculateSeries } from "../../../analysis/variogram/classes";
import { formatFigures } from "../../../cells/number-format";
import { families, modelTypes } from "../../../core/models/families";
import type { ModelType } from "../../../core/models/model";
import { Refusal } from "../../../core/refusal";
import { stepOf } from "../../../workers/control";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Hint } from "../../components/controls/layout";
import { calculation } from "../../state/calculation";
import { adoptFit } from "../../state/fitting";
import { sameInputs } from "../../state/same-inputs";

const COMPARED_TYPES = modelTypes.filter((type) => families[type].compared);

interface RankingJob extends LeastSquaresJob {
  validation: ValidationJob;
}

interface Entry extends FittedModel {
  type: ModelType;
  error: number;
  /** Undefined until it is known, and NaN if kriging refuses the model. */
  rmse?: number;
}

function ifRefused<Value>(fallback: Value) {
  return (error: unknown) => {
    if (error instanceof Refusal) return fallback;
    throw error;
  };
}

const useRanking = calculation<RankingJob, Entry[]>("Comparing models", async (job, control, show) => {
  const series = await calculateSeries(job.variogram, control);
  const types = COMPARED_TYPES.filter((type) => families[type].maxDimensions >= job.variogram.samples.dimensions);
  let entries: Entry[] = [];
  for (const type of types) entries.push({ type, ...(await fitTypes(job, series, [type], control)) });
  entries.sort((one, other) => one.error - other.error);
  for (const [index, { model }] of entries.entries()) {
    show(entries);
    const scoring = scoreModel({ ...job.validation, model }, stepOf(control, index, types.length));
    const rmse = await scoring.then((score) => score.rmse, ifRefused(NaN));
    entries = entries.map((entry, at) => (at === index ? { ...entry, rmse } : entry));
  }
  return entries;
});

function validationText(rmse: number | undefined, place: number): string {
  if (rmse === undefined) return "…";
  return Number.isNaN(rmse) ? "Refused" : `${formatFigures(rmse)} (${place + 1})`;
}

/** Every common type fitted to the variogram, ranked by the fit and by cross-validation. */
export function Ranking({ setup }: { setup: ReadySetup }) {
  return <RankedTypes {...leastSquaresJob(setup)} validation={scoreJob(setup, null)} />;
}

/** Memoised by content: of the current model it takes only the ellipse's angles, so most drags don't redraw it. */
const RankedTypes = memo(function RankedTypes(job: RankingJob) {
  const result = useRanking(job);
  return (
    <Await result={result}>
      {(entries) => {
        const places = rank(entries.map(({ rmse }) => rmse));
        const rows = entries.map(({ type, model, note, error, rmse }, index) => [
          <Link
            key={type}
            inline
            style={{ fontSize: "inherit" }}
            onClick={() => adoptFit({ model, note, isLeastSquares: true })}
          >
            {families[type].label}
          </Link>,
          `${formatFigures(error, 3)} (${index + 1})`,
          validationText(rmse, places[index]),
        ]);
        return (
          <>
            <Table label="Compare models" headers={["Type", "Misfit (rank)", "RMSE (rank)"]} rows={rows} />
            <Hint>
              Misfit is the weighted sum of squares from the points; RMSE is the cross-validation error. Smaller is
              better. Click a type to use it.
            </Hint>
          </>
        );
      }}
    </Await>
  );
}, sameInputs);
