import equal from "fast-deep-equal";
import { haveSameCells, type SourceSamples } from "../../analysis/samples";
import { withSheetRenamed, type Source } from "../../analysis/settings";
import { readSource, type ReadOptions } from "../../analysis/source/read-source";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { debounced } from "./debounce";
import { LatestResult } from "./latest-result";
import { automatically } from "./persistence";
import { currentSettings, setSettings, usePane } from "./store";

interface Request {
  source: Source;
  reading: ReadOptions;
  /** Counts the edits to the source's sheet, since each calls for a new reading. */
  edits: number;
}

/** Keeps the store's samples in step with the chosen columns, and with edits to their cells. */
export function followSource(workbook: Workbook): void {
  let edits = 0;
  let last: { samples: SourceSamples; reading: ReadOptions } | null = null;

  /** The source as the last reading left it, which needs no second reading. */
  let located: Source | null = null;

  const read = async ({ source, reading }: Request, control: Control) => {
    const now = await readSource(workbook, source, reading, control);
    if (control.signal?.aborted || !equal(source, currentSettings().source)) return;
    // Unchanged samples keep their identity, so that an edit elsewhere on the sheet recalculates nothing.
    if (!last || !equal(last.reading, reading) || !haveSameCells(last.samples, now.samples))
      last = { samples: now.samples, reading };
    usePane.setState({ samples: last.samples });
    if (equal(now.source, source)) return;
    // A question names columns by their place in the source.
    if (!equal(now.source.headers, source.headers)) usePane.setState({ doubts: [] });
    located = now.source;
    automatically(() => setSettings({ source: now.source }));
  };
  const reader = new LatestResult("Reading the samples", read);
  reader.store.subscribe(({ error, cancelled, busy }) => {
    const sourceError = cancelled ? "Reading the samples was cancelled. Select them again." : error;
    if (!busy) usePane.setState(sourceError ? { sourceError, samples: null } : { sourceError });
  });

  const request = () => {
    const { source, data } = currentSettings();
    const { missing, geometry, nondetect, detection } = data;
    reader.request(source && { source, reading: { missing, geometry, nondetect, detection }, edits });
  };
  const reread = debounced(150, async () => {
    edits += 1;
    request();
  });

  usePane.subscribe(({ settings }, before) => {
    const isNewSource = settings.source !== before.settings.source && !(located && settings.source === located);
    if (isNewSource || settings.data !== before.settings.data) request();
  });
  workbook.onChange((sheet) => {
    if (sheet === null || sheet === currentSettings().source?.areas[0].sheet) reread();
  });
  workbook.onRename((from, to) => automatically(() => setSettings(withSheetRenamed(currentSettings(), from, to))));
  request();
}
