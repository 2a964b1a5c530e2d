import { legendOf } from "../../../analysis/map/layers";
import type { ReadySetup } from "../../../analysis/setup";
import { readLevels } from "../../../reports/figure/levels";
import { styleOf } from "../../../reports/figure/map-content";
import { chooseThreshold } from "../../state/choices";
import { change } from "../../state/store";
import { Check, Choice } from "../controls/choices";
import { Fields, Row } from "../controls/layout";
import { OptionalNumberField } from "../controls/number-field";
import { TextField } from "../controls/text-field";

export function FigureSettings({ setup }: { setup: ReadySetup }) {
  const { figure, map, data } = setup.settings;
  const chooseLevels = (text: string) =>
    change("figure", { levels: text ? { layer: map.layer, values: readLevels(text, "Levels") } : null });
  return (
    <>
      <TextField
        label="Title"
        value={figure.title}
        placeholder={setup.samples.values.names[0]}
        onChange={(title) => change("figure", { title })}
      />
      <Fields>
        <Choice
          label="Colours"
          value={figure.coloring}
          options={[
            ["classed", "Classed"],
            ["continuous", "Continuous"],
          ]}
          onChange={(coloring) => change("figure", { coloring })}
        />
        <Choice
          label="Palette"
          value={figure.palette}
          options={[
            ["heat", "Heat"],
            ["water", "Water"],
            ["viridis", "Viridis"],
            ["cividis", "Cividis"],
            ["grey", "Grey"],
          ]}
          onChange={(palette) => change("figure", { palette })}
        />
      </Fields>
      <TextField
        label="Levels"
        value={styleOf(setup.settings).levels?.join(", ") ?? ""}
        placeholder="Automatic, or as in 50, 100, 400"
        onChange={chooseLevels}
      />
      <Fields>
        <Choice
          label="Sample labels"
          value={figure.labels}
          disabled={!map.samples}
          options={[
            ["none", "None"],
            ["values", "Values"],
            ["ids", "IDs"],
          ]}
          onChange={(labels) => change("figure", { labels })}
        />
        {legendOf(setup, map.layer).palette === "value" && (
          <OptionalNumberField label="Limit" placeholder="None" value={data.threshold} onChange={chooseThreshold} />
        )}
      </Fields>
      <Row>
        <Check label="Contours" checked={map.contours} onChange={(contours) => change("map", { contours })} />
        <Check label="Samples" checked={map.samples} onChange={(samples) => change("map", { samples })} />
      </Row>
    </>
  );
}
