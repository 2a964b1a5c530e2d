import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useContext, useRef, type ReactNode } from "react";
import { useKeepInSight, useOffsetInPage } from "./keep-in-sight";
import { Stack } from "./layout";
import { PageSize, PlotRoom } from "./room";
import { useSize } from "./use-size";

/** From this width of the pane, the plot stands beside its controls. */
const SIDE_BY_SIDE = 700;
/** In a shorter page, a plot that stayed would leave too little for its controls, so it scrolls with them. */
const SHORTEST_PAGE = 320;
/** What a page's padding takes of its height. */
const PADDING = 26;
/** A map with its legends needs this much. */
const ROOM_FOR_LEGENDS = 300;

const useStyles = makeStyles({
  // Not a grid, where a sticky element can't leave its row.
  stacked: { display: "flex", flexDirection: "column", isolation: "isolate" },
  beside: {
    display: "grid",
    gridTemplate: '"plot lead" auto "plot controls" 1fr / minmax(0, 1fr) clamp(290px, 34%, 420px)',
    columnGap: "20px",
    alignItems: "start",
  },
  lead: { gridArea: "lead", "& > :not(:empty)": { paddingBottom: "8px" } },
  holder: { gridArea: "plot", position: "relative", zIndex: 2, pointerEvents: "none", overflowAnchor: "none" },
  staysAbove: { position: "sticky", top: 0 },
  staysBeside: { position: "sticky", top: "10px" },
  plot: { pointerEvents: "auto" },
  cover: { margin: "0 -12px", padding: "0 12px 4px", backgroundColor: tokens.colorNeutralBackground1 },
  edge: { boxShadow: `0 1px 0 ${tokens.colorNeutralStroke2}, 0 3px 4px -2px ${tokens.colorNeutralShadowKey}` },
  controls: { gridArea: "controls" },
});

interface PlotAndControlsProps {
  /** The few controls that come before the plot. */
  lead?: ReactNode;
  plot: ReactNode;
  /** Whether the plot scrolls away in a narrow pane, because what follows it doesn't change it. */
  scrollsAway?: boolean;
  children: ReactNode;
}

/**
 * A plot that stays in sight of its controls. In a wide pane it stands beside them. In a narrow one it stays at the top,
 * and shrinks to half of the page as they scroll up under it.
 */
export function PlotAndControls({ lead, plot, scrollsAway = false, children }: PlotAndControlsProps) {
  const styles = useStyles();
  const page = useContext(PageSize);
  const isBeside = page.width >= SIDE_BY_SIDE && Boolean(plot);
  const isShort = page.height < SHORTEST_PAGE;
  const staysAbove = !isBeside && !isShort && !scrollsAway;

  const leadBox = useRef<HTMLDivElement>(null);
  const plotBox = useRef<HTMLDivElement>(null);
  const leadHeight = useSize(leadBox, "clientHeight", 0);
  const offset = useOffsetInPage(leadBox, page);
  const least = Math.max(190, Math.round(page.height / 2));
  const { squeeze, isScrolled, isTooTall, showPlot, uncover } = useKeepInSight(
    leadBox,
    plotBox,
    staysAbove ? least : null,
  );

  const whole = isShort ? Infinity : page.height - PADDING;
  // A plot that begins near the top of its page fits there unscrolled.
  const above = isBeside ? (offset < page.height / 3 ? offset - 10 : 0) : staysAbove ? leadHeight : 0;
  const atRest = Math.max(whole - above, Math.min(whole, ROOM_FOR_LEGENDS));
  const stays = isBeside ? !isShort && styles.staysBeside : staysAbove && !isTooTall && styles.staysAbove;
  return (
    <div className={isBeside ? styles.beside : styles.stacked} onChange={isBeside || staysAbove ? showPlot : undefined}>
      <div ref={leadBox} className={styles.lead}>
        <Stack>{lead}</Stack>
      </div>
      <div className={mergeClasses(styles.holder, stays)} style={squeeze ? { height: least } : undefined}>
        <div ref={plotBox} className={mergeClasses(styles.plot, !isBeside && styles.cover, isScrolled && styles.edge)}>
          <PlotRoom height={(squeeze?.height ?? atRest) - 4} fills={isBeside && !isShort}>
            <Stack>{plot}</Stack>
          </PlotRoom>
        </div>
      </div>
      <div
        className={styles.controls}
        style={{ marginTop: (isBeside ? 0 : 4) + (squeeze ? squeeze.full - least : 0) }}
        onFocus={uncover}
      >
        <PlotRoom height={staysAbove ? Math.max(260, page.height - least - PADDING) : whole}>
          <Stack>{children}</Stack>
        </PlotRoom>
      </div>
    </div>
  );
}
