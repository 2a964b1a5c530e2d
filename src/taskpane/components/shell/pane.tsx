import {
  Button,
  FluentProvider,
  makeStyles,
  mergeClasses,
  tokens,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { ArrowRight16Regular } from "@fluentui/react-icons";
import { useId, useMemo, useRef, type ReactNode } from "react";
import { dismissNotice } from "../../state/messages";
import { goTo, usePane, useSetting } from "../../state/store";
import { Stack } from "../controls/layout";
import { PageSize, PlotRoom } from "../controls/room";
import { useSize } from "../controls/use-size";
import { CrsDialog } from "./crs-dialog";
import { GridOffer } from "./grid-offer";
import { NoticeBar } from "./notice-bar";
import { PageBoundary } from "./page-boundary";
import { QuestionDialog } from "./question-dialog";
import { RunningFormulas } from "./running-formulas";
import { StatusBar } from "./status-bar";
import { Tabs, type Page } from "./tabs";
import { useTheme, type Host } from "./theme";

const rule = `1px solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  pane: { height: "100%", display: "grid", gridTemplate: "auto minmax(0, 1fr) auto / minmax(0, 1fr)" },
  header: { borderBottom: rule },
  top: { display: "flex", alignItems: "center", padding: "4px 4px 0 12px" },
  name: { flexGrow: 1, margin: 0, fontSize: tokens.fontSizeBase300, color: tokens.colorBrandForeground1 },
  steps: {
    maxWidth: "440px",
    justifyContent: "space-between",
    padding: "0 4px",
    "& button": { paddingLeft: "2px", paddingRight: "2px" },
  },
  middle: { display: "grid", gridTemplate: "minmax(0, 1fr) fit-content(50%) / minmax(0, 1fr)" },
  page: { overflowY: "auto", overflowX: "hidden", position: "relative", outlineOffset: "-2px" },
  notices: { overflowY: "auto", boxShadow: `0 -1px 0 ${tokens.colorNeutralStroke2}`, zIndex: 1 },
  content: { padding: "10px 12px 16px" },
  text: { maxWidth: "640px" },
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

/** The page and the notices under it. They are measured together, so that no plot changes its size for a notice. */
function Middle({ children }: { children: ReactNode }) {
  const styles = useStyles();
  const element = useRef<HTMLDivElement>(null);
  const width = useSize(element, "clientWidth", 320);
  const height = useSize(element, "clientHeight", 600);
  const size = useMemo(() => ({ width, height }), [width, height]);
  return (
    <div ref={element} className={styles.middle}>
      <PageSize value={size}>
        <PlotRoom height={Math.max(300, height - 26)}>{children}</PlotRoom>
      </PageSize>
      <div className={styles.notices}>
        <RunningFormulas />
        <NoticeBar />
      </div>
    </div>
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
      <Middle>
        <div
          key={current.id}
          className={styles.page}
          role="tabpanel"
          aria-label={current.title}
          tabIndex={0}
          onChangeCapture={dismissNotice}
        >
          <div className={mergeClasses(styles.content, current.isText && styles.text)}>
            <PageBoundary>
              <Stack>
                <current.Content />
              </Stack>
            </PageBoundary>
          </div>
        </div>
      </Middle>
      <div className={styles.footer}>
        <GridOffer />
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
