import equal from "fast-deep-equal";
import type { UsableSamples } from "../../analysis/samples";
import type { BoundaryPlace } from "../../analysis/settings";
import { locateBoundary } from "../../analysis/source/locate-boundary";
import { faultOf, parseBoundary } from "../../analysis/source/read-boundary";
import { Refusal } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { debounced } from "./debounce";
import { LatestResult } from "./latest-result";
import { automatically } from "./persistence";
import { currentReady } from "./setup";
import { currentSettings, setSettings, usePane } from "./store";

interface Request {
  place: BoundaryPlace;
  samples: UsableSamples;
  /** Counts the requests, since each calls for a new reading. */
  count: number;
}

/** Keeps the store's boundary in step with its cells. */
export function followBoundary(workbook: Workbook): void {
  let count = 0;
  /** The place as the last reading left it, which needs no second reading. */
  let located: BoundaryPlace | null = null;

  const read = async (request: Request, control: Control) => {
    const { place, cells, spareRows } = await locateBoundary(workbook, request.place, control);
    const setup = { settings: currentSettings(), samples: request.samples };
    const parsed = await parseBoundary(place.area, cells, setup, control).catch((error) => {
      if (error instanceof Refusal) return faultOf(error, place.area);
      throw error;
    });
    if (control.signal?.aborted || request.count !== count) return;
    const now =
      "cells" in parsed
        ? { boundary: { ...parsed, spareRows }, boundaryError: null }
        : { boundary: null, boundaryError: parsed };
    const { boundary, boundaryError } = usePane.getState();
    // An unchanged boundary keeps its identity, so that an edit elsewhere on the sheet recalculates nothing.
    if (!equal(now, { boundary, boundaryError })) usePane.setState(now);
    if (equal(place, request.place)) return;
    located = place;
    automatically(() => setSettings({ boundary: place }));
  };
  const reader = new LatestResult("Reading the boundary", read);
  reader.store.subscribe(({ error, cancelled, busy }) => {
    const message = cancelled ? "Reading the boundary was cancelled. Select it again." : error;
    if (!busy && message) usePane.setState({ boundaryError: { message, at: null }, boundary: null });
  });

  const request = () => {
    const [place, setup] = [currentSettings().boundary, currentReady()];
    count += 1;
    if (!place || !setup) usePane.setState({ boundary: null, boundaryError: null });
    reader.request(place && setup && { place, samples: setup.samples, count });
  };
  const reread = debounced(150, async () => request());

  usePane.subscribe(({ settings, samples }, before) => {
    const isNewPlace = settings.boundary !== before.settings.boundary && !(located && settings.boundary === located);
    if (isNewPlace || samples !== before.samples) request();
  });
  workbook.onChange((sheet) => {
    const place = currentSettings().boundary;
    if (place && (sheet === null || sheet === place.area.sheet)) reread();
  });
  request();
}
