import { Button } from "@fluentui/react-components";
import { sum } from "d3-array";
import { useEffect, useRef } from "react";
import type { SiteBoundary } from "../../../analysis/boundary";
import type { ModelledSetup } from "../../../analysis/setup";
import { pluralise } from "../../../cells/wording";
import { OpenFile } from "../../components/analysis/open-file";
import { CellLink } from "../../components/controls/cell-link";
import { Message } from "../../components/controls/feedback";
import { Hint, Row, Section, Stack } from "../../components/controls/layout";
import { usePane } from "../../state/store";
import {
  addDrawnRing,
  beginEditing,
  importBoundary,
  setMode,
  takeBoundary,
  takeDrawnBoundary,
  takeSelectedBoundary,
  useEditing,
} from "./boundary-actions";
import { DrawRing } from "./draw-ring";
import { EditVertices } from "./edit-vertices";

function Summary({ boundary: { area, rings, zones } }: { boundary: SiteBoundary }) {
  const counts = [
    pluralise(
      sum(rings, ({ rows }) => rows.length),
      "vertex",
      "vertices",
    ),
    rings.length > Math.max(1, zones.names.length) && pluralise(rings.length, "ring"),
    zones.names.length > 1 && pluralise(zones.names.length, "zone"),
    `area ${zones.area.toLocaleString("en", { maximumSignificantDigits: 6 })}${zones.inDegrees ? " km²" : ""}`,
  ];
  return (
    <Hint>
      <CellLink area={area} />: {counts.filter(Boolean).join(", ")}.
    </Hint>
  );
}

function Choices({ setup: { boundary, settings } }: { setup: ModelledSetup }) {
  return (
    <Row>
      {boundary ? (
        <Button size="small" onClick={beginEditing}>
          Edit on the map
        </Button>
      ) : (
        <Button size="small" onClick={() => setMode("boundary")}>
          Draw on the map
        </Button>
      )}
      <Button size="small" onClick={takeSelectedBoundary}>
        Use selection
      </Button>
      <OpenFile small onOpen={importBoundary} />
      {settings.boundary && (
        <Button size="small" aria-label="Remove the boundary" onClick={() => takeBoundary(null)}>
          Remove
        </Button>
      )}
    </Row>
  );
}

function Tool({ setup }: { setup: ModelledSetup }) {
  const mode = useEditing((editing) => editing.mode);
  const { boundary, samples, settings } = setup;
  if (mode === "boundary") {
    return (
      <DrawRing
        setup={{ ...setup, boundary: null }}
        title="Draw the boundary"
        onFinish={(points) => takeDrawnBoundary(points, samples.coords.names)}
        onCancel={() => setMode(null)}
      />
    );
  }
  if (!mode || !boundary || !settings.boundary?.mayEdit) return <Choices setup={setup} />;
  if (mode === "vertices") return <EditVertices setup={setup} boundary={boundary} />;
  return (
    <DrawRing
      key={mode}
      setup={setup}
      title="Draw a hole or a piece"
      onFinish={addDrawnRing}
      onCancel={() => setMode("vertices")}
    />
  );
}

/** A change of mode removes the button that made it, so the focus goes to the map, or else to the first button. */
function useFocusOnModeChange() {
  const element = useRef<HTMLDivElement>(null);
  const mode = useEditing((editing) => editing.mode);
  const before = useRef(mode);
  useEffect(() => {
    if (before.current !== mode)
      element.current?.querySelector<HTMLElement>(mode ? "svg[tabindex]" : "button")?.focus();
    before.current = mode;
  }, [mode]);
  return element;
}

export function BoundarySection({ setup }: { setup: ModelledSetup }) {
  const error = usePane((state) => state.boundaryError);
  const tool = useFocusOnModeChange();
  const { boundary, settings, samples } = setup;
  useEffect(() => () => setMode(null), []);
  if (samples.dimensions < 2 && !settings.boundary)
    return <Message intent="info">A site needs x and y, and these samples have x only.</Message>;
  return (
    <Section title="Boundary">
      {boundary && <Summary boundary={boundary} />}
      {!settings.boundary && (
        <Hint>
          Draw the site’s edge, or take it from cells with a row for each vertex, or from a file: GeoJSON, KML, KMZ, a
          zipped shapefile, DXF, BLN or CSV.
        </Hint>
      )}
      {error && (
        <div role="alert">
          <Message intent="error">
            {error.message} {error.at && <CellLink area={error.at} />}
          </Message>
        </div>
      )}
      <div ref={tool}>
        <Stack>
          <Tool setup={setup} />
        </Stack>
      </div>
    </Section>
  );
}
