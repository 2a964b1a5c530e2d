import { Button } from "@fluentui/react-components";
import { alongAxes, axisAzimuth, followsAxes } from "../../../analysis/model/axes";
import { change, currentSettings, usePane } from "../../state/store";
import { Row } from "../controls/layout";

function turn(): void {
  const { model, variogram } = currentSettings();
  if (model) change("variogram", { directions: alongAxes(variogram.directions, model) });
}

/** Turns the variograms to the axes of the model's ellipse, unless they lie along them already. */
export function AxesButton() {
  const isOffered = usePane(({ settings, dragStart }) => {
    const { model } = dragStart ?? settings;
    return axisAzimuth(model) !== null && !followsAxes(settings.variogram.directions, model);
  });
  return isOffered ? (
    <Row>
      <Button size="small" onClick={turn}>
        Show variograms along the model’s axes
      </Button>
    </Row>
  ) : null;
}
