import type { ModelledSetup } from "../../../analysis/setup";
import { shareText } from "../../../analysis/site/amounts";
import { aimsAtLimit, isIndicator, limitOf } from "../../../analysis/site/site-jobs";
import type { NextSamples } from "../../../analysis/site/site-results";
import { labelled, siteUnits, sizeName } from "../../../analysis/site/units";
import { limits } from "../../../core/limits";
import { clamp, extentOf } from "../../../core/math/numbers";
import { Choice } from "../../components/controls/choices";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Fields, Hint, Section } from "../../components/controls/layout";
import { NumberField, OptionalNumberField } from "../../components/controls/number-field";
import type { CalculationResult } from "../../state/calculation";
import { change } from "../../state/store";

interface NextSectionProps {
  setup: ModelledSetup;
  next: CalculationResult<NextSamples>;
}

function Picks({ setup, picks }: { setup: ModelledSetup; picks: NextSamples["picks"] }) {
  const size = sizeName(siteUnits(setup)).toLowerCase();
  // Enough to tell apart a thousandth of the survey's width.
  const [west, east] = extentOf(setup.samples.points.x);
  const decimals = clamp(3 - Math.floor(Math.log10(east - west)), 0, 12);
  const uncertainty = aimsAtLimit(setup)
    ? `the ${size} that is expected to be on the wrong side of the limit`
    : "the mean kriging variance";
  return (
    <>
      <Table
        label="Next samples"
        headers={["No.", ...setup.samples.coords.names, "Removes"]}
        rows={picks.map(({ place, removed }, index) => [
          String(index + 1),
          ...place.map((coordinate) => coordinate.toFixed(decimals)),
          shareText(removed),
        ])}
      />
      <Hint>
        Together they remove {shareText(1 - picks[picks.length - 1].left)} of today’s uncertainty, which is{" "}
        {uncertainty}.
      </Hint>
    </>
  );
}

export function NextSection({ setup, next }: NextSectionProps) {
  const { count, spacing } = setup.settings.site;
  return (
    <Section title="Where to sample next">
      <Fields>
        <NumberField
          label="New samples"
          integer
          min={1}
          max={limits.picks}
          value={count}
          onChange={(typed) => change("site", { count: typed })}
        />
        <OptionalNumberField
          label={labelled("Spacing", siteUnits(setup).length)}
          placeholder="Any"
          positive
          value={spacing}
          onChange={(typed) => change("site", { spacing: typed })}
        />
        <Choice<"limit" | "map">
          label="For"
          value={aimsAtLimit(setup) ? "limit" : "map"}
          options={[
            ["limit", "The limit"],
            ["map", "All the map"],
          ]}
          disabled={limitOf(setup) === null || isIndicator(setup)}
          onChange={(goal) => change("site", { goal })}
        />
      </Fields>
      <Await result={next}>{({ picks }) => <Picks setup={setup} picks={picks} />}</Await>
    </Section>
  );
}
