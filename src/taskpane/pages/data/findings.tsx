import { Button, Link, makeStyles } from "@fluentui/react-components";
import { forecastOptions, krigingOptions } from "../../../analysis/calls/options";
import { isOneVariable } from "../../../analysis/calls/templates";
import { cellOf, type SourceSamples } from "../../../analysis/samples";
import type { Setup } from "../../../analysis/setup";
import { recordedTransform } from "../../../analysis/transform";
import type { Rows } from "../../../cells/cell";
import { modelTable } from "../../../cells/models/model-writer";
import { checkSamples } from "../../../functions/pane-queries";
import { localAddress } from "../../../workbook/address";
import { optionText } from "../../../workbook/formula";
import { Await, Message } from "../../components/controls/feedback";
import { calculation } from "../../state/calculation";
import { showCells } from "../../state/show-cells";
import { NonDetectChoice } from "./non-detect-choice";
import { remedyFor } from "./remedies";

interface Inspection {
  samples: SourceSamples;
  /** The model's table. */
  model: Rows | null;
  options: string | null;
}

const useFindings = calculation("Checking the samples", async ({ samples, model, options }: Inspection, control) => {
  const values = samples.valuesAndErrors ?? samples.values;
  const findings = await checkSamples(samples.coords.cells, values.cells, model, options, control);
  return findings.map(({ level, text, cell, advice, otherAdvice, nonDetects }) => ({
    nonDetects,
    level,
    text,
    remedies: [advice, otherAdvice].flatMap((each) => remedyFor(each) ?? []),
    cell: cell && cellOf(cell.argument === "coords" ? samples.coords : values, cell.row, cell.column),
  }));
});

const intents = { Error: "error", Warning: "warning", Info: "info" } as const;

const useStyles = makeStyles({
  list: { display: "grid", rowGap: "4px", margin: 0, padding: 0, listStyleType: "none" },
  link: { fontSize: "inherit", color: "inherit", textDecorationLine: "none" },
  remedy: { display: "flex", marginTop: "4px" },
  cell: { textDecorationLine: "underline", whiteSpace: "nowrap" },
});

/** What KRIGCHECK finds, worst first. A finding about one cell selects it when clicked. */
export function Findings({ setup }: { setup: Setup }) {
  const styles = useStyles();
  const { settings } = setup;
  const model =
    isOneVariable(setup) && settings.model ? modelTable(settings.model, "", recordedTransform(settings)) : null;
  const options = optionText({ ...krigingOptions(setup), ...forecastOptions(setup) });
  const result = useFindings({ samples: setup.samples, model, options });
  return (
    <Await result={result}>
      {(findings) => (
        <ul className={styles.list} aria-label="Findings">
          {findings.map(({ level, text, cell, remedies, nonDetects }, index) => (
            <li key={index}>
              <Message intent={intents[level]}>
                {cell ? (
                  <Link className={styles.link} onClick={() => showCells(cell)}>
                    {text} <span className={styles.cell}>Go to {localAddress(cell)}</span>
                  </Link>
                ) : (
                  text
                )}
                {remedies.map(({ label, apply }) => (
                  <Button key={label} className={styles.remedy} size="small" onClick={apply}>
                    {label}
                  </Button>
                ))}
                {nonDetects && <NonDetectChoice needsLimit={nonDetects.withoutLimit > 0} />}
              </Message>
            </li>
          ))}
        </ul>
      )}
    </Await>
  );
}
