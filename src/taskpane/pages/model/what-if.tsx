import { makeStyles } from "@fluentui/react-components";
import { memo, useMemo, type ReactNode } from "react";
import { calculateMap, previewJobs, type MapJob, type MapResult } from "../../../analysis/map/maps";
import type { UsableSamples } from "../../../analysis/samples";
import type { ModelledSetup } from "../../../analysis/setup";
import { scoreJob, scoreModel, type ValidationScore } from "../../../analysis/validation/cross-validation";
import { formatFigures, formatNumber } from "../../../cells/number-format";
import type { ColorScale } from "../../../reports/layout/palettes";
import { useClipping } from "../../components/analysis/clipped-map";
import { valueColors } from "../../components/analysis/sample-plots";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Hint, Stack } from "../../components/controls/layout";
import { PlotRoom, useRoom } from "../../components/controls/room";
import { MapPlot } from "../../components/plots/map-plot";
import { calculation, type CalculationResult } from "../../state/calculation";
import { handAtRest } from "../../state/hand";
import { useScore } from "../../state/validation";

const usePreview = calculation<MapJob[], MapResult>("Drawing the map", (jobs, control, show) =>
  calculateMap(jobs, control, (sketch) => {
    show(sketch);
    return handAtRest(control);
  }),
);
const usePinnedPreview = calculation("Drawing the pinned map", calculateMap);
const usePinnedScore = calculation("Cross-validating the pinned model", scoreModel);

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", columnGap: "10px", alignItems: "start" },
  stacked: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", rowGap: "8px" },
  sideways: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 120px", columnGap: "8px", alignItems: "start" },
});

/** With less room than this, the map stands beside the curve, and the error is one line. */
const ROOM_TO_STACK = 290;
const CURVE_SHARE = 0.57;
const LINE_HEIGHT = 24;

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
  return (
    <MapPlot
      title={title}
      caption={map.isSketch ? "Sketch" : undefined}
      axes={samples.axes}
      {...useClipping(map)}
      colors={colors}
      height={130}
      bare
    />
  );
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
  const headers = pinned ? ["Cross-validation", "Now", "Pinned"] : ["Validation", "Now"];
  return <Table label="Cross-validation" headers={headers} rows={rows} />;
}

function comparison(score: ValidationScore, pinned: ValidationScore): string {
  const change = 100 * (score.rmse / pinned.rmse - 1);
  const how = `${Math.abs(change).toFixed(1)}% ${change < 0 ? "smaller" : "larger"} than`;
  return `The error is ${Math.abs(change) >= 0.05 ? how : "the same as"} the pinned model’s.`;
}

function useScores(setup: ModelledSetup) {
  const { pinned } = setup.settings;
  const score = useScore(scoreJob(setup, setup.model));
  const pinnedScore = usePinnedScore(pinned && scoreJob(setup, pinned));
  return { score, pinnedScore: pinnedScore.stale ? null : pinnedScore.value };
}

/** The errors of the model and of the pinned one, whose map has taken this table's place. */
export function PinnedScores({ setup }: { setup: ModelledSetup }) {
  const { score, pinnedScore } = useScores(setup);
  return score.value && <Await result={score}>{(value) => <Scores score={value} pinned={pinnedScore} />}</Await>;
}

/** The model's plot, which is `children`, with a small map and the cross-validation error that follow it as it is dragged. */
export function WhatIf({ setup, children }: { setup: ModelledSetup; children: ReactNode }) {
  const styles = useStyles();
  const { pinned, kriging } = setup.settings;
  const map = usePreview(previewJobs(setup));
  const pinnedMap = usePinnedPreview(pinned && previewJobs({ ...setup, model: pinned }));
  const { score, pinnedScore } = useScores(setup);
  // An invalid model fails both the map and the cross-validation; its error is shown once.
  const hasFailed = score.error !== null || score.cancelled;
  const hasMap = kriging.method !== "external" && !hasFailed;

  const { height } = useRoom();
  const isSideways = height < ROOM_TO_STACK && !hasFailed;
  const mapRoom = isSideways ? height : (1 - CURVE_SHARE) * height - 8;
  const hasTable = !isSideways && !pinned;
  const summary = (value: ValidationScore) => {
    if (!hasTable) {
      const text = pinnedScore && !isSideways ? comparison(value, pinnedScore) : `RMSE ${formatFigures(value.rmse)}`;
      return <Hint>{isSideways && pinnedScore ? `${text}, and ${formatFigures(pinnedScore.rmse)} pinned` : text}</Hint>;
    }
    return (
      <>
        <Scores score={value} pinned={null} />
        {mapRoom > 170 && <Hint>Drag a handle. Aim for a small RMSE and an RMS z-score near 1.</Hint>}
      </>
    );
  };
  const scores = <Await result={score}>{summary}</Await>;

  return (
    <div className={isSideways ? styles.sideways : styles.stacked}>
      <PlotRoom height={isSideways ? height : CURVE_SHARE * height}>
        <Stack>{children}</Stack>
      </PlotRoom>
      <PlotRoom height={mapRoom - (hasTable ? 0 : LINE_HEIGHT)}>
        <Stack>
          {hasMap && (
            <div className={isSideways ? undefined : styles.pair}>
              <Preview title="Preview" result={map} setup={setup} />
              {hasTable ? scores : !isSideways && <Preview title="Pinned" result={pinnedMap} setup={setup} />}
            </div>
          )}
          {!(hasMap && hasTable) && scores}
        </Stack>
      </PlotRoom>
    </div>
  );
}
