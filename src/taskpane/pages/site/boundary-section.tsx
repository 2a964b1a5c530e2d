import { Button } from "@fluentui/react-components";
import type { ModelledSetup } from "../../../analysis/setup";
import { addressLabel } from "../../../workbook/address";
import { Message } from "../../components/controls/feedback";
import { Hint, Row, Section } from "../../components/controls/layout";
import { runAction } from "../../state/activity";
import { setSettings, usePane, workbook } from "../../state/store";

async function takeSelection(): Promise<void> {
  const [area] = await workbook().selection();
  if (area) setSettings({ boundary: { area } });
}

export function BoundarySection({ setup }: { setup: ModelledSetup }) {
  const error = usePane((state) => state.boundaryError);
  const place = setup.settings.boundary;
  return (
    <Section title="Boundary">
      <Hint>{place ? addressLabel(place.area) : "Select two columns of x and y, with a row for each vertex."}</Hint>
      {error && <Message intent="error">{error}</Message>}
      <Row>
        <Button size="small" onClick={() => void runAction("Reading the selection", takeSelection)}>
          Use selection
        </Button>
      </Row>
    </Section>
  );
}
