import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { CheckmarkCircle16Filled, ErrorCircle16Filled, Info16Regular, Warning16Filled } from "@fluentui/react-icons";
import { useEffect, useState, type KeyboardEvent, type ReactNode, type SyntheticEvent } from "react";
import type { CalculationResult } from "../../state/calculation";
import type { Notice } from "../../state/messages";
import { Stack } from "./layout";

const tone = (background: string, icon: string) => ({ backgroundColor: background, "& > svg": { color: icon } });

const useStyles = makeStyles({
  message: {
    display: "flex",
    alignItems: "flex-start",
    columnGap: "8px",
    padding: "6px 8px",
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusMedium,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& > svg": { flexShrink: 0 },
  },
  text: { flexGrow: 1, minWidth: 0, overflowWrap: "anywhere" },
  success: tone(tokens.colorStatusSuccessBackground1, tokens.colorStatusSuccessForeground1),
  info: tone(tokens.colorNeutralBackground3, tokens.colorNeutralForeground3),
  warning: tone(tokens.colorStatusWarningBackground1, tokens.colorStatusWarningForeground3),
  error: tone(tokens.colorStatusDangerBackground1, tokens.colorStatusDangerForeground1),
  faded: { opacity: 0.55, transition: "opacity 0.2s" },
  waiting: { minHeight: "120px" },
});

const icons = {
  success: CheckmarkCircle16Filled,
  info: Info16Regular,
  warning: Warning16Filled,
  error: ErrorCircle16Filled,
};

interface MessageProps {
  intent: Notice["intent"];
  children: ReactNode;
  /** A button after the text. */
  action?: ReactNode;
}

export function Message({ intent, children, action }: MessageProps) {
  const styles = useStyles();
  const Icon = icons[intent];
  return (
    <div className={mergeClasses(styles.message, styles[intent])}>
      <Icon aria-label={intent} />
      <div className={styles.text}>{children}</div>
      {action}
    </div>
  );
}

const FADE_AFTER_MS = 500;

/**
 * Whether a result has been out of date for long enough to fade; quick ones would flicker. A delayed CSS transition would do
 * the same, but starting one on every frame slows a drag.
 */
function useFaded({ busy, value }: CalculationResult<unknown>): boolean {
  const [late, setLate] = useState(false);
  useEffect(() => {
    if (!busy) return;
    const timer = setTimeout(() => setLate(true), FADE_AFTER_MS);
    return () => {
      clearTimeout(timer);
      setLate(false);
    };
  }, [busy, value]);
  return busy && late;
}

/** Stops clicks and Enter from reaching anything inside. Unlike `inert`, it keeps the focus, and a drag under way. */
const disabled = {
  role: "group",
  "aria-disabled": true,
  onClickCapture: (event: SyntheticEvent) => event.stopPropagation(),
  onKeyDownCapture: (event: KeyboardEvent) => event.key === "Enter" && event.stopPropagation(),
};

/** Shows a calculation's value, or why there is none. Nothing in a stale value can be clicked. */
export function Await<Value>({
  result,
  children,
}: {
  result: CalculationResult<Value>;
  children: (value: Value) => ReactNode;
}) {
  const styles = useStyles();
  const isFaded = useFaded(result);
  if (result.cancelled) {
    const again = (
      <Button size="small" onClick={result.retry}>
        Calculate
      </Button>
    );
    return (
      <Message intent="info" action={again}>
        The calculation was cancelled.
      </Message>
    );
  }
  if (result.error !== null) {
    return (
      <div role="alert">
        <Message intent="error">{result.error}</Message>
      </div>
    );
  }
  if (result.value === null) return result.busy ? <div className={styles.waiting} aria-busy /> : null;
  return (
    <div className={isFaded ? styles.faded : undefined} aria-busy={result.busy} {...(result.stale && disabled)}>
      <Stack>{children(result.value)}</Stack>
    </div>
  );
}
