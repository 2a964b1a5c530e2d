import { axisAzimuth } from "../../../analysis/model/axes";
import type { ReadySetup } from "../../../analysis/setup";
import { hasDirections } from "../../../analysis/variogram/classes";
import { fan } from "../../../analysis/variogram/directions";
import { AxesButton } from "../../components/analysis/axes-button";
import { Choice } from "../../components/controls/choices";
import { Fields, Hint, Section } from "../../components/controls/layout";
import { OptionalNumberField, SliderField } from "../../components/controls/number-field";
import { change } from "../../state/store";

export function Directions({ setup }: { setup: ReadySetup }) {
  const { directions, tolerance, bandwidth, dip } = setup.settings.variogram;
  if (!hasDirections(setup)) return <Hint>Directions need projected coordinates, not degrees.</Hint>;
  const set = (azimuths: number[]) => change("variogram", { directions: azimuths });
  const counts = [
    [0, "All together"],
    [1, "One direction"],
    [2, "Two directions"],
    [3, "Three directions"],
    [4, "Four directions"],
  ] as const;
  return (
    <Section title="Direction">
      <Choice
        label="Pairs to use"
        value={directions.length}
        options={counts}
        onChange={(count) => set(fan(directions[0] ?? axisAzimuth(setup.settings.model) ?? 0, count))}
      />
      <AxesButton />
      {directions.map((azimuth, index) => (
        <SliderField
          key={index}
          label={directions.length > 1 ? `Azimuth ${index + 1} (°)` : "Azimuth (°)"}
          value={azimuth}
          from={0}
          to={180}
          step={1}
          min={-360}
          max={360}
          onChange={(next) => set(directions.map((other, at) => (at === index ? next : other)))}
        />
      ))}
      {directions.length > 0 && (
        <>
          <SliderField
            label="Tolerance (±°)"
            value={tolerance}
            from={2.5}
            to={90}
            step={2.5}
            positive
            max={90}
            onChange={(next) => change("variogram", { tolerance: next })}
          />
          <Fields>
            <OptionalNumberField
              label="Bandwidth"
              placeholder="No limit"
              positive
              value={bandwidth}
              onChange={(next) => change("variogram", { bandwidth: next })}
            />
            {setup.samples.dimensions === 3 && (
              <OptionalNumberField
                label="Dip (° up)"
                placeholder="0"
                min={-90}
                max={90}
                value={dip}
                onChange={(next) => change("variogram", { dip: next })}
              />
            )}
          </Fields>
          <Hint>
            Azimuths run clockwise from north. If the points level off at different distances, the model needs
            anisotropy.
          </Hint>
        </>
      )}
    </Section>
  );
}
