import equal from "fast-deep-equal";
import { withOptions } from "../option-settings";
import type { Settings } from "../settings";
import type { SheetCall, SheetCalls } from "./sheet-calls";

/** What a sheet's formulas say of its analysis, before any samples are read. */
export interface SheetReading {
  /** The call that says how the samples are kriged. Where the calls disagree, it is right. */
  principal: SheetCall;
  calls: SheetCall[];
  map: SheetCall | null;
  settings: Settings;
}

const NODE_KRIGING = { OKRIGE: "ordinary", SKRIGE: "simple", UKRIGE: "universal", COKRIGE: "cokriging" } as const;
const OTHER_MAPS = { KRIGSIM: "simulation", INVDISTANCE: "inverse-distance", TRENDSURFACE: "trend" } as const;

const namesOf = <Name extends string>(table: Record<Name, string>) => Object.keys(table) as Name[];
const lookUp = <Value>(table: Record<string, Value>, call: SheetCall | null): Value | undefined =>
  call ? table[call.name] : undefined;

function variogramSettings(defaults: Settings["variogram"], calls: SheetCall[]): Settings["variogram"] {
  if (calls.length === 0) return defaults;
  const [{ numbers, options }] = calls;
  const {
    start = null,
    bandwidth = null,
    dip = null,
    estimator = "matheron",
    tolerance = defaults.tolerance,
  } = options;
  const directions = options.azimuth === undefined ? [] : calls.flatMap((call) => call.options.azimuth ?? []);
  const { lagWidth = null, lagCount = null } = numbers;
  return { ...defaults, lagWidth, lagCount, start, estimator, directions, tolerance, bandwidth, dip };
}

/** The settings of a simulation, of inverse distance or of a trend surface, if the map is one. */
function withOtherMap(settings: Settings, map: SheetCall | null): Settings {
  const layer = lookUp(OTHER_MAPS, map);
  if (!map || !layer) return settings;
  const { simulation, validation } = settings;
  const { nearest, radius, min, sectors, realisations, seed, transform } = map.options;
  const { power = validation.power, degree } = map.numbers;
  return {
    ...withOptions(settings, { nearest, radius, min, sectors }),
    map: { ...settings.map, layer },
    validation: { ...validation, power, degree: degree === 2 || degree === 3 ? degree : 1 },
    simulation: {
      ...simulation,
      realisations: realisations ?? simulation.realisations,
      seed: seed ?? simulation.seed,
      transform: transform === "none" ? transform : "nscore",
    },
  };
}

/** Null if no formula says how the samples are kriged. */
export async function readResultsCalls(sheet: SheetCalls, defaults: Settings): Promise<SheetReading | null> {
  const map = await (sheet.has("KRIGGRID")
    ? sheet.first("KRIGGRID")
    : sheet.first(...namesOf(NODE_KRIGING), ...namesOf(OTHER_MAPS)));
  const [score, errors] = [await sheet.first("KRIGCVSTATS"), await sheet.first("KRIGCV")];
  // Co-kriging's cross-validation is written as values, so under another map only its variograms show the method.
  const isCokriging = !sheet.has("KRIGCVSTATS", "KRIGCV", "KRIGGRID");
  const krigedMap = lookUp(OTHER_MAPS, map) ? null : map;
  const principal = krigedMap ?? score ?? errors ?? (isCokriging ? await sheet.first("CROSSVARIOGRAM") : null);
  if (!principal) return null;

  const { second } = principal.columns;
  const variograms = (await sheet.variograms()).filter((call) => !second || !equal(call.columns.values, second));
  const declustering = await sheet.first("DECLUSTER");
  const { mean } = principal.numbers;
  const { folds } = (score ?? errors ?? principal).options;
  const kriged = withOptions(defaults, {
    mask: map ? "none" : undefined,
    ...principal.options,
    ...(mean !== undefined && { mean }),
    folds,
  });
  const method = second ? "cokriging" : (lookUp(NODE_KRIGING, principal) ?? kriged.kriging.method);
  const settings = {
    ...kriged,
    data: { ...kriged.data, declusterCell: declustering?.numbers.cellSize ?? null },
    variogram: variogramSettings(defaults.variogram, variograms),
    kriging: { ...kriged.kriging, method },
    sheet: { ...defaults.sheet, normalScores: declustering !== null },
  };
  const calls = [...new Set([principal, map, score, errors, ...variograms, declustering])].filter(
    (call) => call !== null,
  );
  return { principal, calls, map, settings: withOtherMap(settings, map) };
}
