import { Link } from "@fluentui/react-components";
import { addressLabel } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { showCells } from "../../state/show-cells";

/** An address, which selects its cells when it is clicked. */
export function CellLink({ area }: { area: Area }) {
  return (
    <Link inline style={{ fontSize: "inherit" }} onClick={() => showCells(area)}>
      {addressLabel(area)}
    </Link>
  );
}
