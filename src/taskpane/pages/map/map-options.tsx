import type { ComponentProps } from "react";
import type { Settings, Source } from "../../../analysis/settings";
import { coordinateColumns } from "../../../analysis/source/roles";
import { ColumnChoice, optionalColumn } from "../../components/analysis/column-choice";
import { MethodChoice } from "../../components/analysis/method-choice";
import { Check, Choice } from "../../components/controls/choices";
import { Collapsible, Fields, Hint, Row } from "../../components/controls/layout";
import { OptionalNumberField, SliderField } from "../../components/controls/number-field";
import { chooseRoles } from "../../state/choices";
import { change, usePane, useSetting } from "../../state/store";

type OptionalNumbers<Group> = {
  [Key in keyof Group]: [Group[Key], number | null] extends [number | null, Group[Key]] ? Key : never;
}[keyof Group];

type FieldProps = Omit<ComponentProps<typeof OptionalNumberField>, "value" | "onChange">;

function KrigingField({ name, ...field }: FieldProps & { name: OptionalNumbers<Settings["kriging"]> }) {
  return (
    <OptionalNumberField
      {...field}
      value={useSetting("kriging")[name]}
      onChange={(next) => change("kriging", { [name]: next })}
    />
  );
}

function MapField({ name, ...field }: FieldProps & { name: OptionalNumbers<Settings["map"]> }) {
  return (
    <OptionalNumberField
      placeholder="Automatic"
      {...field}
      value={useSetting("map")[name]}
      onChange={(next) => change("map", { [name]: next })}
    />
  );
}

const DEFAULT_NEAREST = 32;

function Search({ dimensions }: { dimensions: number }) {
  const { nearest, search, sectors } = useSetting("kriging");
  return (
    <>
      <Fields>
        <Choice<"all" | "nearest" | null>
          label="Samples to use"
          value={typeof nearest === "number" ? "nearest" : nearest}
          options={[
            [null, "Automatic"],
            ["all", "All"],
            ["nearest", "The nearest"],
          ]}
          onChange={(next) => change("kriging", { nearest: next === "nearest" ? DEFAULT_NEAREST : next })}
        />
        {typeof nearest === "number" && (
          <OptionalNumberField
            label="How many"
            integer
            min={1}
            value={nearest}
            onChange={(next) => change("kriging", { nearest: next })}
          />
        )}
      </Fields>
      <Fields>
        <KrigingField name="radius" label="Search radius" placeholder="No limit" positive />
        <KrigingField name="min" label="Fewest samples" placeholder="1" integer min={1} />
      </Fields>
      {dimensions > 1 && (
        <Fields>
          <Choice
            label="Search shape"
            value={search}
            options={[
              ["auto", "Automatic"],
              ["circle", "Circle"],
              ["ellipse", "The model’s ellipse"],
            ]}
            onChange={(next) => change("kriging", { search: next })}
          />
          <Choice
            label="Sectors"
            value={sectors}
            options={[
              [null, "None"],
              [4, "4"],
              [8, "8"],
            ]}
            onChange={(next) => change("kriging", { sectors: next })}
          />
        </Fields>
      )}
    </>
  );
}

function Support({ source: { roles }, dimensions }: { source: Source; dimensions: number }) {
  const { blockX } = useSetting("kriging");
  return (
    <>
      <Hint>Give a block size to estimate averages over blocks, not values at points.</Hint>
      <Fields>
        <KrigingField name="blockX" label="Block width" placeholder="Points" positive />
        {blockX !== null && dimensions > 1 && (
          <KrigingField name="blockY" label="Block length" placeholder="The width" positive />
        )}
        {blockX !== null && dimensions > 2 && (
          <KrigingField name="blockZ" label="Block height" placeholder="The width" positive />
        )}
        {blockX !== null && <KrigingField name="points" label="Points a side" placeholder="4" integer min={1} />}
      </Fields>
      <Hint>Measurement error is a variance, on top of the model: take it out of the nugget.</Hint>
      <Fields>
        <KrigingField name="error" label="Error variance" placeholder="None" min={0} disabled={roles.error !== null} />
        <ColumnChoice
          label="Or a column of them"
          value={roles.error}
          {...optionalColumn((error) => chooseRoles({ error }))}
        />
      </Fields>
    </>
  );
}

function GridFields({ dimensions }: { dimensions: number }) {
  const { cells, step, hull, near, hatch } = useSetting("map");
  const hasBoundary = usePane((state) => state.boundary !== null);
  return (
    <>
      <SliderField
        label="Cells across"
        integer
        min={2}
        max={1000}
        from={10}
        to={200}
        step={5}
        disabled={step !== null}
        value={cells}
        onChange={(next) => change("map", { cells: next })}
      />
      <Fields>
        <MapField name="step" label="Or cell size" positive />
        <MapField name="xmin" label="X from" />
        <MapField name="xmax" label="X to" />
      </Fields>
      {dimensions > 1 && (
        <>
          <Fields>
            <MapField name="ymin" label="Y from" />
            <MapField name="ymax" label="Y to" />
          </Fields>
          {hasBoundary ? (
            <Hint>The map is clipped to the boundary, which is on the Site page.</Hint>
          ) : (
            <Row>
              <Check
                label="Only near the samples"
                checked={near && !hull}
                onChange={(next) => change("map", { near: next, hull: false })}
              />
              <Check
                label="Only within the samples’ outline"
                checked={hull}
                onChange={(next) => change("map", { hull: next })}
              />
            </Row>
          )}
          <Check
            label="Hatch the ground far from any sample"
            checked={hatch}
            onChange={(next) => change("map", { hatch: next })}
          />
        </>
      )}
    </>
  );
}

/** Shown even when the map fails, since the remedy is usually one of these options. */
export function MapOptions({ source }: { source: Source }) {
  const dimensions = coordinateColumns(source.roles).length;
  const { method, blockX, error } = useSetting("kriging");
  return (
    <>
      <Collapsible title="Method and search" startOpen={method !== "ordinary"}>
        <MethodChoice />
        <Search dimensions={dimensions} />
      </Collapsible>
      <Collapsible title="Grid">
        <GridFields dimensions={dimensions} />
      </Collapsible>
      <Collapsible
        title="Blocks and measurement error"
        startOpen={blockX !== null || error !== null || source.roles.error !== null}
      >
        <Support source={source} dimensions={dimensions} />
      </Collapsible>
    </>
  );
}
