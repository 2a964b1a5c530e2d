import { Button } from "@fluentui/react-components";
import { TableAdd20Regular } from "@fluentui/react-icons";
import { awaitsBoundary, type ModelledSetup } from "../../../analysis/setup";
import { isIndicator, limitOf, nextJob, whyNoSiteResults } from "../../../analysis/site/site-jobs";
import { calculateNextSamples } from "../../../analysis/site/site-results";
import { roundTo } from "../../../core/math/numbers";
import { writeSiteReport } from "../../../reports/site-sheet/write-site-report";
import { AutomaticChoices } from "../../components/analysis/automatic-choices";
import { ConfidenceField } from "../../components/analysis/confidence-field";
import { GoButton } from "../../components/analysis/needs-samples";
import { Message } from "../../components/controls/feedback";
import { Collapsible, Fields, Hint, Section } from "../../components/controls/layout";
import { NumberField } from "../../components/controls/number-field";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import { runAction, useIsRunning } from "../../state/activity";
import { calculation } from "../../state/calculation";
import { notify } from "../../state/messages";
import { change, workbook } from "../../state/store";
import { AreaCurve } from "./area-curve";
import { LimitQuantities, LimitSection } from "./limit-section";
import { NextSection } from "./next-section";
import { SiteLevel, SiteMap } from "./site-map";
import { ZoneMeans } from "./zone-means";

const WRITING = "Writing the site’s sheet";

const useNextSamples = calculation("Placing the next samples", calculateNextSamples);

/** The sheet is calculated afresh from the present settings, so nothing stale is written. */
const writeAction = (setup: ModelledSetup) =>
  runAction(WRITING, async (control) => {
    const { sheet, whyValues } = await writeSiteReport(workbook(), setup, control);
    notify("success", `The site’s results are on the new sheet “${sheet}”.${whyValues ? ` ${whyValues}` : ""}`);
  });

function WriteSection({ setup }: { setup: ModelledSetup }) {
  const isWriting = useIsRunning(WRITING);
  const hasLimit = limitOf(setup) !== null;
  const contents = setup.settings.sheet.contents === "formulas" ? "live formulas" : "values";
  return (
    <Section title="Keep it">
      <Hint>
        {hasLimit
          ? `All of this goes to a new sheet, as ${contents}. The Sheet page has that choice.`
          : "Type a limit first."}
      </Hint>
      <Button
        appearance="primary"
        icon={<TableAdd20Regular />}
        disabledFocusable={isWriting || !hasLimit}
        onClick={() => writeAction(setup)}
      >
        Write the site’s sheet
      </Button>
    </Section>
  );
}

function Assumptions({ setup }: { setup: ModelledSetup }) {
  return (
    <Collapsible title="How sure, and by what model">
      <Fields>
        <ConfidenceField />
        <NumberField
          label="“Likely” means (%)"
          min={51}
          max={99.9}
          step={5}
          value={100 * setup.settings.site.likely}
          onChange={(percent) => change("site", { likely: roundTo(percent / 100, 10) })}
        />
      </Fields>
      <Hint>
        The intervals allow for the unknown mean, and for the error of a model that is fitted to these samples.
      </Hint>
      <AutomaticChoices setup={setup} />
    </Collapsible>
  );
}

function Results({ setup }: { setup: ModelledSetup }) {
  const next = useNextSamples(nextJob(setup));
  const map = <SiteMap setup={setup} picks={next.stale ? undefined : next.value?.picks} />;
  const hasLimit = limitOf(setup) !== null;
  return (
    <PlotAndControls lead={<LimitSection setup={setup} />} plot={map}>
      <SiteLevel setup={setup} />
      {hasLimit && <LimitQuantities setup={setup} />}
      {isIndicator(setup) ? (
        <Message intent="info" action={<GoButton page="data">Go to Data</GoButton>}>
          An indicator tells only which side of the limit the ground is on. For means and a curve, choose another
          transform.
        </Message>
      ) : (
        <>
          <ZoneMeans setup={setup} />
          {hasLimit && <AreaCurve setup={setup} />}
        </>
      )}
      <NextSection setup={setup} next={next} />
      <WriteSection setup={setup} />
      <Assumptions setup={setup} />
    </PlotAndControls>
  );
}

/** How much of the site is beyond a limit, how sure that is, and where to sample next. */
export function SiteResults({ setup }: { setup: ModelledSetup }) {
  const whyNot = whyNoSiteResults(setup);
  if (!whyNot) return awaitsBoundary(setup) ? null : <Results setup={setup} />;
  const [page, title] = setup.samples.dimensions < 2 ? ["data", "Data"] : ["map", "Map"];
  return (
    <Message intent="info" action={<GoButton page={page}>{`Go to ${title}`}</GoButton>}>
      {whyNot}
    </Message>
  );
}
