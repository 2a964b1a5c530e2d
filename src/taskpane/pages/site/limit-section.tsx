import { makeStyles, tokens } from "@fluentui/react-components";
import { blockOptions } from "../../../analysis/calls/options";
import type { ModelledSetup } from "../../../analysis/setup";
import {
  amountCells,
  conversions,
  intervalName,
  quantities,
  sentence,
  shareText,
} from "../../../analysis/site/amounts";
import { areaJob, limitOf } from "../../../analysis/site/site-jobs";
import { calculateAreas, type Areas } from "../../../analysis/site/site-results";
import { labelled, siteUnits, sizeName } from "../../../analysis/site/units";
import { formatNumber } from "../../../cells/number-format";
import { extentOf } from "../../../core/math/numbers";
import { Choice } from "../../components/controls/choices";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Collapsible, Fields, Hint, Section } from "../../components/controls/layout";
import { OptionalNumberField } from "../../components/controls/number-field";
import { calculation, type CalculationResult } from "../../state/calculation";
import { chooseThreshold } from "../../state/choices";
import { change } from "../../state/store";
import { ZoneTable } from "./zone-table";

const useAreas = calculation("Measuring against the limit", calculateAreas);

const useStyles = makeStyles({
  sentence: {
    margin: 0,
    padding: "8px 10px",
    fontSize: tokens.fontSizeBase400,
    lineHeight: tokens.lineHeightBase400,
    fontWeight: tokens.fontWeightSemibold,
    backgroundColor: tokens.colorBrandBackground2,
    borderRadius: tokens.borderRadiusMedium,
  },
  clause: { whiteSpace: "nowrap" },
});

function LimitFields({ setup }: { setup: ModelledSetup }) {
  const { samples, settings } = setup;
  const units = siteUnits(setup);
  const depths = samples.dimensions === 3 ? extentOf(samples.points.z) : [];
  return (
    <>
      <Fields>
        <OptionalNumberField label={labelled("Limit", units.value)} value={limitOf(setup)} onChange={chooseThreshold} />
        <Choice
          label={`${sizeName(units)} that is`}
          value={settings.site.side}
          options={[
            ["above", "Above the limit"],
            ["below", "Below the limit"],
          ]}
          onChange={(side) => change("site", { side })}
        />
      </Fields>
      {depths.length > 0 && (
        <Fields>
          {(["zmin", "zmax"] as const).map((end, index) => (
            <OptionalNumberField
              key={end}
              label={`${index === 0 ? "From" : "To"} ${samples.coords.names[2]}`}
              placeholder={formatNumber(depths[index], 6)}
              value={settings.site[end]}
              onChange={(level) => change("site", { [end]: level })}
            />
          ))}
        </Fields>
      )}
    </>
  );
}

function Answer({ setup, areas: { whole, side } }: { setup: ModelledSetup; areas: Areas }) {
  const styles = useStyles();
  const [part] = whole;
  // The line breaks between the amount and the limit, and not inside either.
  const [amount, clause] = sentence(part, part.threshold, siteUnits(setup), side).split(/ (?=is )/);
  const { block } = blockOptions(setup);
  const ground = setup.boundary ? "the site" : "the samples’ convex hull, as there is no boundary";
  return (
    <>
      <p className={styles.sentence}>
        {amount} <span className={styles.clause}>{clause}</span>
      </p>
      <Hint>
        That is {shareText(part.share)} of {ground}
        {block && `, judged in blocks of ${block}`}. The brackets give the {intervalName(setup.settings)}.
      </Hint>
    </>
  );
}

function Quantities({ setup, areas }: { setup: ModelledSetup; areas: CalculationResult<Areas> }) {
  const { settings } = setup;
  const units = siteUnits(setup);
  const rows = ({ whole }: Areas) =>
    quantities(whole[0], units, settings.site).map((line) => [line.label, ...amountCells(line)]);
  return (
    <Section title={units.isVolume ? "Tonnes" : "Volume and tonnes"}>
      <Fields>
        {conversions(units).map(({ input, inputLabel }) => (
          <OptionalNumberField
            key={input}
            label={inputLabel}
            positive
            value={settings.site[input]}
            onChange={(value) => change("site", { [input]: value })}
          />
        ))}
      </Fields>
      {areas.value && (
        <Await result={areas}>
          {(value) => (
            <Table label="Quantities" headers={["Quantity", "Estimate", intervalName(settings)]} rows={rows(value)} />
          )}
        </Await>
      )}
      <Hint>
        The intervals take the {units.isVolume ? "density" : "thickness and the density"} as exact.
        {units.cubicMetres === null &&
          " The coordinates’ headings give no unit, such as “x (m)”, so keep to the coordinates’ own."}
      </Hint>
    </Section>
  );
}

function ZoneAreas({ setup, areas: { parts, side } }: { setup: ModelledSetup; areas: Areas }) {
  const units = siteUnits(setup);
  const title = `${sizeName(units)} ${side} the limit, by zone`;
  const headers = [labelled(sizeName(units), units.size), intervalName(setup.settings)];
  return (
    <Collapsible title={title}>
      <ZoneTable label={title} headers={headers} zones={parts} cellsOf={amountCells} />
    </Collapsible>
  );
}

function useLimitAreas(setup: ModelledSetup) {
  const limit = limitOf(setup);
  return useAreas(limit === null ? null : areaJob(setup, [limit]));
}

/** The limit, and the sentence that answers it. */
export function LimitSection({ setup }: { setup: ModelledSetup }) {
  const areas = useLimitAreas(setup);
  const { min, max } = setup.samples.points.summary;
  return (
    <Section title="How much is beyond a limit?">
      <LimitFields setup={setup} />
      {limitOf(setup) === null && (
        <Hint>
          Type the limit that matters, and press Enter. The samples run from {formatNumber(min)} to {formatNumber(max)}.
        </Hint>
      )}
      <div aria-live="polite">
        <Await result={areas}>{(value) => <Answer setup={setup} areas={value} />}</Await>
      </div>
    </Section>
  );
}

/** The quantities that follow from the limit, for the site and for each zone. */
export function LimitQuantities({ setup }: { setup: ModelledSetup }) {
  const areas = useLimitAreas(setup);
  return (
    <>
      <Quantities setup={setup} areas={areas} />
      {areas.value && areas.value.parts.length > 1 && (
        <Await result={areas}>{(value) => <ZoneAreas setup={setup} areas={value} />}</Await>
      )}
    </>
  );
}
