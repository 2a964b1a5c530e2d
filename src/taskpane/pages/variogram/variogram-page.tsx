import { Button } from "@fluentui/react-components";
import { variableName } from "../../../analysis/calls/variable";
import type { ReadySetup } from "../../../analysis/setup";
import { directionName, spreadJob, variogramJob, type Series } from "../../../analysis/variogram/classes";
import { diagonalOf } from "../../../analysis/variogram/extent";
import { roundTo } from "../../../core/math/numbers";
import { Covariograms } from "../../components/analysis/covariograms";
import { MethodChoice } from "../../components/analysis/method-choice";
import { IfReady, NeedsSamples } from "../../components/analysis/needs-samples";
import { VariogramPlot } from "../../components/analysis/variogram-plot";
import { Check, Choice } from "../../components/controls/choices";
import { Await } from "../../components/controls/feedback";
import { Table } from "../../components/controls/figures";
import { Collapsible, Hint, Row, Section } from "../../components/controls/layout";
import { OptionalNumberField, SliderField } from "../../components/controls/number-field";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import { FigureButton } from "../../components/figure/figure-button";
import { change, useSetting } from "../../state/store";
import { useSpread, useVariograms } from "../../state/variograms";
import { Directions } from "./directions";
import { CloudView } from "./pairs/cloud-view";
import { VariogramMap } from "./pairs/variogram-map";

const DEFAULT_LAG_COUNT = 15;

function Lags({ setup, series }: { setup: ReadySetup; series: Series[] | undefined }) {
  const { lagWidth, lagCount, estimator, spread } = setup.settings.variogram;
  const diagonal = diagonalOf(setup);
  const first = series?.[0].classes[0];
  const width = lagWidth ?? roundTo(first ? first.to - first.from : diagonal / 3 / DEFAULT_LAG_COUNT, 4);
  const count = lagCount ?? DEFAULT_LAG_COUNT;
  const step = 10 ** Math.floor(Math.log10(diagonal / 500));
  // Setting either fixes both, so that moving one slider never moves the other.
  const set = (changes: { lagWidth?: number; lagCount?: number }) =>
    change("variogram", { lagWidth: width, lagCount: count, ...changes });
  return (
    <Section title="Distance classes">
      <SliderField
        label="Lag width"
        value={width}
        positive
        from={step}
        to={Math.ceil(diagonal / 10 / step) * step}
        step={step}
        onChange={(next) => set({ lagWidth: next })}
      />
      <SliderField
        label="Lag count"
        value={count}
        integer
        min={1}
        max={500}
        from={3}
        to={50}
        step={1}
        onChange={(next) => set({ lagCount: next })}
      />
      <Choice
        label="Estimator"
        value={estimator}
        options={[
          ["matheron", "Classical (Matheron)"],
          ["cressie", "Robust to outliers (Cressie–Hawkins)"],
        ]}
        onChange={(next) => change("variogram", { estimator: next })}
      />
      <Row>
        <Check
          label="Show each class’s spread"
          checked={spread}
          onChange={(next) => change("variogram", { spread: next })}
        />
        <Button
          size="small"
          disabledFocusable={lagWidth === null && lagCount === null}
          onClick={() => change("variogram", { lagWidth: null, lagCount: null })}
        >
          Default classes
        </Button>
      </Row>
    </Section>
  );
}

function ClassTable({ series: { azimuth, classes } }: { series: Series }) {
  const rows = classes.map(({ distance, semivariance, pairs }) => [distance, semivariance, pairs.toLocaleString("en")]);
  const distance = azimuth === null ? "Distance" : `Distance along ${directionName(azimuth)}`;
  return (
    <Table label={`Classes: ${directionName(azimuth)}`} headers={[distance, "Semivariance", "Pairs"]} rows={rows} />
  );
}

function Plot({ setup }: { setup: ReadySetup }) {
  const variograms = useVariograms(variogramJob(setup));
  const spread = useSpread(spreadJob(setup));
  return (
    <Await result={variograms}>
      {({ series, variance }) => (
        <VariogramPlot
          title={`Variogram of ${variableName(setup)}`}
          series={series}
          variance={variance}
          spread={spread.value}
          counts={series.length === 1}
        />
      )}
    </Await>
  );
}

function Controls({ setup }: { setup: ReadySetup }) {
  const variograms = useVariograms(variogramJob(setup));
  const spread = useSpread(spreadJob(setup));
  const { variogram } = setup.settings;
  return (
    <>
      {variograms.value && (
        <Hint>
          Each point shows how much samples differ at that distance apart;{" "}
          {variograms.value.series.length === 1 ? "beside it is" : "point at it for"} its number of pairs.
          {spread.value &&
            " Boxes hold the middle half of the pairs’ half squared differences, with a line at the median."}
        </Hint>
      )}
      {spread.value === null && !spread.busy && <Await result={spread}>{() => null}</Await>}
      <Lags setup={setup} series={variograms.stale ? undefined : variograms.value?.series} />
      {setup.samples.dimensions > 1 && <Directions setup={setup} />}
      <Covariograms setup={setup} />
      {setup.samples.dimensions > 1 && (
        <Collapsible title="Variogram map">
          <VariogramMap setup={setup} />
        </Collapsible>
      )}
      <Row>
        <FigureButton of="variogram" />
      </Row>
      <Collapsible title="The classes in numbers">
        <OptionalNumberField
          label="First class starts at"
          placeholder="0"
          min={0}
          value={variogram.start}
          onChange={(start) => change("variogram", { start })}
        />
        {variograms.value?.series.map((series, index) => (
          <ClassTable key={index} series={series} />
        ))}
      </Collapsible>
    </>
  );
}

export function VariogramPage() {
  const hasSource = useSetting("source") !== null;
  const { method } = useSetting("kriging");
  return (
    <>
      <PlotAndControls plot={<NeedsSamples>{(setup) => <Plot setup={setup} />}</NeedsSamples>}>
        <IfReady>{(setup) => <Controls setup={setup} />}</IfReady>
        {hasSource && (
          <Collapsible title="Trend or second variable" startOpen={method !== "ordinary" && method !== "simple"}>
            <MethodChoice />
          </Collapsible>
        )}
      </PlotAndControls>
      <IfReady>
        {(setup) => (
          <Collapsible title="From cloud to variogram">
            <CloudView setup={setup} />
          </Collapsible>
        )}
      </IfReady>
    </>
  );
}
