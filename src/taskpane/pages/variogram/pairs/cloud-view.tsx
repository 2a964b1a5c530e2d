import { Button } from "@fluentui/react-components";
import { mean, median } from "d3-array";
import { useMemo, useState } from "react";
import type { ReadySetup } from "../../../../analysis/setup";
import { directionName, variogramJob } from "../../../../analysis/variogram/classes";
import { calculateCloud, cloudJob, pairsWhere, type Cloud } from "../../../../analysis/variogram/cloud";
import { pluralise } from "../../../../cells/wording";
import { linkedToSheet, valueColors } from "../../../components/analysis/sample-plots";
import { Choice } from "../../../components/controls/choices";
import { Await, Message } from "../../../components/controls/feedback";
import { Figures } from "../../../components/controls/figures";
import { Hint, Row } from "../../../components/controls/layout";
import { PlotAndControls } from "../../../components/controls/plot-and-controls";
import { Histogram } from "../../../components/plots/histogram";
import { SampleMap } from "../../../components/plots/sample-map";
import { calculation } from "../../../state/calculation";
import { useVariograms } from "../../../state/variograms";
import { CloudPlot, spanOf } from "./cloud-plot";
import { MAX_LINKS, paintLinks } from "./paint";
import { PairList } from "./pair-list";

const NO_CLASS = -1;
const NONE: number[] = [];

const useCloud = calculation("Calculating the cloud", calculateCloud);

function ClassSpread({ cloud, pairs, title }: { cloud: Cloud; pairs: number[]; title: string }) {
  const halves = useMemo(() => pairs.map((pair) => cloud.semivariance[pair]), [cloud, pairs]);
  return (
    <>
      <Histogram title={title} label="Half squared difference" values={halves} noun="pair" atLeast={[0, 0]} />
      <Figures
        figures={[
          ["Pairs", halves.length.toLocaleString("en")],
          ["Mean", mean(halves)],
          ["Median", median(halves)],
        ]}
      />
      <Hint>The mean is the class’s classical semivariance. A few unlike pairs can carry most of it.</Hint>
    </>
  );
}

function LinkedMap({ cloud, pairs }: { cloud: Cloud; pairs: number[] }) {
  const { samples } = cloud;
  const colors = useMemo(() => valueColors(samples), [samples]);
  const links = useMemo(() => paintLinks(cloud, pairs), [cloud, pairs]);
  return (
    <>
      <SampleMap
        title="The chosen pairs"
        {...linkedToSheet(samples)}
        values={samples.points.values}
        colors={colors}
        under={links}
      />
      {pairs.length > MAX_LINKS && (
        <Hint>
          The map joins the {MAX_LINKS} most unlike of {pluralise(pairs.length, "pair")}.
        </Hint>
      )}
    </>
  );
}

function Linked({ cloud }: { cloud: Cloud }) {
  // A class stays chosen while the sliders move, but single pairs belong to the cloud that they were picked from.
  const [choice, choose] = useState<{ lag: number } | { pairs: number[]; of: Cloud }>({ lag: NO_CLASS });
  const lag = "lag" in choice && choice.lag < cloud.classes.length ? choice.lag : NO_CLASS;
  const picked = "pairs" in choice && choice.of === cloud ? choice.pairs : NONE;
  const pairs = useMemo(
    () => (lag === NO_CLASS ? picked : pairsWhere(cloud, (pair) => cloud.classOf[pair] === lag)),
    [cloud, lag, picked],
  );
  const pick = (some: number[]) => choose({ pairs: some, of: cloud });
  return (
    <PlotAndControls
      plot={<CloudPlot cloud={cloud} chosen={pairs} onPairs={pick} onClass={(index) => choose({ lag: index })} />}
    >
      {cloud.thinnedTo !== null && (
        <Message intent="info">
          There are too many pairs to show. These are the pairs among {pluralise(cloud.thinnedTo, "sample")}, spread
          evenly through the rows; shorter classes bring in more of the samples.
        </Message>
      )}
      <Choice
        label="Class"
        value={lag}
        options={[[NO_CLASS, "None"], ...cloud.classes.map((each, index) => [index, `${spanOf(each)} apart`] as const)]}
        onChange={(index) => choose({ lag: index })}
      />
      <Row>
        <Button size="small" onClick={() => pick(pairsWhere(cloud, () => true).slice(0, 10))}>
          Choose the 10 most unlike pairs
        </Button>
      </Row>
      {pairs.length > 0 && (
        <>
          {lag !== NO_CLASS && (
            <ClassSpread cloud={cloud} pairs={pairs} title={`Pairs ${spanOf(cloud.classes[lag])} apart`} />
          )}
          {lag === NO_CLASS && <PairList cloud={cloud} pairs={pairs} />}
          <LinkedMap cloud={cloud} pairs={pairs} />
        </>
      )}
    </PlotAndControls>
  );
}

/** The pairs behind the variogram's first direction, linked to their classes, places and rows. */
export function CloudView({ setup }: { setup: ReadySetup }) {
  const series = useVariograms(variogramJob(setup)).value?.series[0];
  const cloud = useCloud(series ? cloudJob(setup, series) : null);
  const along = series && series.azimuth !== null ? ` along ${directionName(series.azimuth)}` : "";
  return (
    <>
      <Hint>
        Each dot is a pair of samples{along}, and the variogram averages them class by class. Click a class or a dot, or
        drag a box around several dots.
      </Hint>
      <Await result={cloud}>{(value) => <Linked cloud={value} />}</Await>
    </>
  );
}
