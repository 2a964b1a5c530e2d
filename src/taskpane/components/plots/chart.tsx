import { makeStyles, tokens } from "@fluentui/react-components";
import { useId, useMemo, useRef, type ReactNode } from "react";
import type { Point } from "../../../core/geometry/grid";
import type { ColorScale } from "../../../reports/layout/palettes";
import { UNLIMITED, useRoom } from "../controls/room";
import { useSize } from "../controls/use-size";
import { Axes, AXIS_HEIGHT } from "./axes";
import { CanvasLayer, type Paint } from "./canvas-layer";
import { fitToRoom } from "./chart-size";
import { layOut, MAX_ZOOM, type Frame, type FrameRequest } from "./frame";
import { COLOR_LEGEND_HEIGHT, ColorLegend, KEY_HEIGHT, KeyLegend, placeKeys, type Key } from "./legends";
import { usePicturedPlot } from "./picture";
import { PictureMenu } from "./picture-menu";
import { useProbe } from "./probe";
import { PanTo, useView, type ViewName } from "./views";
import { useZoom } from "./zoom";
import { ZoomButtons } from "./zoom-buttons";
import { useZoomGestures } from "./zoom-gestures";

export interface Axis {
  label: string;
  domain: [number, number];
}

export interface ChartProps {
  title: string;
  /** Shown for a while in place of the title, which stays the plot's name. */
  caption?: string;
  x: Axis;
  y: Axis;
  /** The drawing area's height in pixels, in a narrow pane with room for it; with `aspect`, the most that it may take. */
  height?: number;
  /** The length of a unit of y over that of a unit of x; 1 gives equal axes. */
  aspect?: number;
  /** Whether to leave out the axes. */
  bare?: boolean;
  /** Makes it a map that zooms and pans. */
  view?: ViewName;
  colors?: ColorScale;
  keys?: Key[];
  /** Canvases under the SVG, lowest first. */
  layers?: Paint[];
  /** The tooltip for a position, in data units, under the pointer or the keyboard's cursor. */
  readout?: (at: Point, frame: Frame) => string | null;
  /** Called on a click, or on Enter at the keyboard's cursor. */
  onPick?: (at: Point, frame: Frame) => void;
  /** SVG marks, in pixels. */
  children?: (frame: Frame) => ReactNode;
}

const useStyles = makeStyles({
  figure: { margin: 0, minWidth: 0 },
  caption: { display: "flex", alignItems: "center", fontSize: tokens.fontSizeBase200 },
  title: {
    flexGrow: 1,
    fontWeight: tokens.fontWeightSemibold,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
  plot: { position: "relative" },
  svg: { position: "relative", display: "block", overflow: "visible", fontSize: "11px", userSelect: "none" },
  readout: {
    position: "absolute",
    zIndex: 1,
    padding: "2px 6px",
    whiteSpace: "pre",
    pointerEvents: "none",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    backgroundColor: tokens.colorNeutralBackground1,
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow4,
  },
});

const NARROWEST_PICTURE = 280;

/** A plot's size in its room, with its legends if they fit. */
function useLayout(props: ChartProps, measuredWidth: number, captionHeight: number, isPictured: boolean) {
  const { colors, aspect, bare } = props;
  const room = useRoom();
  const width = isPictured ? Math.max(measuredWidth, NARROWEST_PICTURE) : measuredWidth;
  const keys = placeKeys(props.keys ?? [], width);
  const legendHeight = (colors ? COLOR_LEGEND_HEIGHT : 0) + ((keys.at(-1)?.line ?? -1) + 1) * KEY_HEIGHT;
  const frameHeight = captionHeight + (bare ? 4 : 9 + AXIS_HEIGHT);
  const size = { width, height: props.height ?? 170, hasEqualAxes: Boolean(aspect), frameHeight, legendHeight };
  const { height, hasLegends } = fitToRoom(size, isPictured && !room.fills ? UNLIMITED : room);
  const legends = hasLegends || isPictured ? { colors, keys, height: legendHeight } : null;

  const [[x0, x1], [y0, y1]] = [props.x.domain, props.y.domain];
  const view = useView(props.view, { x: props.x.domain, y: props.y.domain });
  const request = useMemo(
    (): FrameRequest => ({ width, height, xDomain: [x0, x1], yDomain: [y0, y1], aspect, bare, view }),
    [width, height, x0, x1, y0, y1, aspect, bare, view],
  );
  const frame = useMemo(() => layOut(request), [request]);
  return { width, frame, legends, zoom: useZoom(props.view, request) };
}

function Cross({ x, y }: Point) {
  const path = `M${x - 7},${y}h14M${x},${y - 7}v14`;
  return (
    <g data-not-in-picture>
      <path d={path} stroke="white" strokeWidth={4} />
      <path d={path} stroke="black" strokeWidth={1.5} />
    </g>
  );
}

/** The frame of every plot: title, axes, legends, values on hover, zoom, and the menu that makes a picture of it. */
export function Chart(props: ChartProps) {
  const { title, readout, onPick } = props;
  const styles = useStyles();
  const id = useId();
  const plot = useRef<HTMLDivElement>(null);
  const caption = useRef<HTMLElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const paneWidth = useSize(plot, "clientWidth", 280);
  const captionHeight = useSize(caption, "clientHeight", 24);
  const isPictured = usePicturedPlot((pictured) => pictured === id);
  const { width, frame, legends, zoom } = useLayout(props, paneWidth, captionHeight, isPictured);
  const { left, right, top, bottom } = frame;
  const isZoomed = frame.zoom > 1;

  const inData = ({ x, y }: Point) => ({ x: frame.x.invert(x), y: frame.y.invert(y) });
  const { probe, handlers } = useProbe(frame, (spot) => onPick?.(inData(spot), frame), zoom?.move);
  const gestures = useZoomGestures(svg, zoom, frame, probe);
  const text = probe && readout?.(inData(probe), frame);
  const probing = readout || onPick ? { tabIndex: 0, ...handlers } : {};
  const keyHelp = `${readout ? ". Arrow keys read its values." : ""}${zoom ? " Plus and minus zoom." : ""}`;

  const legendTop = bottom + (props.bare ? 2 : AXIS_HEIGHT);
  // The readout slides along its own length as the pointer crosses the plot, and so never leaves the pane.
  const beside = ({ x, y }: Point) => {
    const isAbove = y > 40;
    const transform = `translate(${(-100 * x) / width}%, ${isAbove ? -100 : 0}%)`;
    return { left: x, top: isAbove ? y - 12 : y + 22, transform };
  };

  return (
    <figure className={styles.figure} aria-label={title}>
      <figcaption ref={caption} className={styles.caption}>
        <span className={styles.title}>{props.caption ?? title}</span>
        {zoom && (
          <ZoomButtons
            title={title}
            zoom={zoom}
            isWhole={!isZoomed}
            isClosest={frame.zoom > 0.99 * MAX_ZOOM}
            isSmall={paneWidth < 160}
          />
        )}
        <PictureMenu plot={plot} title={title} />
      </figcaption>
      <div ref={plot} id={id} className={styles.plot}>
        {props.layers?.map((paint, index) => (
          <CanvasLayer key={index} frame={frame} paint={paint} />
        ))}
        <svg
          ref={svg}
          className={styles.svg}
          width={width}
          height={Math.ceil(legendTop + (legends?.height ?? 0))}
          role="group"
          aria-label={`Plot of ${props.y.label} against ${props.x.label}${keyHelp}`}
          {...probing}
          {...gestures}
        >
          {!props.bare && <Axes frame={frame} xLabel={props.x.label} yLabel={props.y.label} ruled={!props.aspect} />}
          {legends?.colors && <ColorLegend scale={legends.colors} top={legendTop} width={width} />}
          {legends && <KeyLegend keys={legends.keys} top={legendTop + (legends.colors ? COLOR_LEGEND_HEIGHT : 0)} />}
          {isZoomed && (
            <clipPath id={`${id}-view`}>
              <rect x={left} y={top} width={right - left} height={bottom - top} />
            </clipPath>
          )}
          <g clipPath={isZoomed ? `url(#${id}-view)` : undefined}>
            <PanTo value={zoom?.panTo}>{props.children?.(frame)}</PanTo>
          </g>
          {probe?.byKeyboard && <Cross {...probe} />}
        </svg>
        <div aria-live={probe?.byKeyboard ? "polite" : "off"}>
          {probe && text && (
            <div className={styles.readout} style={beside(probe)} role="tooltip">
              {text}
            </div>
          )}
        </div>
      </div>
    </figure>
  );
}
