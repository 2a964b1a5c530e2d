import type { ModelledSetup } from "../../../analysis/setup";
import { amountCells, intervalName, sizeText } from "../../../analysis/site/amounts";
import { totalJob } from "../../../analysis/site/site-jobs";
import { calculateTotals } from "../../../analysis/site/site-results";
import { labelled, siteUnits, sizeName } from "../../../analysis/site/units";
import { Await } from "../../components/controls/feedback";
import { Collapsible, Hint, Section } from "../../components/controls/layout";
import { calculation } from "../../state/calculation";
import { ZoneTable } from "./zone-table";

const useTotals = calculation("Averaging the zones", calculateTotals);

export function ZoneMeans({ setup }: { setup: ModelledSetup }) {
  const totals = useTotals(totalJob(setup));
  const [units, interval] = [siteUnits(setup), intervalName(setup.settings)];
  const size = sizeName(units);
  return (
    <Section title="Means">
      <Await result={totals}>
        {({ zones }) => (
          <>
            <ZoneTable
              label="Means"
              headers={[labelled(size, units.size), labelled("Mean", units.value), interval]}
              zones={zones}
              cellsOf={(zone) => [sizeText(zone.size), ...amountCells(zone.mean)]}
            />
            <Collapsible title="Totals">
              <ZoneTable
                label="Totals"
                headers={["Total", interval]}
                zones={zones}
                cellsOf={({ total }) => amountCells(total)}
              />
              <Hint>
                Each is the mean times the {size.toLowerCase()}
                {!units.isVolume && ": a volume, if the values are thicknesses"}.
              </Hint>
            </Collapsible>
          </>
        )}
      </Await>
    </Section>
  );
}
