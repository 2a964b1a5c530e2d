import { useMemo, useRef } from "react";
import {
  calculateMap,
  coarseToFine,
  needsCovariatesAtNodes,
  NO_MAP_OF_DRIFT,
  shownIndex,
  type MapResult,
} from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import { extentOf } from "../../../core/math/numbers";
import type { ColorScale } from "../../../reports/layout/palettes";
import { AutomaticChoices } from "../../components/analysis/automatic-choices";
import { IfModelled, NeedsModel } from "../../components/analysis/needs-model";
import { GoButton } from "../../components/analysis/needs-samples";
import { Await, Message } from "../../components/controls/feedback";
import { Collapsible, Row } from "../../components/controls/layout";
import { MapPlot } from "../../components/plots/map-plot";
import { calculation } from "../../state/calculation";
import { useSetting } from "../../state/store";
import { Comparison, Folds } from "./comparison";
import { LayerChoice, LayerControls } from "./layer-controls";
import { MapOptions } from "./map-options";
import { SaveMap } from "./save-map";
import { Validation, Verdict } from "./validation";

const useMap = calculation("Drawing the map", calculateMap);

/** One scale for all the realisations, so that flipping through them shows real differences. */
export function mapColors({ grids, legend: { label, palette } }: MapResult): ColorScale {
  const domain = extentOf(palette === "probability" ? [0, 1] : grids.flatMap((grid) => extentOf(grid.values)));
  return { label, palette, domain };
}

/** The samples' coordinates, with longitudes shifted by 360° to match the map's. On a transect, y holds the values. */
function useMarks({ samples: { points, dimensions }, settings }: ModelledSetup, { grids: [grid], legend }: MapResult) {
  const inDegrees = settings.data.geometry === "lonlat";
  const middle = (grid.x[0] + grid.x[grid.x.length - 1]) / 2;
  const x = useMemo(
    () =>
      inDegrees ? points.x.map((longitude) => longitude + 360 * Math.round((middle - longitude) / 360)) : points.x,
    [inDegrees, middle, points],
  );
  if (!settings.map.samples || (dimensions === 1 && legend.palette !== "value")) return null;
  return { x, y: dimensions === 1 ? points.values : points.y, sides: points.sides };
}

function ShownMap({ setup, map }: { setup: ModelledSetup; map: MapResult }) {
  const { simulation, map: options } = setup.settings;
  const colors = useMemo(() => mapColors(map), [map]);
  const isRough = options.layer === "simulation" || options.layer === "count";
  return (
    <MapPlot
      title={map.legend.title}
      axes={setup.samples.axes}
      grid={map.grids[shownIndex(map, simulation.shown)]}
      colors={colors}
      contours={options.contours && !isRough}
      crisp={isRough}
      samples={useMarks(setup, map)}
    />
  );
}

function MapView({ setup }: { setup: ModelledSetup }) {
  const jobs = coarseToFine(setup);
  const isMappable = !needsCovariatesAtNodes(jobs[0]);
  const map = useMap(isMappable ? jobs : null);
  const shown = useRef<HTMLDivElement>(null);
  return (
    <>
      <LayerChoice />
      <div ref={shown}>
        {!isMappable && (
          <Message intent="info" action={<GoButton page="sheet">Go to Sheet</GoButton>}>
            {NO_MAP_OF_DRIFT}
          </Message>
        )}
        <Await result={map}>{(value) => <ShownMap setup={setup} map={value} />}</Await>
      </div>
      <LayerControls setup={setup} />
      <Verdict setup={setup} />
      {setup.samples.dimensions > 1 && (
        <Row>
          <GoButton page="site">Boundary, areas and volumes</GoButton>
        </Row>
      )}
      <AutomaticChoices setup={setup} />
      <Collapsible title="Save the map as a file">
        <SaveMap setup={setup} map={map} shown={shown} />
      </Collapsible>
    </>
  );
}

export function MapPage() {
  const source = useSetting("source");
  return (
    <>
      <NeedsModel>{(setup) => <MapView setup={setup} />}</NeedsModel>
      {source && <MapOptions source={source} />}
      <IfModelled>
        {(setup) => (
          <>
            <Validation setup={setup} />
            <Collapsible title="Compare with other methods">
              <Comparison setup={setup} />
            </Collapsible>
            <Collapsible title="Cross-validate in folds">
              <Folds setup={setup} />
            </Collapsible>
          </>
        )}
      </IfModelled>
    </>
  );
}
