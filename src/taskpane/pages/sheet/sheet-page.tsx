import { Button, Field, Radio, RadioGroup } from "@fluentui/react-components";
import { TableAdd20Regular, Target20Regular } from "@fluentui/react-icons";
import { layerNames } from "../../../analysis/map/layers";
import type { ModelledSetup } from "../../../analysis/setup";
import { MAX_SAMPLES } from "../../../reports/answer-sheet/exercise";
import { whyNoFormulas } from "../../../reports/layout/formula-limits";
import { sampleCellCount } from "../../../reports/layout/result-writer";
import { targetOutputs } from "../../../reports/target-estimates";
import { ConfidenceField } from "../../components/analysis/confidence-field";
import { LinkNote } from "../../components/analysis/link-note";
import { NeedsModel } from "../../components/analysis/needs-model";
import { Check } from "../../components/controls/choices";
import { Message } from "../../components/controls/feedback";
import { Hint, Section } from "../../components/controls/layout";
import { useIsRunning } from "../../state/activity";
import { goToAnswerSheet } from "../../state/learn";
import { change, workbook } from "../../state/store";
import { estimateAction, ESTIMATING, writeReportAction, WRITING } from "./actions";
import { GridList } from "./grid-list";

function Contents({ setup }: { setup: ModelledSetup }) {
  const whyValues = whyNoFormulas(workbook(), setup.samples, sampleCellCount(setup.samples), setup.boundary);
  return (
    <Section title="Formulas or values">
      <Field label="Write as" size="small">
        <RadioGroup
          value={whyValues ? "values" : setup.settings.sheet.contents}
          onChange={(_, { value }) => change("sheet", { contents: value === "values" ? "values" : "formulas" })}
        >
          <Radio value="formulas" label="Live formulas, which follow edits" disabled={whyValues !== null} />
          <Radio value="values" label="Values, which need no add-in" />
        </RadioGroup>
      </Field>
      {whyValues && <Message intent="info">{whyValues}</Message>}
    </Section>
  );
}

function Results({ setup }: { setup: ModelledSetup }) {
  const isWriting = useIsRunning(WRITING);
  const { kriging, map } = setup.settings;
  const mapped = kriging.method === "external" ? "" : `, and the current map (${layerNames[map.layer].toLowerCase()})`;
  return (
    <Section title="Results sheet">
      <Hint>A new sheet with the model, the variogram and its chart, the cross-validation{mapped}.</Hint>
      <Button
        appearance="primary"
        icon={<TableAdd20Regular />}
        disabledFocusable={isWriting}
        onClick={() => writeReportAction(setup)}
      >
        Write to a new sheet
      </Button>
      <LinkNote />
    </Section>
  );
}

function Targets({ setup }: { setup: ModelledSetup }) {
  const isEstimating = useIsRunning(ESTIMATING);
  const { samples, settings } = setup;
  const needed = [...samples.coords.names, ...(samples.covariates?.names ?? [])];
  const hasInterval = settings.data.transform !== "indicator";
  const outputs = targetOutputs(setup).map((output) => layerNames[output].toLowerCase());
  return (
    <Section title="Estimates at your own targets">
      <Hint>
        Select a list of targets ({needed.join(", ")}). These go to its right: {outputs.join(", ")}.
      </Hint>
      {hasInterval && (
        <Check
          label="With a confidence interval"
          checked={settings.sheet.interval}
          onChange={(interval) => change("sheet", { interval })}
        />
      )}
      {hasInterval && settings.sheet.interval && <ConfidenceField />}
      <Button icon={<Target20Regular />} disabledFocusable={isEstimating} onClick={() => estimateAction(setup)}>
        Estimate at the selection
      </Button>
      {!settings.link && settings.sheet.contents === "formulas" && (
        <Hint>
          The model goes inside the formula. For one in cells that you can edit, write the results sheet first.
        </Hint>
      )}
    </Section>
  );
}

function OneTarget() {
  return (
    <Section title="One target, step by step">
      <Hint>A sheet with the samples, the model, their weights and the estimate together, and the working below.</Hint>
      <Button onClick={goToAnswerSheet}>Answer sheet for one target</Button>
    </Section>
  );
}

export function SheetPage() {
  return (
    <>
      <NeedsModel>
        {(setup) => (
          <>
            {setup.samples.points.summary.count <= MAX_SAMPLES && <OneTarget />}
            <Contents setup={setup} />
            <Results setup={setup} />
            <Targets setup={setup} />
            <Section title="Pictures">
              <Hint>The button at the top right of any plot puts it in the sheet as a picture, or saves it.</Hint>
            </Section>
          </>
        )}
      </NeedsModel>
      <GridList />
    </>
  );
}
