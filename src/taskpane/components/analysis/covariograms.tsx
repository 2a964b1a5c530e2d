import { withSillsOf } from "../../../analysis/model/structures";
import type { ReadySetup } from "../../../analysis/setup";
import { covariogramJobs } from "../../../analysis/variogram/classes";
import type { Model } from "../../../core/models/model";
import { useCovariograms } from "../../state/variograms";
import { Await } from "../controls/feedback";
import { ModelCurves } from "./model-curves";
import { VariogramPlot } from "./variogram-plot";

/** What co-kriging adds: the second variable's variogram and the cross-variogram, with the model if one is given. */
export function Covariograms({ setup, model }: { setup: ReadySetup; model?: Model }) {
  const result = useCovariograms(setup.settings.kriging.method === "cokriging" ? covariogramJobs(setup) : null);
  const plots = [
    { title: `Variogram of ${setup.samples.second?.names[0]}`, part: "sill2" },
    { title: "Cross-variogram", part: "crossSill" },
  ] as const;
  return (
    <Await result={result}>
      {(both) =>
        plots.map(({ title, part }, index) => (
          <VariogramPlot key={part} title={title} series={both[index]} height={110}>
            {(frame) => model && <ModelCurves frame={frame} setup={setup} model={withSillsOf(model, part)} />}
          </VariogramPlot>
        ))
      }
    </Await>
  );
}
