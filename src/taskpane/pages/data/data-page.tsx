import { Button, Link } from "@fluentui/react-components";
import { thresholdOf } from "../../../analysis/calls/options";
import type { Source } from "../../../analysis/settings";
import type { Setup } from "../../../analysis/setup";
import { addressLabel, localAddress } from "../../../workbook/address";
import { optionText } from "../../../workbook/formula";
import { TransformNote } from "../../components/analysis/automatic-choices";
import { ColumnChoice, optionalColumn } from "../../components/analysis/column-choice";
import { OpenFile } from "../../components/analysis/open-file";
import { SamplesCrs } from "../../components/analysis/samples-crs";
import { Choice } from "../../components/controls/choices";
import { Message } from "../../components/controls/feedback";
import { Collapsible, Fields, Hint, Row, Section } from "../../components/controls/layout";
import { NumberField, OptionalNumberField } from "../../components/controls/number-field";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import { useIsRunning } from "../../state/activity";
import { chooseGeometry, chooseMissing, chooseRoles, chooseThreshold, chooseTransform } from "../../state/choices";
import { useReady } from "../../state/setup";
import { showCells } from "../../state/show-cells";
import { usePane, useSetting } from "../../state/store";
import { ColumnQuestions } from "./column-questions";
import { Declustering } from "./declustering";
import { Findings } from "./findings";
import { importFile } from "./import-file";
import { Distribution, SamplesOnMap } from "./overview";
import { PROJECTING, projectSamples } from "./project-samples";
import { takeSampleDataAction, takeSampleSiteAction, takeSelectionAction, Welcome } from "./welcome";

function SourceLine({ source: { areas } }: { source: Source }) {
  return (
    <Row>
      <Button size="small" onClick={takeSelectionAction}>
        Use selection
      </Button>
      <OpenFile small onOpen={importFile} />
      <Hint>
        <Link inline onClick={() => showCells(areas[0])} style={{ fontSize: "inherit" }}>
          {[addressLabel(areas[0]), ...areas.slice(1).map(localAddress)].join(", ")}
        </Link>
      </Hint>
    </Row>
  );
}

function RoleChoices({ source: { roles }, setup }: { source: Source; setup: Setup | null }) {
  const { transform, threshold } = useSetting("data");
  return (
    <>
      <Fields>
        <ColumnChoice label="X (east)" value={roles.x} onChange={(x) => chooseRoles({ x })} />
        <ColumnChoice label="Y (north)" value={roles.y} {...optionalColumn((y) => chooseRoles({ y }))} />
        <ColumnChoice
          label="Z (up)"
          value={roles.y === null ? null : roles.z}
          disabled={roles.y === null}
          {...optionalColumn((z) => chooseRoles({ z }))}
        />
      </Fields>
      <Fields>
        <ColumnChoice label="Value" value={roles.value} onChange={(value) => chooseRoles({ value })} />
        <Choice
          label="Transform"
          value={transform}
          options={[
            ["auto", "Automatic"],
            ["none", "None"],
            ["log", "Logarithm"],
            ["indicator", "Indicator"],
            // A workbook from the command may have a power that was given.
            ...(transform === "boxcox" ? [["boxcox", "Box–Cox"] as ["boxcox", string]] : []),
          ]}
          onChange={(next) => chooseTransform(next, next === "indicator" && setup ? thresholdOf(setup) : threshold)}
        />
        {transform === "indicator" && setup && (
          <NumberField label="Threshold" value={thresholdOf(setup)} onChange={chooseThreshold} />
        )}
      </Fields>
    </>
  );
}

function ReadingOptions() {
  const { geometry, missing } = useSetting("data");
  return (
    <>
      <Choice
        label="Coordinates"
        value={geometry}
        options={[
          ["planar", "On a plane, all in one unit"],
          ["lonlat", "Longitude and latitude (distances in km)"],
        ]}
        onChange={chooseGeometry}
      />
      {Array.isArray(missing) ? (
        <Row>
          <Hint>Missing values: {optionText({ missing })}</Hint>
          <Button size="small" onClick={() => chooseMissing(null)}>
            Clear
          </Button>
        </Row>
      ) : (
        <OptionalNumberField
          label="Number that marks a missing value"
          placeholder="Such as -999"
          value={missing}
          onChange={chooseMissing}
        />
      )}
    </>
  );
}

function ProjectButton() {
  return (
    <Row>
      <Button size="small" disabledFocusable={useIsRunning(PROJECTING)} onClick={projectSamples}>
        Project to UTM
      </Button>
      <Hint>Adds two columns in metres, which allow anisotropy and blocks.</Hint>
    </Row>
  );
}

export function DataPage() {
  const settings = usePane((state) => state.settings);
  const samples = usePane((state) => state.samples);
  const sourceError = usePane((state) => state.sourceError);
  const ready = useReady();
  const { source, data } = settings;
  if (!source || sourceError) {
    return (
      <>
        {sourceError && <Message intent="error">{sourceError}</Message>}
        <Welcome />
      </>
    );
  }
  const setup = samples && { settings, samples };
  const choices = (
    <>
      <SourceLine source={source} />
      <ColumnQuestions roles={source.roles} />
      <RoleChoices source={source} setup={setup} />
      {ready && <TransformNote setup={ready} />}
    </>
  );
  return (
    <PlotAndControls lead={choices} plot={ready && <SamplesOnMap samples={ready.samples} />} scrollsAway>
      {setup && (
        <Section title="Checks">
          <Findings setup={setup} />
        </Section>
      )}
      {ready && <Distribution setup={ready} />}
      <Collapsible title="Degrees and missing values" startOpen={data.geometry === "lonlat" || data.missing !== null}>
        <ReadingOptions />
      </Collapsible>
      {ready && ready.samples.dimensions > 1 && (
        <Collapsible title="Coordinate system" startOpen={data.geometry === "lonlat" || data.crs !== null}>
          <SamplesCrs setup={ready} />
          {data.geometry === "lonlat" && <ProjectButton />}
        </Collapsible>
      )}
      {ready && (
        <Collapsible title="Declustering and normal scores">
          <Declustering setup={ready} />
        </Collapsible>
      )}
      <Collapsible title="Other samples">
        <Row>
          <Button size="small" onClick={takeSampleDataAction}>
            Try sample data
          </Button>
          <Button size="small" onClick={takeSampleSiteAction}>
            Try a sample site
          </Button>
        </Row>
      </Collapsible>
    </PlotAndControls>
  );
}
