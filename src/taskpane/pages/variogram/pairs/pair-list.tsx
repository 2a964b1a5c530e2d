import { Link } from "@fluentui/react-components";
import { greatest, rollups } from "d3-array";
import { valueCell } from "../../../../analysis/samples";
import type { Cloud } from "../../../../analysis/variogram/cloud";
import { pluralise } from "../../../../cells/wording";
import { Table } from "../../../components/controls/figures";
import { Hint } from "../../../components/controls/layout";
import { showCells } from "../../../state/show-cells";

const MAX_LISTED = 10;

/** The rows of the chosen pairs, each of which selects its cell. */
export function PairList({ cloud, pairs }: { cloud: Cloud; pairs: number[] }) {
  const { samples, first, second, distance, semivariance } = cloud;
  const link = (point: number) => {
    const cell = valueCell(samples, point);
    return (
      <Link inline aria-label={`Row ${cell.row + 1}`} style={{ fontSize: "inherit" }} onClick={() => showCells(cell)}>
        {cell.row + 1}
      </Link>
    );
  };
  const points = pairs.flatMap((pair) => [first[pair], second[pair]]);
  const counts = rollups(
    points,
    (same) => same.length,
    (point) => point,
  );
  const [commonest, count] = greatest(counts, ([, times]) => times) ?? [0, 0];
  return (
    <>
      <Table
        label="Chosen pairs"
        headers={["Rows", "Distance", "Half squared difference"]}
        rows={pairs.slice(0, MAX_LISTED).map((pair) => [
          <>
            {link(first[pair])} and {link(second[pair])}
          </>,
          distance[pair],
          semivariance[pair],
        ])}
      />
      <Hint>
        {pairs.length > MAX_LISTED && `These are the ${MAX_LISTED} most unlike of ${pluralise(pairs.length, "pair")}. `}
        {count >= 3 && count >= 0.7 * pairs.length && (
          <>
            Row {link(commonest)} is in {count} of the {pairs.length}, so its value is worth a look.{" "}
          </>
        )}
        Click a row’s number to select its cell.
      </Hint>
    </>
  );
}
