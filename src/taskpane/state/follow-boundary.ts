import equal from "fast-deep-equal";
import type { Settings } from "../../analysis/settings";
import type { ReadySetup } from "../../analysis/setup";
import { parseBoundary } from "../../analysis/source/read-boundary";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { debounced } from "./debounce";
import { LatestResult } from "./latest-result";
import { currentReady } from "./setup";
import { currentSettings, usePane } from "./store";

interface Request {
  place: NonNullable<Settings["boundary"]>;
  samples: ReadySetup["samples"];
  /** Counts the edits to the boundary's sheet, since each calls for a new reading. */
  edits: number;
}

/** Keeps the store's boundary in step with its cells. */
export function followBoundary(workbook: Workbook): void {
  let edits = 0;

  const read = async ({ place: { area }, samples }: Request, control: Control) => {
    const cells = await workbook.read(area);
    const boundary = await parseBoundary(area, cells, { settings: currentSettings(), samples }, control);
    if (control.signal?.aborted) return;
    // An unchanged boundary keeps its identity, so that an edit elsewhere on the sheet recalculates nothing.
    if (!equal(boundary, usePane.getState().boundary)) usePane.setState({ boundary });
  };
  const reader = new LatestResult("Reading the boundary", read);
  reader.store.subscribe(({ error, cancelled, busy }) => {
    const boundaryError = cancelled ? "Reading the boundary was cancelled. Select it again." : error;
    if (!busy) usePane.setState(boundaryError ? { boundaryError, boundary: null } : { boundaryError });
  });

  const request = () => {
    const [place, setup] = [currentSettings().boundary, currentReady()];
    if (!place || !setup) usePane.setState({ boundary: null });
    reader.request(place && setup && { place, samples: setup.samples, edits });
  };
  const reread = debounced(150, async () => {
    edits += 1;
    request();
  });

  usePane.subscribe(({ settings, samples }, before) => {
    if (settings.boundary !== before.settings.boundary || samples !== before.samples) request();
  });
  workbook.onChange((sheet) => {
    if (sheet === null || sheet === currentSettings().boundary?.area.sheet) reread();
  });
  request();
}
