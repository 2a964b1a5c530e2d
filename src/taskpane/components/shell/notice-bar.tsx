import { makeStyles } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useEffect, useState } from "react";
import { useActivities } from "../../state/activity";
import { dismissNotice, lifetimeOf, useMessages, type Notice } from "../../state/messages";
import { Message } from "../controls/feedback";
import { IconButton } from "../controls/layout";

const useStyles = makeStyles({
  notice: { padding: "6px 12px" },
});

/** A notice's time runs only while the pane is idle, and neither the pointer nor the focus is on it. */
function TimedNotice({ notice }: { notice: Notice }) {
  const styles = useStyles();
  const [isPointedAt, setPointedAt] = useState(false);
  const [hasFocus, setFocus] = useState(false);
  const isWorking = useActivities(({ running }) => running.size > 0);
  const lifetime = isPointedAt || hasFocus || isWorking ? Infinity : lifetimeOf(notice);
  useEffect(() => {
    if (lifetime === Infinity) return undefined;
    const timer = setTimeout(dismissNotice, lifetime);
    return () => clearTimeout(timer);
  }, [notice, lifetime]);
  const dismiss = <IconButton label="Dismiss" icon={<Dismiss16Regular />} onClick={dismissNotice} />;
  return (
    <div
      className={styles.notice}
      onPointerEnter={() => setPointedAt(true)}
      onPointerLeave={() => setPointedAt(false)}
      onFocus={() => setFocus(true)}
      onBlur={() => setFocus(false)}
    >
      <Message intent={notice.intent} action={dismiss}>
        {notice.text}
      </Message>
    </div>
  );
}

export function NoticeBar() {
  const styles = useStyles();
  const notice = useMessages((messages) => messages.notice);
  const isWaiting = useMessages((messages) => messages.isWaiting);
  return (
    <div role="status" aria-label="Notice">
      {notice && <TimedNotice notice={notice} />}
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
