import { useRef, type RefObject } from "react";
import { calculateMap, coarseToFine, isMappable, NO_MAP_OF_DRIFT, type MapResult } from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import { AutomaticChoices } from "../../components/analysis/automatic-choices";
import { BoundaryWarning } from "../../components/analysis/boundary-warning";
import { ClippedMap } from "../../components/analysis/clipped-map";
import { IfModelled, NeedsModel } from "../../components/analysis/needs-model";
import { GoButton } from "../../components/analysis/needs-samples";
import { Await, Message } from "../../components/controls/feedback";
import { Collapsible, Row } from "../../components/controls/layout";
import { PlotAndControls } from "../../components/controls/plot-and-controls";
import { FigureButton } from "../../components/figure/figure-button";
import { calculation } from "../../state/calculation";
import { useSetting } from "../../state/store";
import { Comparison } from "./comparison";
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

function useShownMap(setup: ModelledSetup) {
  const jobs = coarseToFine(setup);
  const hasMap = isMappable(jobs[0]);
  return { hasMap, map: useMap(hasMap ? jobs : null) };
}

interface PartProps {
  setup: ModelledSetup;
  /** The element around the map's plot. */
  shown: RefObject<HTMLDivElement | null>;
}

function MapView({ setup, shown }: PartProps) {
  const { hasMap, map } = useShownMap(setup);
  return (
    <div ref={shown}>
      {!hasMap && (
        <Message intent="info" action={<GoButton page="sheet">Go to Sheet</GoButton>}>
          {NO_MAP_OF_DRIFT}
        </Message>
      )}
      <Await result={map}>{(value) => <ShownMap setup={setup} map={value} />}</Await>
    </div>
  );
}

function MapControls({ setup, shown }: PartProps) {
  const { hasMap, map } = useShownMap(setup);
  return (
    <>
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
  const shown = useRef<HTMLDivElement>(null);
  const lead = (
    <IfModelled>
      {() => (
        <>
          <LayerChoice />
          <BoundaryWarning>the map is not clipped to it</BoundaryWarning>
        </>
      )}
    </IfModelled>
  );
  return (
    <>
      <PlotAndControls lead={lead} plot={<NeedsModel>{(setup) => <MapView setup={setup} shown={shown} />}</NeedsModel>}>
        <IfModelled>{(setup) => <MapControls setup={setup} shown={shown} />}</IfModelled>
        {source && <MapOptions source={source} />}
      </PlotAndControls>
      <IfModelled>
        {(setup) => (
          <>
            <Validation setup={setup} />
            <Collapsible title="Compare with other methods">
              <Comparison setup={setup} />
            </Collapsible>
          </>
        )}
      </IfModelled>
    </>
  );
}
