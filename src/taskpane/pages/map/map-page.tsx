import { useRef } from "react";
import { calculateMap, coarseToFine, isMappable, NO_MAP_OF_DRIFT, type MapResult } from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import { AutomaticChoices } from "../../components/analysis/automatic-choices";
import { BoundaryWarning } from "../../components/analysis/boundary-warning";
import { ClippedMap } from "../../components/analysis/clipped-map";
import { IfModelled, NeedsModel } from "../../components/analysis/needs-model";
import { GoButton } from "../../components/analysis/needs-samples";
import { Await, Message } from "../../components/controls/feedback";
import { Collapsible, Row } from "../../components/controls/layout";
import { FigureButton } from "../../components/figure/figure-button";
import { calculation } from "../../state/calculation";
import { useSetting } from "../../state/store";
import { Comparison, Folds } from "./comparison";
import { LayerChoice, LayerControls } from "./layer-controls";
import { MapOptions } from "./map-options";
import { SaveMap } from "./save-map";
import { Validation, Verdict } from "./validation";

const useMap = calculation("Drawing the map", calculateMap);

function ShownMap({ setup, map }: { setup: ModelledSetup; map: MapResult }) {
  const { layer, contours } = setup.settings.map;
  const isRough = layer === "simulation" || layer === "count";
  return <ClippedMap setup={setup} map={map} contours={contours && !isRough} crisp={isRough} />;
}

function MapView({ setup }: { setup: ModelledSetup }) {
  const jobs = coarseToFine(setup);
  const hasMap = isMappable(jobs[0]);
  const map = useMap(hasMap ? jobs : null);
  const shown = useRef<HTMLDivElement>(null);
  return (
    <>
      <LayerChoice />
      <BoundaryWarning>the map is not clipped to it</BoundaryWarning>
      <div ref={shown}>
        {!hasMap && (
          <Message intent="info" action={<GoButton page="sheet">Go to Sheet</GoButton>}>
            {NO_MAP_OF_DRIFT}
          </Message>
        )}
        <Await result={map}>{(value) => <ShownMap setup={setup} map={value} />}</Await>
      </div>
      <LayerControls setup={setup} />
      <Verdict setup={setup} hasFarGround={Boolean(map.value?.far)} />
      {setup.samples.dimensions > 1 && (
        <Row>
          {hasMap && <FigureButton of="map" />}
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
