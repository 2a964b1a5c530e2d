import { Button, Link, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { useEffect, useId, useState } from "react";
import { pluralise } from "../../../cells/wording";
import { addressLabel, localAddress } from "../../../workbook/address";
import type { Area, RunningFormula } from "../../../workbook/workbook";
import { showCells } from "../../state/show-cells";
import { workbook } from "../../state/store";
import { Hint } from "../controls/layout";
import { runningStatus } from "./running-status";

const POLL_MILLISECONDS = 500;
const MAX_LISTED = 20;

const useStyles = makeStyles({
  section: {
    padding: "6px 0",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  top: { display: "flex", alignItems: "center", justifyContent: "space-between", padding: "0 12px" },
  heading: { margin: 0, fontSize: "inherit", fontWeight: tokens.fontWeightSemibold },
  list: { margin: 0, padding: "0 12px", listStyleType: "none", maxHeight: "min(120px, 22vh)", overflowY: "auto" },
  row: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    gap: "2px 8px",
    alignItems: "center",
    padding: "4px 0 2px",
  },
  name: { display: "flex", alignItems: "baseline", columnGap: "6px", whiteSpace: "nowrap" },
  cell: { display: "flex", fontSize: "inherit", minWidth: 0 },
  sheet: { overflow: "hidden", textOverflow: "ellipsis" },
  wide: { gridColumn: "1 / -1" },
  bar: { backgroundColor: tokens.colorNeutralStroke2 },
});

function useRunningFormulas(): RunningFormula[] {
  const [formulas, setFormulas] = useState<RunningFormula[]>([]);
  useEffect(() => {
    const timer = setInterval(() => {
      const running = workbook().runningFormulas?.list() ?? [];
      setFormulas((before) => (before.length + running.length > 0 ? running : before));
    }, POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  return formulas;
}

/** Where there is too little room, it is the sheet's name that is cut short. */
function CellLink({ cell }: { cell: Area }) {
  const styles = useStyles();
  const label = addressLabel(cell);
  return (
    <Link inline className={styles.cell} aria-label={label} title={`Go to ${label}`} onClick={() => showCells(cell)}>
      <span className={styles.sheet}>{cell.sheet}</span>!{localAddress(cell)}
    </Link>
  );
}

function FormulaRow({ formula }: { formula: RunningFormula }) {
  const styles = useStyles();
  const { functionName, cell, count, fraction, cancel } = formula;
  const name = cell ? `${functionName} in ${addressLabel(cell)}` : functionName;
  const others = count > 1 ? `and ${(count - 1).toLocaleString("en")} more` : "";
  const label = `${name} ${others}`.trim();
  return (
    <li className={styles.row}>
      <div>
        <div className={styles.name}>
          <strong>{functionName}</strong>
          {cell && <CellLink cell={cell} />}
          {others}
        </div>
        <Hint>{runningStatus(formula)}</Hint>
      </div>
      <Button size="small" aria-label={`Cancel ${label}`} onClick={cancel}>
        Cancel
      </Button>
      <div className={styles.wide}>
        <ProgressBar className={styles.bar} aria-label={label} value={fraction} />
      </div>
    </li>
  );
}

/** The sheet's formulas that are taking a while, for the foot of every page. */
export function RunningFormulas() {
  const styles = useStyles();
  const heading = useId();
  const formulas = useRunningFormulas();
  if (formulas.length === 0) return null;
  const unlisted = formulas.slice(MAX_LISTED).reduce((sum, { count }) => sum + count, 0);
  return (
    <section className={styles.section} aria-labelledby={heading}>
      <div className={styles.top}>
        <h2 id={heading} className={styles.heading}>
          Running formulas
        </h2>
        <Button size="small" onClick={() => workbook().runningFormulas?.cancelAll()}>
          Cancel all
        </Button>
      </div>
      <ul className={styles.list}>
        {formulas.slice(0, MAX_LISTED).map((formula) => (
          <FormulaRow key={formula.id} formula={formula} />
        ))}
        {unlisted > 0 && (
          <li>
            <Hint>And {pluralise(unlisted, "other")}.</Hint>
          </li>
        )}
      </ul>
    </section>
  );
}
