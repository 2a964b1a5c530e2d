import { Button, tokens } from "@fluentui/react-components";
import { useState } from "react";
import type { ModelledSetup } from "../../../analysis/setup";
import { formatNumber } from "../../../cells/number-format";
import { pluralise } from "../../../cells/wording";
import type { Point } from "../../../core/geometry/grid";
import { Hint, Row } from "../../components/controls/layout";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import type { Frame } from "../../components/plots/frame";
import { BoundaryMap, roundedToPixel } from "./boundary-map";

/** A click this near the first vertex closes the ring, and one this near the last is the second of a double click. */
const SNAP_PIXELS = { first: 8, last: 3 };

/** A path through points, which shows on every colour of a map. */
export function SketchLine({ frame, points, dashed }: { frame: Frame; points: Point[]; dashed?: boolean }) {
  const path = points.map(({ x, y }) => `${frame.x(x)},${frame.y(y)}`).join(" ");
  return (
    <g fill="none" strokeLinejoin="round" pointerEvents="none">
      <polyline points={path} stroke="#fff" strokeWidth={3.5} />
      <polyline points={path} stroke="#000" strokeWidth={1.5} strokeDasharray={dashed ? "4 3" : undefined} />
    </g>
  );
}

interface DrawRingProps {
  setup: ModelledSetup;
  title: string;
  onFinish: (points: Point[]) => Promise<void>;
  onCancel: () => void;
}

/** Takes a ring's vertices from clicks on the map, or from Enter at the keyboard's cursor. */
export function DrawRing({ setup, title, onFinish, onCancel }: DrawRingProps) {
  const [points, setPoints] = useState<Point[]>([]);
  const [isWriting, setIsWriting] = useState(false);
  const canFinish = points.length >= 3 && !isWriting;
  const finish = () => {
    setIsWriting(true);
    void onFinish(points).finally(() => setIsWriting(false));
  };
  const takeBack = () => setPoints(points.slice(0, -1));
  const pick = (at: Point, frame: Frame) => {
    const isNear = (point: Point | undefined, pixels: number) =>
      point && Math.hypot(frame.x(point.x) - frame.x(at.x), frame.y(point.y) - frame.y(at.y)) <= pixels;
    if (canFinish && isNear(points[0], SNAP_PIXELS.first)) finish();
    else if (!isWriting && !isNear(points.at(-1), SNAP_PIXELS.last)) setPoints([...points, roundedToPixel(at, frame)]);
  };
  const describe = (at: Point, frame: Frame) =>
    Object.values(roundedToPixel(at, frame))
      .map((value) => formatNumber(value, 12))
      .join(", ");
  const map = (
    <BoundaryMap setup={setup} title={title} onPick={pick} readout={describe}>
      {(frame) => (
        <>
          <SketchLine frame={frame} points={points} />
          {points.length > 2 && <SketchLine frame={frame} points={[points[points.length - 1], points[0]]} dashed />}
          {points.map(({ x, y }, index) => (
            <circle
              key={index}
              cx={frame.x(x)}
              cy={frame.y(y)}
              r={index === 0 ? 6 : 3.5}
              fill={tokens.colorNeutralBackground1}
              stroke={tokens.colorBrandForeground1}
              strokeWidth={2}
            />
          ))}
        </>
      )}
    </BoundaryMap>
  );
  return (
    <div onKeyDown={({ key }) => key === "Backspace" && takeBack()}>
      <PlotAndControls
        lead={
          <Hint>Click each corner in turn, and then the first again. Or use the arrow keys and Enter on the map.</Hint>
        }
        plot={map}
      >
        <Row>
          <Button size="small" appearance="primary" disabledFocusable={!canFinish} onClick={finish}>
            Finish
          </Button>
          <Button size="small" disabledFocusable={points.length === 0} onClick={takeBack}>
            Take one back
          </Button>
          <Button size="small" onClick={onCancel}>
            Cancel drawing
          </Button>
          <div aria-live="polite">
            <Hint>{pluralise(points.length, "vertex", "vertices")}</Hint>
          </div>
        </Row>
      </PlotAndControls>
    </div>
  );
}
