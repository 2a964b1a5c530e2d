import { Button, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useEffect, useState } from "react";
import { cancelEverything, useActivities } from "../../state/activity";
import { dismissNotice, useMessages } from "../../state/messages";
import { Message } from "../controls/feedback";
import { IconButton } from "../controls/layout";

/** Work that ends sooner than this shows no progress, which would only flicker. */
const DELAY_MILLISECONDS = 400;

const useStyles = makeStyles({
  notice: { padding: "6px 12px 0" },
  status: { flexGrow: 1, minWidth: 0 },
  progress: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", columnGap: "8px", alignItems: "center" },
  label: { fontSize: tokens.fontSizeBase200, whiteSpace: "nowrap", overflow: "hidden", textOverflow: "ellipsis" },
});

export function NoticeBar() {
  const styles = useStyles();
  const notice = useMessages((messages) => messages.notice);
  const isWaiting = useMessages((messages) => messages.isWaiting);
  const dismiss = <IconButton label="Dismiss" icon={<Dismiss16Regular />} onClick={dismissNotice} />;
  return (
    <div role="status" aria-label="Notice">
      {notice && (
        <div className={styles.notice}>
          <Message intent={notice.intent} action={dismiss}>
            {notice.text}
          </Message>
        </div>
      )}
      {isWaiting && (
        <div className={styles.notice}>
          <Message intent="info">
            Press Enter or Esc in the cell. Excel makes the pane wait while a cell is being edited.
          </Message>
        </div>
      )}
    </div>
  );
}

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
