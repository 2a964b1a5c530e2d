import { Button, makeStyles } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import equal from "fast-deep-equal";
import { memo } from "react";
import { isNugget, withStructure } from "../../../analysis/model/structures";
import { MAX_STRUCTURES } from "../../../analysis/settings";
import type { ModelledSetup } from "../../../analysis/setup";
import { diagonalOf } from "../../../analysis/variogram/extent";
import { gstatNotation } from "../../../cells/models/model-writer";
import { hasSill, nuggetOf, totalSill } from "../../../core/models/evaluate";
import type { Model } from "../../../core/models/model";
import { AutomaticChoices } from "../../components/analysis/automatic-choices";
import { Covariograms } from "../../components/analysis/covariograms";
import { LinkNote } from "../../components/analysis/link-note";
import { IfModelled, NeedsModel } from "../../components/analysis/needs-model";
import { Message } from "../../components/controls/feedback";
import { Figures } from "../../components/controls/figures";
import { Collapsible, Hint, Row, Section, Stack } from "../../components/controls/layout";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import { FigureButton } from "../../components/figure/figure-button";
import { useDebouncedValue } from "../../state/hand";
import { setModel } from "../../state/model-history";
import { usePane, useSetting } from "../../state/store";
import { FitOptions } from "./fit-options";
import { ModelPlot } from "./model-plot";
import { ModelViews, ViewHint, ViewSwitch } from "./model-views";
import { Ranking } from "./ranking";
import { StructureCard } from "./structure-card";
import { ModelToolbar } from "./toolbar";
import { PinnedScores, WhatIf } from "./what-if";

/** Above this many samples, comparing every type is slow, so that section starts closed. */
const MAX_SAMPLES_TO_RANK_UNASKED = 1000;

// Its own compositing layer, so that it isn't repainted when the plots above it change.
const useStyles = makeStyles({ details: { isolation: "isolate", contain: "layout" } });

function FitNote() {
  const note = usePane(({ fitted, settings }) => (equal(fitted?.model, settings.model) ? fitted?.note : ""));
  return note ? <Message intent="info">{note}</Message> : null;
}

function Totals({ model }: { model: Model }) {
  const [nugget, sill] = [nuggetOf(model), hasSill(model) ? totalSill(model) : null];
  return (
    <>
      <Figures
        figures={[
          ["Partial sill", sill === null ? "None" : sill - nugget],
          ["Total sill", sill ?? "None"],
          ["Nugget share", sill ? `${Math.round((100 * nugget) / sill)}%` : "–"],
        ]}
      />
      <Hint>
        In gstat’s notation: <code style={{ userSelect: "all" }}>{gstatNotation(model)}</code>
      </Hint>
    </>
  );
}

function Structures({ setup }: { setup: ModelledSetup }) {
  const { model } = setup;
  const { locks, kriging } = setup.settings;
  const curves = model.filter((structure) => !isNugget(structure));
  const add = () => setModel(withStructure(model, diagonalOf(setup)));
  const addNugget = () => setModel([{ type: "nugget", sill: 0, range: 0 }, ...model], [{}, ...locks]);
  return (
    <Section title="Structures">
      {model.map((structure, index) => (
        <StructureCard
          key={index}
          name={`Structure ${curves.indexOf(structure) + 1}`}
          index={index}
          structure={structure}
          lock={locks[index]}
          dimensions={setup.samples.dimensions}
          paired={kriging.method === "cokriging"}
          removable={model.length > 1}
        />
      ))}
      <Row>
        <Button size="small" icon={<Add16Regular />} disabledFocusable={model.length >= MAX_STRUCTURES} onClick={add}>
          Add a structure
        </Button>
        {curves.length === model.length && (
          <Button size="small" icon={<Add16Regular />} onClick={addNugget}>
            Add a nugget
          </Button>
        )}
      </Row>
      <Totals model={model} />
    </Section>
  );
}

/** What lies below the plots. */
const Details = memo(function Details({ setup }: { setup: ModelledSetup }) {
  return (
    <>
      <Covariograms setup={setup} model={setup.model} />
      <Structures setup={setup} />
      <Row>
        <FigureButton of="variogram" />
      </Row>
      {setup.settings.kriging.method !== "cokriging" && (
        <Collapsible
          title="Compare models"
          startOpen={setup.samples.points.summary.count <= MAX_SAMPLES_TO_RANK_UNASKED}
        >
          <Ranking setup={setup} />
        </Collapsible>
      )}
    </>
  );
});

function ModelControls({ setup }: { setup: ModelledSetup }) {
  const styles = useStyles();
  // The fields redraw at low priority, so that they never delay the curve and the map.
  const debounced = useDebouncedValue(setup);
  return (
    <>
      <ViewHint model={setup.model} />
      {setup.settings.pinned && <PinnedScores setup={setup} />}
      <AutomaticChoices setup={setup} />
      <FitNote />
      <LinkNote />
      <div className={styles.details} aria-busy={debounced !== setup}>
        <Stack>
          <Details setup={debounced} />
        </Stack>
      </div>
    </>
  );
}

export function ModelPage() {
  const hasSource = useSetting("source") !== null;
  const lead = (
    <IfModelled>
      {() => (
        <>
          <ModelToolbar />
          <ViewSwitch />
        </>
      )}
    </IfModelled>
  );
  const plots = (setup: ModelledSetup) => (
    <WhatIf setup={setup}>
      <ModelViews setup={setup}>
        <ModelPlot setup={setup} />
      </ModelViews>
    </WhatIf>
  );
  return (
    <PlotAndControls lead={lead} plot={<NeedsModel>{plots}</NeedsModel>}>
      <IfModelled>{(setup) => <ModelControls setup={setup} />}</IfModelled>
      {hasSource && <FitOptions />}
    </PlotAndControls>
  );
}
