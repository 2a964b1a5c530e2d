import { sum } from "d3-array";
import { Table } from "../../../components/controls/figures";
import type { Scene } from "./scene";
import { NEGATIVE, POSITIVE } from "./scene-plot";
import { figureText, isNegative, weightText, type KrigedTarget, type SceneMethod } from "./weights";

const BAR = { zero: 10, full: 42, height: 9 };

/** A weight with its bar: solid to the right if it is positive, and hollow to the left if not. */
function Weight({ weight }: { weight: number }) {
  const negative = isNegative(weight);
  const length = Math.min(negative ? BAR.zero : BAR.full, BAR.full * Math.abs(weight));
  const paint = negative ? { x: BAR.zero - length, fill: "none", stroke: NEGATIVE } : { x: BAR.zero, fill: POSITIVE };
  return (
    <span
      style={{ display: "inline-flex", alignItems: "center", color: negative ? NEGATIVE : undefined }}
      data-negative={negative || undefined}
    >
      <svg width={BAR.zero + BAR.full} height={BAR.height} overflow="visible" aria-hidden>
        <rect width={length} height={BAR.height} {...paint} />
        <path d={`M${BAR.zero},-1v${BAR.height + 2}`} stroke="currentColor" strokeWidth={0.5} />
      </svg>
      <span style={{ minWidth: 38 }}>{weightText(weight)}</span>
    </span>
  );
}

export function WeightTable({ scene, kriged }: { scene: Scene; kriged: Record<SceneMethod, KrigedTarget> }) {
  const both = [kriged.simple, kriged.ordinary];
  const figure = (number: number) => <strong>{figureText(number)}</strong>;
  return (
    <Table
      label="Weights"
      headers={["Sample (value)", "Simple", "Ordinary"]}
      rows={[
        ...scene.samples
          .slice(0, kriged.simple.weights.length)
          .map(({ value }, index) => [
            `${index + 1} (${value})`,
            ...both.map(({ weights }) => <Weight weight={weights[index]} />),
          ]),
        ["Sum", ...both.map(({ weights }) => weightText(sum(weights)))],
        ["Estimate", ...both.map(({ estimate }) => figure(estimate))],
        ["Variance", ...both.map(({ variance }) => figure(variance))],
      ]}
    />
  );
}
