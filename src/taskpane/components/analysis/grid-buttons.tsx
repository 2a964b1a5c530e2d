import { Button } from "@fluentui/react-components";
import type { GridResult } from "../../../reports/grid-colors";
import { colorGridAction, gridMapAction } from "../../state/grid-results";
import { Row } from "../controls/layout";

/** The two ways to see a KRIGGRID result in colour. */
export function GridButtons({ grid: { cell, isColored } }: { grid: GridResult }) {
  return (
    <Row>
      {!isColored && (
        <Button size="small" onClick={() => colorGridAction(cell)}>
          Colour its cells
        </Button>
      )}
      <Button size="small" onClick={() => gridMapAction(cell)}>
        Map it on a new sheet
      </Button>
    </Row>
  );
}
