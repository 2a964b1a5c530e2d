import { Button, FluentProvider, makeStyles, tokens, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { ArrowRight16Regular } from "@fluentui/react-icons";
import { useId } from "react";
import { dismissNotice } from "../../state/messages";
import { goTo, usePane, useSetting } from "../../state/store";
import { Stack } from "../controls/layout";
import { CrsDialog } from "./crs-dialog";
import { PageBoundary } from "./page-boundary";
import { QuestionDialog } from "./question-dialog";
import { RunningFormulas } from "./running-formulas";
import { NoticeBar, StatusBar } from "./status-bar";
import { Tabs, type Page } from "./tabs";
import { useTheme, type Host } from "./theme";

const rule = `1px solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  pane: { height: "100%", display: "grid", gridTemplate: "auto minmax(0, 1fr) auto / minmax(0, 1fr)" },
  header: { borderBottom: rule },
  top: { display: "flex", alignItems: "center", padding: "4px 4px 0 12px" },
  name: { flexGrow: 1, margin: 0, fontSize: tokens.fontSizeBase300, color: tokens.colorBrandForeground1 },
  steps: { justifyContent: "space-between", padding: "0 4px", "& button": { paddingLeft: "2px", paddingRight: "2px" } },
  page: {
    overflowY: "auto",
    overflowX: "hidden",
    padding: "10px 12px 16px",
    position: "relative",
    outlineOffset: "-2px",
  },
  footer: { borderTop: rule },
  bar: { display: "flex", alignItems: "center", columnGap: "8px", padding: "6px 12px", minHeight: "32px" },
  next: { flexShrink: 0 },
});

function open(page: string): void {
  dismissNotice();
  goTo(page);
}

export interface Navigation {
  /** The pages from a table to a map, in order. */
  steps: Page[];
  otherPages: Page[];
}

function NextButton({ steps, current }: { steps: Page[]; current: Page }) {
  const styles = useStyles();
  const ready = usePane(({ samples }) => Boolean(samples?.points));
  const later = steps.includes(current) ? steps.slice(steps.indexOf(current) + 1) : [];
  const next = later.find(({ isOptional }) => !isOptional);
  if (!next || !ready) return null;
  return (
    <Button
      className={styles.next}
      appearance="primary"
      icon={<ArrowRight16Regular />}
      iconPosition="after"
      onClick={() => open(next.id)}
    >
      Next: {next.title}
    </Button>
  );
}

function Pages({ steps, otherPages }: Navigation) {
  const styles = useStyles();
  const id = useSetting("page");
  const heading = useId();
  const current = [...steps, ...otherPages].find((page) => page.id === id) ?? steps[0];
  return (
    <section className={styles.pane} aria-labelledby={heading}>
      <div className={styles.header}>
        <div className={styles.top}>
          <h1 id={heading} className={styles.name}>
            Krigsheet
          </h1>
          <Tabs label="Other pages" pages={otherPages} current={current} onOpen={open} />
        </div>
        <Tabs label="Steps" pages={steps} current={current} className={styles.steps} onOpen={open} />
      </div>
      <div key={current.id} className={styles.page} role="tabpanel" aria-label={current.title} tabIndex={0}>
        <PageBoundary>
          <Stack>
            <current.Content />
          </Stack>
        </PageBoundary>
      </div>
      <div className={styles.footer}>
        <RunningFormulas />
        <NoticeBar />
        <div className={styles.bar}>
          <StatusBar />
          <NextButton steps={steps} current={current} />
        </div>
      </div>
    </section>
  );
}

export function Pane({ host, navigation }: { host: Host; navigation: Navigation }) {
  const theme = useTheme(host);
  const opened = usePane((state) => state.opened);
  return (
    <FluentProvider
      theme={theme === "dark" ? webDarkTheme : webLightTheme}
      style={{ height: "100%", colorScheme: theme }}
    >
      {opened ? <Pages {...navigation} /> : <NoticeBar />}
      <QuestionDialog />
      <CrsDialog />
    </FluentProvider>
  );
}
