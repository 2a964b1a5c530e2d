import { Button, Dialog, DialogSurface, DialogTitle, makeStyles, tokens } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactNode } from "react";
import type { Figure } from "../../../reports/figure/page";
import type { Control } from "../../../workers/control";
import { runAction } from "../../state/activity";
import type { CalculationResult } from "../../state/calculation";
import { Check } from "../controls/choices";
import { Await } from "../controls/feedback";
import { Hint, Row, Stack } from "../controls/layout";
import { svgAddress } from "../plots/picture";
import { NoticeBar } from "../shell/notice-bar";
import { StatusBar } from "../shell/status-bar";
import { putInSheet, savePng, saveSvg } from "./save-figure";

const SIDE_BY_SIDE = "@media (min-width: 760px)";
/** In a shorter window, the preview scrolls away with the settings. */
const PREVIEW_ABOVE = "@media (max-width: 759.9px) and (min-height: 440px)";

const useStyles = makeStyles({
  surface: {
    display: "flex",
    flexDirection: "column",
    width: "100vw",
    maxWidth: "1280px",
    height: "100vh",
    maxHeight: "1000px",
    padding: 0,
    overflow: "hidden",
  },
  heading: { display: "flex", justifyContent: "space-between", alignItems: "center", padding: "8px 12px" },
  title: { fontSize: tokens.fontSizeBase400 },
  body: {
    flexGrow: 1,
    minHeight: 0,
    overflowY: "auto",
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gridAutoRows: "max-content",
    gap: "12px",
    padding: "0 12px 12px",
    [SIDE_BY_SIDE]: { gridTemplate: "minmax(0, 1fr) / minmax(0, 1fr) 280px" },
    [PREVIEW_ABOVE]: { gridTemplateRows: "max-content minmax(0, 1fr)" },
  },
  // The margin keeps focus rings clear of the edges that scrolling clips.
  settings: { margin: "0 -12px", padding: "2px 12px", overflowY: "auto" },
  status: { padding: "6px 12px" },
  paper: { overflow: "auto", maxHeight: "calc(min(100vh, 1000px) - 100px)", [PREVIEW_ABOVE]: { maxHeight: "45vh" } },
  fitted: { display: "block", width: "100%", height: "auto", maxHeight: "inherit", objectFit: "contain" },
});

/** Enlarged, the figure's smallest print is as large as the pane's text. */
const ENLARGEMENT = 1.5;

function Preview({ figure: { svg, title, width }, isEnlarged }: { figure: Figure; isEnlarged: boolean }) {
  const styles = useStyles();
  const address = useMemo(() => svgAddress(svg), [svg]);
  const size = isEnlarged ? { width: ENLARGEMENT * width } : { className: styles.fitted };
  return (
    <div className={styles.paper} role="group" aria-label="Preview" tabIndex={0}>
      <img src={address} alt={`Figure: ${title}`} {...size} />
    </div>
  );
}

interface FigureWindowProps {
  figure: CalculationResult<Figure>;
  onClose: () => void;
  /** The figure's settings. */
  children: ReactNode;
}

/** A figure, as large as the host allows, with its settings and the ways to save it. */
export function FigureWindow({ figure, onClose, children }: FigureWindowProps) {
  const styles = useStyles();
  const [isEnlarged, setEnlarged] = useState(false);
  const finished = figure.busy || figure.stale || figure.cancelled || figure.error !== null ? null : figure.value;
  const action = (label: string, deliver: (figure: Figure, control: Control) => Promise<void>) => (
    <Button
      size="small"
      disabledFocusable={!finished}
      onClick={() => finished && runAction("Saving the figure", (control) => deliver(finished, control))}
    >
      {label}
    </Button>
  );
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className={styles.surface}>
        <div className={styles.heading}>
          <DialogTitle className={styles.title}>Figure for a report</DialogTitle>
          <Button appearance="subtle" size="small" icon={<Dismiss16Regular />} aria-label="Close" onClick={onClose} />
        </div>
        <div className={styles.body}>
          <div>
            <Await result={figure}>{(value) => <Preview figure={value} isEnlarged={isEnlarged} />}</Await>
          </div>
          <div className={styles.settings}>
            <Stack>
              <Check label="Enlarge the preview" checked={isEnlarged} onChange={setEnlarged} />
              {children}
              <Row>
                {action("Save as SVG", saveSvg)}
                {action("Save as PNG", savePng)}
                {action("Put in the sheet", putInSheet)}
              </Row>
              <Hint>
                Excel on the Mac doesn't let a pane save files. There, put the figure in the sheet, then right-click it
                to save it.
              </Hint>
            </Stack>
          </div>
        </div>
        <NoticeBar />
        <div className={styles.status}>
          <StatusBar />
        </div>
      </DialogSurface>
    </Dialog>
  );
}
