import { Button, Field, makeStyles, Radio, RadioGroup, tokens } from "@fluentui/react-components";
import type { Roles } from "../../../analysis/settings";
import type { Doubt } from "../../../analysis/source/guess";
import { formatNumber } from "../../../cells/number-format";
import type { CellValue } from "../../../workbook/workbook";
import { Message } from "../../components/controls/feedback";
import { Row, Stack } from "../../components/controls/layout";
import { chooseRoles } from "../../state/choices";
import { usePane } from "../../state/store";

const QUESTIONS: Record<Doubt["role"], string> = {
  x: "Which column is X (east)?",
  y: "Which column is Y (north)?",
  z: "Is one of these Z (up)?",
  value: "Which column do you want to map?",
};

/** The lists below the questions have every column. */
const MAX_CANDIDATES = 5;
const NONE = "none";

const useStyles = makeStyles({
  candidate: { "& label": { padding: "4px", fontSize: tokens.fontSizeBase200 }, "& > div": { margin: "6px 4px" } },
  cells: { color: tokens.colorNeutralForeground2 },
});

function cellText(cell: CellValue): string {
  if (typeof cell === "number") return formatNumber(cell, 6);
  return typeof cell === "object" ? (cell?.basicValue ?? "") : String(cell).slice(0, 20);
}

/** Some doubts can be settled only in the table, such as minutes in a column of their own. */
const offersChoice = ({ role, candidates }: Doubt): boolean => role === "z" || candidates.length > 1;

function Question({ doubt: { role, candidates }, roles }: { doubt: Doubt; roles: Roles }) {
  const styles = useStyles();
  return (
    <Field label={<strong>{QUESTIONS[role]}</strong>} size="small">
      <RadioGroup
        value={String(roles[role] ?? NONE)}
        onChange={(_, { value }) => chooseRoles({ [role]: value === NONE ? null : Number(value) })}
      >
        {candidates.slice(0, MAX_CANDIDATES).map(({ column, header, cells }) => (
          <Radio
            key={column}
            className={styles.candidate}
            value={String(column)}
            label={
              <>
                {header} <span className={styles.cells}>({cells.map(cellText).join("; ")} …)</span>
              </>
            }
          />
        ))}
        {role === "z" && <Radio className={styles.candidate} value={NONE} label="No, map them in two dimensions" />}
      </RadioGroup>
    </Field>
  );
}

/** Asks about the columns that the guess was unsure of, with the first cells of each candidate. */
export function ColumnQuestions({ roles }: { roles: Roles }) {
  const doubts = usePane((state) => state.doubts);
  if (doubts.length === 0) return null;
  return (
    <Message intent="info">
      <Stack>
        {[...new Set(doubts.map(({ reason }) => reason))].join(" ")}
        {doubts.filter(offersChoice).map((doubt) => (
          <Question key={doubt.role} doubt={doubt} roles={roles} />
        ))}
        <Row>
          <Button size="small" onClick={() => usePane.setState({ doubts: [] })}>
            Use these columns
          </Button>
        </Row>
      </Stack>
    </Message>
  );
}
