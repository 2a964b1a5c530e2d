import { within } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { withOptions } from "../option-settings";
import type { Settings } from "../settings";
import type { SheetReading } from "./results-calls";
import type { SheetCalls } from "./sheet-calls";

/** The inputs are a few rows of labels and numbers, from the limit down. */
const INPUT_ROWS = 10;

/** The inputs that no function of ours takes, by their labels. */
async function labelledInputs(workbook: Workbook, limit: Area | undefined) {
  const rows = limit && limit.column > 0 ? await workbook.read(within(limit, 0, -1, INPUT_ROWS, 2)) : [];
  const input = (label: RegExp) => {
    const value = rows.find(([cell]) => typeof cell === "string" && label.test(cell))?.[1];
    return typeof value === "number" ? value : null;
  };
  return { thickness: input(/^Thickness/), density: input(/^Density/), likely: input(/^“Likely”/) };
}

/** Null if no formula says how the samples are kriged. */
export async function readSiteCalls(
  workbook: Workbook,
  sheet: SheetCalls,
  defaults: Settings,
): Promise<SheetReading | null> {
  const [areas, totals, next] = [
    await sheet.first("KRIGAREA"),
    await sheet.first("KRIGTOTAL"),
    await sheet.first("KRIGNEXT"),
  ];
  const principal = areas ?? totals ?? next;
  if (!principal) return null;
  const { side = "above", zmin = null, zmax = null } = principal.options;
  // The site's map has a grid of its own, and only its level is the Map page's.
  const z = (await sheet.first("KRIGGRID"))?.options.z;
  const threshold = areas?.numbers.limit ?? next?.options.threshold;
  const { likely, ...inputs } = await labelledInputs(workbook, areas?.columns.limit?.[0]);
  const site: Settings["site"] = {
    ...inputs,
    side,
    zmin,
    zmax,
    likely: likely ?? defaults.site.likely,
    count: next?.numbers.count ?? defaults.site.count,
    spacing: next?.options.spacing ?? null,
    goal: next && next.options.threshold === undefined ? "map" : "limit",
  };
  const settings = { ...withOptions(defaults, { ...principal.options, threshold, z }), site };
  return { principal, calls: [areas, totals, next].filter((call) => call !== null), map: null, settings };
}
