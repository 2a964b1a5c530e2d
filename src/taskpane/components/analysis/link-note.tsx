import { addressLabel } from "../../../workbook/address";
import { usePane, useSetting } from "../../state/store";
import { Message } from "../controls/feedback";
import { Hint } from "../controls/layout";

export function LinkNote() {
  const link = useSetting("link");
  const error = usePane((state) => state.linkError);
  if (!link) return null;
  if (!error) return <Hint>This model and the cells {addressLabel(link.area)} follow each other.</Hint>;
  return (
    <Message intent="error">
      The model in {addressLabel(link.area)} can’t be read, so the pane and those cells have stopped following each
      other until it is corrected. {error}
    </Message>
  );
}
