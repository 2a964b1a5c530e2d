import { useEffect } from "react";
import type { GridResult } from "../../../reports/grid-colors";
import { addressLabel } from "../../../workbook/address";
import { GridButtons } from "../../components/analysis/grid-buttons";
import { Hint, Section, Stack } from "../../components/controls/layout";
import { searchEveryRow, useGridResults } from "../../state/grid-results";

/** The pane's own formulas guard their ranges with ISBLANK, and their results are maps already. */
const isPanesMap = ({ formula, isColored }: GridResult) => isColored && formula.includes("ISBLANK(");

/** The KRIGGRID formulas that the user has written, with the ways to colour each. */
export function GridList() {
  useEffect(() => void searchEveryRow(), []);
  const grids = useGridResults((state) => state.grids).filter((grid) => !isPanesMap(grid));
  if (grids.length === 0) return null;
  return (
    <Section title="Your KRIGGRID formulas">
      {grids.map((grid) => {
        const { cell, area } = grid;
        return (
          <div key={addressLabel(cell)} role="group" aria-label={addressLabel(cell)}>
            <Stack>
              <Hint>
                {addressLabel(cell)}, with {area.columnCount - 1} × {area.rowCount - 1} nodes
              </Hint>
              <GridButtons grid={grid} />
            </Stack>
          </div>
        );
      })}
    </Section>
  );
}
