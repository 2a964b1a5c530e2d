import { Button, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { cancelEverything, useActivities } from "../../state/activity";

/** Work that ends sooner than this shows no progress, which would only flicker. */
const DELAY_MILLISECONDS = 400;

const useStyles = makeStyles({
  status: { flexGrow: 1, minWidth: 0 },
  progress: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", columnGap: "8px", alignItems: "center" },
  label: { fontSize: tokens.fontSizeBase200, whiteSpace: "nowrap", overflow: "hidden", textOverflow: "ellipsis" },
});

export function StatusBar() {
  const styles = useStyles();
  const key = useActivities(({ running }) => running.keys().next().value);
  const [overdue, setOverdue] = useState<symbol>();
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(key), key ? DELAY_MILLISECONDS : 0);
    return () => clearTimeout(timer);
  }, [key]);
  return (
    <div className={styles.status} data-working={key !== undefined}>
      {key && overdue && <Progress activity={key} />}
    </div>
  );
}

function Progress({ activity }: { activity: symbol }) {
  const styles = useStyles();
  const { label, fraction } = useActivities(({ running }) => running.get(activity)) ?? {};
  return (
    <div className={styles.progress}>
      <div>
        <div className={styles.label}>{label}…</div>
        <ProgressBar aria-label={label} value={fraction ?? undefined} />
      </div>
      <Button size="small" onClick={cancelEverything}>
        Cancel
      </Button>
    </div>
  );
}
