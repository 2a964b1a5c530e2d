import { Button } from "@fluentui/react-components";
import { useState, type RefObject } from "react";
import { calculateOneMap, isMappable, mapJob, shownIndex, type MapResult } from "../../../analysis/map/maps";
import { sliceLevel } from "../../../analysis/map/nodes";
import { roundGrid } from "../../../analysis/map/round-grid";
import type { ModelledSetup } from "../../../analysis/setup";
import { formatNumber } from "../../../cells/number-format";
import { gridSpacing, type ValueGrid } from "../../../core/geometry/grid";
import { roundTo } from "../../../core/math/numbers";
import { asciiGrid, hasSquareCells, nodeTable } from "../../../io/grids/grid-text";
import { throwIfCancelled, type Control } from "../../../workers/control";
import { yieldToEventLoop } from "../../../workers/pacing";
import { SamplesCrs } from "../../components/analysis/samples-crs";
import { Check, Choice, type ChoiceOptions } from "../../components/controls/choices";
import { copyText, download, downloadPicture, fileName } from "../../components/controls/download";
import { Await, Message } from "../../components/controls/feedback";
import { Hint, Row } from "../../components/controls/layout";
import { OptionalNumberField } from "../../components/controls/number-field";
import { plotPicture } from "../../components/plots/picture";
import { runAction } from "../../state/activity";
import { calculation, type CalculationResult } from "../../state/calculation";
import { notify } from "../../state/messages";
import { change } from "../../state/store";

type Kind = "tif" | "asc" | "geojson" | "dxf" | "csv" | "png";

const KINDS: ChoiceOptions<Kind> = [
  ["tif", "GeoTIFF grid, for a GIS"],
  ["asc", "ESRI ASCII grid, for a GIS"],
  ["geojson", "GeoJSON contours, for a GIS"],
  ["dxf", "DXF contours, for CAD"],
  ["csv", "CSV, a row for each node"],
  ["png", "PNG picture"],
];

const isForGis = (kind: Kind) => kind !== "csv" && kind !== "png";

const useRoundMap = calculation("Drawing the map on round cells", calculateOneMap);

const CHARACTERS_AT_ONCE = 1_000_000;

function linesOf(kind: Kind, { samples, settings }: ModelledSetup, map: MapResult): Iterable<string> {
  const { grids, legend } = map;
  if (kind === "asc") return asciiGrid(grids[shownIndex(map, settings.simulation.shown)]);
  const name = legend.palette === "probability" ? legend.label : legend.title;
  return nodeTable(grids, {
    coordinates: samples.coords.names,
    z: sliceLevel(samples, settings.map.z),
    values: grids.map((_, index) => (grids.length > 1 ? `${name} ${index + 1}` : name)),
  });
}

/** Joins the lines into a few long texts, and yields to the event loop after each. */
async function gather(lines: Iterable<string>, control: Control): Promise<string[]> {
  const texts: string[] = [];
  let [waiting, length] = [[] as string[], 0];
  for (const line of lines) {
    waiting.push(line);
    if ((length += line.length) < CHARACTERS_AT_ONCE) continue;
    texts.push(waiting.join(""));
    [waiting, length] = [[], 0];
    await yieldToEventLoop();
    throwIfCancelled(control);
  }
  return [...texts, waiting.join("")];
}

function NonSquareCells({ grid }: { grid: ValueGrid }) {
  const [dx, dy] = gridSpacing(grid);
  return (
    <>
      <Message intent="warning">
        This map's cells are {formatNumber(dx, 6)} by {formatNumber(dy, 6)}, and an ESRI grid needs square ones.
      </Message>
      <Button onClick={() => change("map", { step: roundTo(Math.min(dx, dy), 2) })}>Redraw with square cells</Button>
    </>
  );
}

interface SaveMapProps {
  setup: ModelledSetup;
  map: CalculationResult<MapResult>;
  /** An element around the map's plot. */
  shown: RefObject<HTMLElement | null>;
}

export function SaveMap({ setup, map: onShow, shown }: SaveMapProps) {
  const [preferredKind, setPreferredKind] = useState<Kind>("asc");
  const kinds = KINDS.filter(([each]) => !isForGis(each) || setup.samples.dimensions > 1);
  const kind = kinds.some(([each]) => each === preferredKind) ? preferredKind : kinds[0][0];
  const [wantsRound, setWantsRound] = useState(true);
  const [typedLimit, setLimit] = useState<number | null | undefined>(undefined);
  const ownLimit = onShow.value?.legend.palette === "value" ? setup.settings.data.threshold : null;
  const limit = typedLimit === undefined ? ownLimit : typedLimit;
  const { step, layer } = setup.settings.map;
  // On other cells, a simulation would be another realisation.
  const offersRound = isForGis(kind) && step === null && layer !== "simulation" && onShow.value !== null;
  const roundJob = offersRound && wantsRound ? mapJob(setup, { ...roundGrid(setup), hatch: false }) : null;
  const round = useRoundMap(roundJob && isMappable(roundJob) ? roundJob : null);
  const result = roundJob ? round : onShow;
  const hasLines = kind === "geojson" || kind === "dxf";
  const textsOf = async (finished: MapResult, control: Control) =>
    hasLines
      ? [await (await import("./gis-files")).linesFile(kind, setup, finished, limit)]
      : gather(linesOf(kind, setup, finished), control);
  // While it is busy, the map shown is a coarse preview or out of date.
  const map = result.busy || result.stale || result.cancelled || result.error !== null ? null : result.value;

  const save = (finished: MapResult) =>
    runAction("Saving the map", async (control) => {
      const { title } = finished.legend;
      const plot = shown.current?.querySelector<HTMLElement>("figure > div");
      if (kind === "png") return plot ? downloadPicture(await plotPicture(plot, title), title) : undefined;
      const parts =
        kind === "tif"
          ? [await (await import("./gis-files")).geoTiffOf(setup, finished)]
          : await textsOf(finished, control);
      // Excel takes a CSV file for UTF-8 only if it has a byte-order mark.
      const mark = kind === "csv" && /[^\0-\x7f]/.test(String(parts[0])) ? "\ufeff" : "";
      download(new Blob([mark, ...parts], { type: "application/octet-stream" }), fileName(title, kind));
    });
  const copy = (finished: MapResult) =>
    runAction("Copying the map", async (control) => {
      const texts = await textsOf(finished, control);
      await copyText(texts.join(""), "Use Save, or write the map to a sheet from the Sheet page.");
      notify("success", `Copied. Paste it into a text editor, and save it as plain text with the ending .${kind}.`);
    });

  return (
    <>
      <Choice label="File type" value={kind} options={kinds} onChange={setPreferredKind} />
      {(kind === "tif" || kind === "geojson") && <SamplesCrs setup={setup} />}
      {hasLines && (
        <OptionalNumberField
          label="Outline the area above"
          placeholder="No outline"
          value={limit}
          onChange={setLimit}
        />
      )}
      {offersRound && (
        <Check label="Use a finer grid, with round cells" checked={wantsRound} onChange={setWantsRound} />
      )}
      {roundJob && (
        <Await result={round}>
          {({ grids }) => (
            <Hint>
              Each cell is{" "}
              {gridSpacing(grids[0])
                .map((size) => formatNumber(size, 6))
                .join(" by ")}
              .
            </Hint>
          )}
        </Await>
      )}
      {map && kind === "asc" && !hasSquareCells(map.grids[0]) ? (
        <NonSquareCells grid={map.grids[0]} />
      ) : (
        <Row>
          <Button disabledFocusable={!map} onClick={() => map && save(map)}>
            Save
          </Button>
          {kind !== "png" && kind !== "tif" && (
            <Button disabledFocusable={!map} onClick={() => map && copy(map)}>
              Copy as text
            </Button>
          )}
        </Row>
      )}
      <Hint>
        Excel on the Mac doesn't let a pane save files.{" "}
        {kind === "png"
          ? "There, insert the picture with the button above the map, then right-click it to save it."
          : kind === "tif"
            ? "There, copy an ESRI ASCII grid as text."
            : "There, copy the text into a text editor."}
      </Hint>
    </>
  );
}
