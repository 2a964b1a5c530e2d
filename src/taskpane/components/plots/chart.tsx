import { makeStyles, tokens } from "@fluentui/react-components";
import { useLayoutEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from "react";
import type { Point } from "../../../core/geometry/grid";
import type { ColorScale } from "../../../reports/layout/palettes";
import { Axes, AXIS_HEIGHT } from "./axes";
import { CanvasLayer, type Paint } from "./canvas-layer";
import { layOut, type Frame } from "./frame";
import { COLOR_LEGEND_HEIGHT, ColorLegend, KEY_HEIGHT, KeyLegend, placeKeys, type Key } from "./legends";
import { PictureMenu } from "./picture-menu";
import { useProbe } from "./probe";

export interface Axis {
  label: string;
  domain: [number, number];
}

export interface ChartProps {
  title: string;
  x: Axis;
  y: Axis;
  /** The drawing area's height in pixels; with `aspect`, the most that it may take. */
  height?: number;
  /** The length of a unit of y over that of a unit of x; 1 gives equal axes. */
  aspect?: number;
  /** Whether to leave out the axes. */
  bare?: boolean;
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
  caption: { display: "flex", alignItems: "center", justifyContent: "space-between", fontSize: tokens.fontSizeBase200 },
  title: { fontWeight: tokens.fontWeightSemibold, overflowWrap: "anywhere" },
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

function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(280);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = () => target.clientWidth > 0 && setWidth(target.clientWidth);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    measure();
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

function useFrame(width: number, { x, y, height = 170, aspect, bare }: ChartProps): Frame {
  const [[x0, x1], [y0, y1]] = [x.domain, y.domain];
  return useMemo(
    () => layOut({ width, height, xDomain: [x0, x1], yDomain: [y0, y1], aspect, bare }),
    [width, height, x0, x1, y0, y1, aspect, bare],
  );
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

/** The frame of every plot: title, axes, legends, values on hover, and the menu that makes a picture of it. */
export function Chart(props: ChartProps) {
  const { title, colors, readout, onPick } = props;
  const styles = useStyles();
  const plot = useRef<HTMLDivElement>(null);
  const width = useWidth(plot);
  const frame = useFrame(width, props);
  const inData = ({ x, y }: Point) => ({ x: frame.x.invert(x), y: frame.y.invert(y) });
  const { probe, handlers } = useProbe(frame, (spot) => onPick?.(inData(spot), frame));
  const text = probe && readout?.(inData(probe), frame);

  const keys = placeKeys(props.keys ?? [], width);
  const colorsTop = frame.bottom + (props.bare ? 2 : AXIS_HEIGHT);
  const keysTop = colorsTop + (colors ? COLOR_LEGEND_HEIGHT : 0);
  const height = Math.ceil(keysTop + ((keys.at(-1)?.line ?? -1) + 1) * KEY_HEIGHT);
  const probing = readout || onPick ? { tabIndex: 0, ...handlers } : {};
  // The readout slides along its own length as the pointer crosses the plot, and so never leaves the pane.
  const beside = ({ x, y }: Point) => ({ left: x, top: y - 12, transform: `translate(${(-100 * x) / width}%, -100%)` });

  return (
    <figure className={styles.figure} aria-label={title}>
      <figcaption className={styles.caption}>
        <span className={styles.title}>{title}</span>
        <PictureMenu plot={plot} title={title} />
      </figcaption>
      <div ref={plot} className={styles.plot}>
        {props.layers?.map((paint, index) => (
          <CanvasLayer key={index} frame={frame} paint={paint} />
        ))}
        <svg
          className={styles.svg}
          width={width}
          height={height}
          role="group"
          aria-label={`Plot of ${props.y.label} against ${props.x.label}${readout ? ". Arrow keys read its values." : ""}`}
          {...probing}
        >
          {!props.bare && <Axes frame={frame} xLabel={props.x.label} yLabel={props.y.label} ruled={!props.aspect} />}
          {colors && <ColorLegend scale={colors} top={colorsTop} width={width} />}
          <KeyLegend keys={keys} top={keysTop} />
          {props.children?.(frame)}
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
