import { makeStyles } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { addressLabel } from "../../../workbook/address";
import { endOffer, useGridResults } from "../../state/grid-results";
import { GridButtons } from "../analysis/grid-buttons";
import { Message } from "../controls/feedback";
import { IconButton, Stack } from "../controls/layout";

const useStyles = makeStyles({ offer: { padding: "6px 12px 0" } });

/** Offers to colour the first KRIGGRID result that has no colours. Declining it declines all those found so far. */
export function GridOffer() {
  const styles = useStyles();
  const { grids, answered } = useGridResults();
  const offered = grids.filter(({ cell, isColored }) => !isColored && !answered.includes(addressLabel(cell)));
  const decline = () => offered.forEach(({ cell }) => endOffer(cell));
  return (
    <div role="region" aria-label="Offer of colours" aria-live="polite">
      {offered.length > 0 && (
        <div className={styles.offer}>
          <Message intent="info" action={<IconButton label="Not now" icon={<Dismiss16Regular />} onClick={decline} />}>
            <Stack>
              <span>The KRIGGRID result at {addressLabel(offered[0].cell)} has no colours.</span>
              <GridButtons grid={offered[0]} />
            </Stack>
          </Message>
        </div>
      )}
    </div>
  );
}
