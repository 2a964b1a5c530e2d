import { makeStyles } from "@fluentui/react-components";
import { memo, useMemo } from "react";
import { calculateMap, previewJobs, type MapResult } from "../../../analysis/map/maps";
import type { UsableSamples } from "../../../analysis/samples";
import type { ModelledSetup } from "../../../analysis/setup";
import { scoreJob, scoreModel, type ValidationScore } from "../../../analysis/validation/cross-validation";
import { formatNumber } from "../../../cells/number-format";
import type { ColorScale } from "../../../reports/layout/palettes";
import { useClipping } from "../../components/analysis/clipped-map";
import { valueColors } from "../../components/analysis/sample-plots";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Hint, Stack } from "../../components/controls/layout";
import { MapPlot } from "../../components/plots/map-plot";
import { calculation, type CalculationResult } from "../../state/calculation";
import { useScore } from "../../state/validation";

const usePreview = calculation("Drawing the map", calculateMap);
const usePinnedPreview = calculation("Drawing the pinned map", calculateMap);
const usePinnedScore = calculation("Cross-validating the pinned model", scoreModel);

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", columnGap: "10px", alignItems: "start" },
});

const probabilityColors: ColorScale = { label: "Probability", palette: "probability", domain: [0, 1] };

/** The colours follow the samples, not the map, so that a change of model shows as a change of colour. */
const SmallMap = memo(function SmallMap(props: {
  title: string;
  map: MapResult;
  samples: UsableSamples;
  isIndicator: boolean;
}) {
  const { title, map, samples, isIndicator } = props;
  const colors = useMemo(() => (isIndicator ? probabilityColors : valueColors(samples)), [samples, isIndicator]);
  return <MapPlot title={title} axes={samples.axes} {...useClipping(map)} colors={colors} height={130} bare />;
});

function Preview({
  title,
  result,
  setup,
}: {
  title: string;
  result: CalculationResult<MapResult>;
  setup: ModelledSetup;
}) {
  const isIndicator = setup.settings.data.transform === "indicator";
  return (
    <Await result={result}>
      {(map) => <SmallMap title={title} map={map} samples={setup.samples} isIndicator={isIndicator} />}
    </Await>
  );
}

function Scores({ score, pinned }: { score: ValidationScore; pinned: ValidationScore | null }) {
  const scores = pinned ? [score, pinned] : [score];
  const rows = [
    ["RMSE", ...scores.map(({ rmse }) => rmse)],
    ["Mean error", ...scores.map(({ meanError }) => formatNumber(meanError, 2))],
    ["RMS z-score", ...scores.map(({ rmsZ }) => rmsZ.toFixed(2))],
  ];
  const change = pinned && 100 * (score.rmse / pinned.rmse - 1);
  const comparison =
    change !== null && Math.abs(change) >= 0.05
      ? `${Math.abs(change).toFixed(1)}% ${change < 0 ? "smaller" : "larger"} than`
      : "the same as";
  return (
    <>
      <Table
        label="Cross-validation"
        headers={pinned ? ["Cross-validation", "Now", "Pinned"] : ["Validation", "Now"]}
        rows={rows}
      />
      <Hint>
        {pinned
          ? `The error is ${comparison} the pinned model’s.`
          : "Drag a handle. Aim for a small RMSE and an RMS z-score near 1."}
      </Hint>
    </>
  );
}

/** A small map and the cross-validation error, which follow the model as it is dragged. */
export function WhatIf({ setup }: { setup: ModelledSetup }) {
  const styles = useStyles();
  const { pinned } = setup.settings;
  const map = usePreview(previewJobs(setup));
  const score = useScore(scoreJob(setup, setup.model));
  const pinnedMap = usePinnedPreview(pinned && previewJobs({ ...setup, model: pinned }));
  const pinnedScore = usePinnedScore(pinned && scoreJob(setup, pinned));
  const scores = (
    <Await result={score}>
      {(value) => <Scores score={value} pinned={pinnedScore.stale ? null : pinnedScore.value} />}
    </Await>
  );
  // An invalid model fails both the map and the cross-validation; its error is shown once.
  if (setup.settings.kriging.method === "external" || score.error !== null || score.cancelled) return scores;
  return (
    <Stack>
      <div className={styles.pair}>
        <Preview title="Preview" result={map} setup={setup} />
        {pinned ? <Preview title="Pinned" result={pinnedMap} setup={setup} /> : scores}
      </div>
      {pinned && scores}
    </Stack>
  );
}
