import { Button, tokens } from "@fluentui/react-components";
import { least } from "d3-array";
import { useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import type { SiteBoundary } from "../../../analysis/boundary";
import {
  pointOf,
  stepFrom,
  verticesOf,
  withVertexAdded,
  withVertexMoved,
  withVertexRemoved,
  type Vertex,
} from "../../../analysis/boundary-edits";
import type { ModelledSetup } from "../../../analysis/setup";
import { formatNumber } from "../../../cells/number-format";
import type { Point } from "../../../core/geometry/grid";
import { clamp, roundTo } from "../../../core/math/numbers";
import { Hint, Row } from "../../components/controls/layout";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import type { Frame } from "../../components/plots/frame";
import { Handle } from "../../components/plots/handle";
import { canUndo, editBoundary, setMode, undoEdit, useEditing } from "./boundary-actions";
import { BoundaryMap, roundedToPixel } from "./boundary-map";
import { SketchLine } from "./draw-ring";

/** With more vertices, handles would hide the outline, so only the chosen vertex has one. */
const MAX_HANDLES = 40;
const EDGE_PIXELS = 8;

const isSame = (one: Vertex | null | undefined, other: Vertex) => one?.ring === other.ring && one.index === other.index;

/** The point of the edge from a vertex to the next that is nearest a place, and how many pixels away it is. */
function nearestOnEdge(boundary: SiteBoundary, vertex: Vertex, at: Point, frame: Frame) {
  const [from, to] = [pointOf(boundary, vertex), pointOf(boundary, stepFrom(boundary, vertex, 1))];
  const offset = ({ x, y }: Point) => [frame.x(x) - frame.x(from.x), frame.y(y) - frame.y(from.y)];
  const [[alongX, alongY], [toX, toY]] = [offset(to), offset(at)];
  const share = clamp((alongX * toX + alongY * toY) / (alongX ** 2 + alongY ** 2) || 0, 0, 1);
  return { vertex, share, pixels: Math.hypot(toX - share * alongX, toY - share * alongY) };
}

/** A point so far along an edge. It is not rounded to a pixel, which would put a kink in the edge. */
function alongEdge(boundary: SiteBoundary, vertex: Vertex, share: number): Point {
  const [from, to] = [pointOf(boundary, vertex), pointOf(boundary, stepFrom(boundary, vertex, 1))];
  const between = (a: number, b: number) => roundTo(a + roundTo(share, 2) * (b - a), 12);
  return { x: between(from.x, to.x), y: between(from.y, to.y) };
}

/** The vertex being moved, which stays where it was put until its cells are written. */
function useMove() {
  const [moving, setMoving] = useState<{ vertex: Vertex; to: Point } | null>(null);
  const unwritten = useRef<typeof moving>(null);
  const move = (vertex: Vertex, to: Point) => {
    unwritten.current = { vertex, to };
    setMoving(unwritten.current);
  };
  const release = () => {
    const last = unwritten.current;
    unwritten.current = null;
    if (!last) return;
    void editBoundary((now) => withVertexMoved(now, last.vertex, last.to)).then(() =>
      setMoving((current) => (current === last ? null : current)),
    );
  };
  return { moving, move, release };
}

/** The boundary's vertices as handles. Releasing one writes its cells. */
export function EditVertices({ setup, boundary }: { setup: ModelledSetup; boundary: SiteBoundary }) {
  const vertices = useMemo(() => verticesOf(boundary), [boundary]);
  const hasAllHandles = vertices.length <= MAX_HANDLES;
  const [wanted, choose] = useState<Vertex | null>(null);
  const chosen = wanted && boundary.rings[wanted.ring] ? stepFrom(boundary, wanted, 0) : null;
  const { moving, move, release } = useMove();
  const isUndoable = useEditing((editing) => canUndo(editing, boundary));

  const plot = useRef<HTMLDivElement>(null);
  const [focusRequests, setFocusRequests] = useState(0);
  useEffect(() => plot.current?.querySelector<SVGElement>("[data-chosen] > g")?.focus(), [focusRequests]);
  const focus = (vertex: Vertex) => {
    choose(vertex);
    setFocusRequests((count) => count + 1);
  };

  const add = async (after: Vertex, share = 0.5) => {
    const isAdded = await editBoundary((now) => withVertexAdded(now, after, alongEdge(now, after, share)));
    if (isAdded) focus({ ...after, index: after.index + 1 });
  };
  const remove = async (vertex: Vertex) => {
    if (await editBoundary((now) => withVertexRemoved(now, vertex))) focus(vertex);
  };
  const pick = (at: Point, frame: Frame) => {
    const edge = least(
      vertices.map((vertex) => nearestOnEdge(boundary, vertex, at, frame)),
      ({ pixels }) => pixels,
    );
    if (!edge || edge.pixels > EDGE_PIXELS) return;
    if (hasAllHandles && edge.share > 0.01 && edge.share < 0.99) void add(edge.vertex, edge.share);
    else focus(stepFrom(boundary, edge.vertex, Math.round(edge.share)));
  };
  const onKeyDown = (event: KeyboardEvent, vertex: Vertex) => {
    const steps = { PageDown: 1, PageUp: -1 }[event.key];
    if (steps) focus(stepFrom(boundary, vertex, steps));
    else if (event.key === "Delete" || event.key === "Backspace") void remove(vertex);
    else if (event.key === "Insert" || event.key === "+") void add(vertex);
    else return;
    event.preventDefault();
  };

  const handle = (vertex: Vertex, frame: Frame) => {
    const isMoving = moving !== null && isSame(moving.vertex, vertex);
    const at = isMoving ? moving.to : pointOf(boundary, vertex);
    const beside = (steps: number) => pointOf(boundary, stepFrom(boundary, vertex, steps));
    const isChosen = isSame(chosen, vertex);
    // A coordinate that the move leaves alone keeps all its figures.
    const moveTo = (to: Point) => {
      const { x, y } = roundedToPixel(to, frame);
      const stays = (axis: "x" | "y") => Math.abs(frame[axis](to[axis]) - frame[axis](at[axis])) < 0.01;
      move(vertex, { x: stays("x") ? at.x : x, y: stays("y") ? at.y : y });
    };
    return (
      <g key={`${vertex.ring} ${vertex.index}`} data-not-in-picture>
        {isMoving && <SketchLine frame={frame} points={[beside(-1), at, beside(1)]} dashed />}
        <g
          data-chosen={isChosen || undefined}
          onFocus={() => choose(vertex)}
          onPointerDown={() => choose(vertex)}
          onKeyDown={(event) => onKeyDown(event, vertex)}
        >
          <Handle
            frame={frame}
            label={`Vertex in row ${boundary.area.row + boundary.rings[vertex.ring].rows[vertex.index] + 1}`}
            at={at}
            axis="both"
            valueText={`${formatNumber(at.x, 12)}, ${formatNumber(at.y, 12)}`}
            onMove={moveTo}
            onRelease={release}
          />
        </g>
        {isChosen && (
          <circle
            cx={frame.x(at.x)}
            cy={frame.y(at.y)}
            r={4}
            fill={tokens.colorBrandForeground1}
            pointerEvents="none"
          />
        )}
      </g>
    );
  };

  const hint = (
    <Hint>
      {hasAllHandles
        ? "Drag a vertex, or click an edge to add one."
        : "Click the outline to choose a vertex, and drag it."}{" "}
      Arrow keys move the chosen vertex.
    </Hint>
  );
  const map = (
    <BoundaryMap setup={setup} title="Edit the boundary" onPick={pick}>
      {(frame) => (hasAllHandles ? vertices : [chosen ?? vertices[0]]).map((vertex) => handle(vertex, frame))}
    </BoundaryMap>
  );
  return (
    <div ref={plot}>
      <PlotAndControls lead={hint} plot={map}>
        <Row>
          <Button size="small" appearance="primary" onClick={() => setMode(null)}>
            Done
          </Button>
          <Button size="small" disabledFocusable={!isUndoable} onClick={undoEdit}>
            Undo
          </Button>
          <Button size="small" disabledFocusable={!chosen} onClick={() => chosen && add(chosen)}>
            Add a vertex
          </Button>
          <Button size="small" disabledFocusable={!chosen} onClick={() => chosen && remove(chosen)}>
            Remove the vertex
          </Button>
          <Button size="small" onClick={() => setMode("ring")}>
            Draw a hole or a piece
          </Button>
        </Row>
      </PlotAndControls>
    </div>
  );
}
