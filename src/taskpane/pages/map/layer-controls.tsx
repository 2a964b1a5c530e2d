import { ChevronLeft16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { thresholdOf } from "../../../analysis/calls/options";
import { modelsPlainValues, suitsSimulation } from "../../../analysis/calls/templates";
import { layerNames, type Layer } from "../../../analysis/map/layers";
import { sliceLevel } from "../../../analysis/map/nodes";
import type { ReadySetup } from "../../../analysis/setup";
import { extentOf, roundTo } from "../../../core/math/numbers";
import { ConfidenceField } from "../../components/analysis/confidence-field";
import { Check, Choice } from "../../components/controls/choices";
import { Fields, Hint, IconButton, Row } from "../../components/controls/layout";
import { NumberField, SliderField } from "../../components/controls/number-field";
import { chooseThreshold } from "../../state/choices";
import { change, useSetting } from "../../state/store";

const MAX_REALISATIONS = 100;

/** Round ends and a round step for a slider over a span. */
function sliderOver([low, high]: [number, number]) {
  const step = 10 ** Math.floor(Math.log10((high - low) / 50));
  return { from: roundTo(Math.floor(low / step) * step, 12), to: roundTo(Math.ceil(high / step) * step, 12), step };
}

function PowerField() {
  return (
    <NumberField
      label="Distance power"
      positive
      step={0.5}
      value={useSetting("validation").power}
      onChange={(power) => change("validation", { power })}
    />
  );
}

function DegreeChoice() {
  return (
    <Choice
      label="Trend surface"
      value={useSetting("validation").degree}
      options={[
        [1, "Linear"],
        [2, "Quadratic"],
        [3, "Cubic"],
      ]}
      onChange={(degree) => change("validation", { degree })}
    />
  );
}

function SimulationControls({ setup }: { setup: ReadySetup }) {
  const { realisations, shown, seed, transform } = setup.settings.simulation;
  const current = Math.min(shown, realisations);
  const flip = (by: number) => change("simulation", { shown: ((current - 1 + by + realisations) % realisations) + 1 });
  return (
    <>
      <Row>
        <IconButton label="Previous realisation" icon={<ChevronLeft16Regular />} onClick={() => flip(-1)} />
        <span aria-live="polite">
          Realisation {current} of {realisations}
        </span>
        <IconButton label="Next realisation" icon={<ChevronRight16Regular />} onClick={() => flip(1)} />
      </Row>
      <Hint>
        Each realisation honours the samples and is as rough as the model. Where they differ, the map is uncertain.
        {!suitsSimulation(setup) &&
          " Your model is of indicators or residuals, so an automatic one of the values is used."}
      </Hint>
      <Fields>
        <NumberField
          label="Realisations"
          integer
          min={1}
          max={MAX_REALISATIONS}
          value={realisations}
          onChange={(next) => change("simulation", { realisations: next })}
        />
        <NumberField
          label="Seed"
          integer
          min={0}
          value={seed}
          onChange={(next) => change("simulation", { seed: next })}
        />
      </Fields>
      {modelsPlainValues(setup) && (
        <Check
          label="Keep the samples’ histogram"
          checked={transform === "nscore"}
          onChange={(keep) => change("simulation", { transform: keep ? "nscore" : "none" })}
        />
      )}
    </>
  );
}

export function LayerChoice() {
  const { layer } = useSetting("map");
  const isIndicator = useSetting("data").transform === "indicator";
  const named = (layers: Layer[]) => layers.map((each) => [each, layerNames[each]] as const);
  const statistics: Layer[] = isIndicator ? [] : ["lower", "upper", "median"];
  return (
    <Choice
      label="Show"
      value={layer}
      options={named(isIndicator ? ["estimate", "sd"] : ["estimate", "sd", "probability"])}
      more={{
        heading: "More",
        options: named(["variance", ...statistics, "count", "simulation", "inverse-distance", "trend"]),
      }}
      onChange={(next) => change("map", { layer: next })}
    />
  );
}

/** The controls for the layer that is shown. */
export function LayerControls({ setup }: { setup: ReadySetup }) {
  const { layer, z, contours, samples } = setup.settings.map;
  const { points, dimensions } = setup.samples;
  const level = sliceLevel(setup.samples, z);
  return (
    <>
      {layer === "probability" && (
        <SliderField
          label="Threshold"
          value={thresholdOf(setup)}
          {...sliderOver(extentOf([points.summary.min, points.summary.max]))}
          onChange={chooseThreshold}
        />
      )}
      {(layer === "lower" || layer === "upper") && <ConfidenceField />}
      {layer === "simulation" && <SimulationControls setup={setup} />}
      {layer === "inverse-distance" && <PowerField />}
      {layer === "trend" && <DegreeChoice />}
      {level !== null && (
        <SliderField
          label="Slice at z"
          value={level}
          {...sliderOver(extentOf(points.z))}
          onChange={(next) => change("map", { z: next })}
        />
      )}
      <Row>
        {dimensions > 1 && layer !== "simulation" && (
          <Check label="Contours" checked={contours} onChange={(next) => change("map", { contours: next })} />
        )}
        <Check label="Samples" checked={samples} onChange={(next) => change("map", { samples: next })} />
      </Row>
    </>
  );
}
