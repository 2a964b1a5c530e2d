import { useState } from "react";
import { variableName } from "../../../analysis/calls/variable";
import { calculateOneMap, mapJob, type MapResult } from "../../../analysis/map/maps";
import { roundGrid } from "../../../analysis/map/round-grid";
import type { ModelledSetup, ReadySetup } from "../../../analysis/setup";
import { nextJob, whyNoSiteResults } from "../../../analysis/site/site-jobs";
import { calculateNextSamples } from "../../../analysis/site/site-results";
import { readSampleIds } from "../../../analysis/source/sample-ids";
import { scoreJob } from "../../../analysis/validation/cross-validation";
import { variogramJob, type Variograms } from "../../../analysis/variogram/classes";
import { mapContent, styleOf, type MapExtras } from "../../../reports/figure/map-content";
import { mapFigure } from "../../../reports/figure/map-figure";
import type { Figure } from "../../../reports/figure/page";
import { variogramContent } from "../../../reports/figure/variogram-content";
import { variogramFigure } from "../../../reports/figure/variogram-figure";
import { calculation, type CalculationResult } from "../../state/calculation";
import { workbook } from "../../state/store";
import { useScore } from "../../state/validation";
import { useVariograms } from "../../state/variograms";
import { Check } from "../controls/choices";
import { Message } from "../controls/feedback";
import { TextField } from "../controls/text-field";
import { FigureSettings } from "./figure-settings";
import { FigureWindow } from "./figure-window";

interface DialogProps<Setup = ReadySetup> {
  setup: Setup;
  onClose: () => void;
}

const DRAWING = "Drawing the figure";

const useFineMap = calculation("Kriging the figure's map", calculateOneMap);
const useProposed = calculation("Choosing the next samples", calculateNextSamples);
const useMapFigure = calculation(
  DRAWING,
  async ({ setup, map, extras }: { setup: ModelledSetup; map: MapResult; extras: MapExtras }) => {
    const { source, figure } = setup.settings;
    const ids = source && figure.labels === "ids" ? await readSampleIds(workbook(), source, setup.samples) : null;
    return mapFigure(mapContent(setup, map, { ...extras, ids }), styleOf(setup.settings));
  },
);
const useVariogramFigure = calculation(
  DRAWING,
  async ({ setup, variograms, title }: { setup: ReadySetup; variograms: Variograms; title: string }) =>
    variogramFigure(variogramContent(setup, variograms, title)),
);

const isWaiting = ({ busy, stale }: CalculationResult<unknown>) => busy || stale;

/** The figure's outcome, or that of the first calculation that holds it up. */
function outcomeOf(figure: CalculationResult<Figure>, needed: CalculationResult<unknown>[]): CalculationResult<Figure> {
  const failed = needed.find((each) => !isWaiting(each) && (each.cancelled || each.error !== null));
  return failed ? { ...failed, value: null } : { ...figure, busy: figure.busy || needed.some(isWaiting) };
}

function ModelledMapDialog({ setup, onClose }: DialogProps<ModelledSetup>) {
  const [hasProposed, setProposed] = useState(false);
  const { map: shown, figure: settings } = setup.settings;
  // A simulation on a finer grid would be another realisation than the one on show.
  const map = useFineMap(mapJob(setup, shown.layer === "simulation" ? {} : roundGrid(setup)));
  const score = useScore(scoreJob(setup, setup.model));
  const next = useProposed(hasProposed ? nextJob(setup) : null);
  const extras = {
    title: settings.title,
    labels: settings.labels,
    score: score.value,
    proposed: hasProposed ? next.value?.picks.map(({ place }) => place) : [],
  };
  const isReady = ![map, score, next].some(isWaiting);
  const figure = useMapFigure(isReady && map.value ? { setup, map: map.value, extras } : null);
  // A map can stand without its cross-validation.
  const needed = [map, next, { ...score, error: null, cancelled: false }];
  return (
    <FigureWindow figure={outcomeOf(figure, needed)} onClose={onClose}>
      {setup.settings.boundary && !setup.boundary && (
        <Message intent="warning">The boundary can't be read, so the figure is not clipped to it.</Message>
      )}
      <FigureSettings setup={setup} />
      {whyNoSiteResults(setup) === null && (
        <Check label="Proposed samples, as on the Site page" checked={hasProposed} onChange={setProposed} />
      )}
    </FigureWindow>
  );
}

export function MapFigureDialog({ setup, onClose }: DialogProps) {
  const { model } = setup.settings;
  return model && <ModelledMapDialog setup={{ ...setup, model }} onClose={onClose} />;
}

export function VariogramFigureDialog({ setup, onClose }: DialogProps) {
  const [title, setTitle] = useState("");
  const result = useVariograms(variogramJob(setup));
  const figure = useVariogramFigure(
    result.value && !isWaiting(result) ? { setup, variograms: result.value, title } : null,
  );
  return (
    <FigureWindow figure={outcomeOf(figure, [result])} onClose={onClose}>
      <TextField label="Title" value={title} placeholder={`Variogram of ${variableName(setup)}`} onChange={setTitle} />
    </FigureWindow>
  );
}
