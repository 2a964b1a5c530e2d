import * as z from "zod";
import { NON_DETECT_RULES } from "../cells/input/qualified-results";
import { modelTypes } from "../core/models/families";
import type { Model } from "../core/models/model";

// Zod would otherwise compile its checks with `new Function`, which a content security policy forbids.
z.config({ jitless: true });

export const SETTINGS_VERSION = 2;
export const MAX_STRUCTURES = 6;
export const MAX_DIRECTIONS = 4;
export const MAX_LEVELS = 30;

const index = z.int().min(0);
const positive = z.number().positive();
const orNull = <Schema extends z.ZodType>(schema: Schema) => schema.nullable().catch(null);
const flag = (byDefault: boolean) => z.boolean().catch(byDefault);
const oneOf = <const Words extends [string, ...string[]]>(...words: Words) => z.literal<Words>(words).catch(words[0]);

/** Every field has a default, so a missing or damaged field doesn't affect the others. */
const group = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((stored) => (isRecord(stored) ? stored : {}), z.object(shape));

const area = z.object({
  sheet: z.string(),
  row: index,
  column: index,
  rowCount: index.min(1),
  columnCount: index.min(1),
});

const curve = z.object({
  type: z.enum(modelTypes),
  range: z.number().min(0),
  minor: positive.optional(),
  azimuth: z.number().optional(),
  vertical: positive.optional(),
  dip: z.number().optional(),
  roll: z.number().optional(),
  shape: positive.optional(),
});

const structure = curve.extend({
  sill: z.number().min(0),
  times: z.array(curve).optional(),
  sill2: z.number().min(0).optional(),
  crossSill: z.number().optional(),
});

const model: z.ZodType<Model> = z.array(structure).min(1);

/** Each role's column, counting across the source's areas from 0. */
const roles = z.object({
  x: index,
  y: orNull(index),
  z: orNull(index),
  value: index,
  second: orNull(index),
  error: orNull(index),
  covariates: z.array(index).catch([]),
});

const cells = z.array(z.union([z.number(), z.string(), z.null()]));
const landmark = z.object({ row: index, cells });

/** A few of the source's rows as last read, by which it is found again after rows or columns have moved. */
const landmarks = z.object({
  /** The source's columns that the cells below are from. */
  columns: z.array(index),
  header: landmark.nullable(),
  /** Some rows of samples, the first and the last among them. Rows count from the top of the source. */
  samples: z.array(landmark),
  /** The rows directly above and below the source, where they belong to the same table. */
  above: cells.nullable(),
  below: cells.nullable(),
  /** The cell to the right of each column's header, or of its first sample. It moves in if that column is deleted. */
  beside: cells,
});

const source = z.object({
  areas: z.array(area).min(1),
  /** Whether rows added below the areas join the samples. */
  grows: flag(false),
  /** The columns' headers when last read, to notice columns that have moved. */
  headers: z.array(z.string()).catch([]),
  roles,
  landmarks: orNull(landmarks),
});

const boundary = z.object({
  /** Its cells, header included. */
  area,
  /** Whether vertices added below the area join it. */
  grows: flag(false),
  /** Whether the pane may write to the cells: it made them, or the user has agreed. */
  mayEdit: flag(false),
  /** The x and y of the header and of some rows as last read, by which it is found again. */
  header: orNull(cells),
  vertices: z.array(landmark).catch([]),
});

const lock = z.object({ sill: z.boolean().optional(), range: z.boolean().optional(), shape: z.boolean().optional() });

const schema = group({
  page: z.string().catch("data"),
  source: orNull(source),
  boundary: orNull(boundary),
  data: group({
    /** Only the command offers `boxcox`, and gives its power as `chosenTransform`. */
    transform: oneOf("none", "log", "indicator", "auto", "boxcox"),
    /** What the automatic transform chose. The model describes the values so transformed, so it stays with the model. */
    chosenTransform: orNull(z.object({ lambda: z.number().min(0).max(1), shift: z.number().min(0) })),
    nondetect: orNull(z.enum(NON_DETECT_RULES)),
    /** The limit of ND and other words that carry none. */
    detection: orNull(positive),
    geometry: oneOf("planar", "lonlat"),
    /** The EPSG code of the samples' coordinate system. */
    crs: orNull(index),
    /** One code, or all that `missing=` names. */
    missing: orNull(z.union([z.number(), z.array(z.union([z.number(), z.literal("none")]))])),
    threshold: orNull(z.number()),
    declusterCell: orNull(positive),
  }),
  variogram: group({
    lagWidth: orNull(positive),
    lagCount: orNull(index.min(1)),
    start: orNull(z.number().min(0)),
    estimator: oneOf("matheron", "cressie"),
    /** Azimuths; none means all directions together. */
    directions: z.array(z.number()).max(MAX_DIRECTIONS).catch([]),
    tolerance: positive.max(90).catch(22.5),
    bandwidth: orNull(positive),
    dip: orNull(z.number()),
    spread: flag(false),
  }),
  model: orNull(model),
  /** One entry for each structure of the model. */
  locks: z.array(lock).catch([]),
  pinned: orNull(model),
  fit: group({
    method: oneOf("variogram", "auto", "reml", "gls", "wls", "cv"),
    weights: oneOf("pairs/distance2", "pairs", "cressie", "equal"),
    anisotropy: oneOf("auto", "yes", "no"),
    /** The type to fit; null lets the fit choose. */
    type: orNull(z.enum(modelTypes)),
  }),
  kriging: group({
    method: oneOf("ordinary", "simple", "universal", "external", "cokriging"),
    mean: orNull(z.number()),
    drift: oneOf("linear", "quadratic"),
    nearest: orNull(z.union([index.min(1), z.literal("all")])),
    radius: orNull(positive),
    min: orNull(index.min(1)),
    search: oneOf("auto", "circle", "ellipse"),
    sectors: orNull(z.literal([4, 8])),
    blockX: orNull(positive),
    blockY: orNull(positive),
    blockZ: orNull(positive),
    points: orNull(index.min(1)),
    error: orNull(z.number().min(0)),
    confidence: orNull(positive.lt(1)),
  }),
  validation: group({
    folds: orNull(index.min(2)),
    power: positive.catch(2),
    degree: z.literal([1, 2, 3]).catch(1),
  }),
  map: group({
    layer: oneOf(
      "estimate",
      "sd",
      "probability",
      "variance",
      "lower",
      "upper",
      "median",
      "count",
      "simulation",
      "inverse-distance",
      "trend",
    ),
    cells: index.min(2).catch(50),
    step: orNull(positive),
    xmin: orNull(z.number()),
    xmax: orNull(z.number()),
    ymin: orNull(z.number()),
    ymax: orNull(z.number()),
    z: orNull(z.number()),
    hull: flag(false),
    /** Whether a map with no boundary is clipped near the samples. */
    near: flag(false),
    /** Whether the ground far from the samples is hatched. */
    hatch: flag(false),
    contours: flag(true),
    samples: flag(true),
  }),
  /** How the map's figure looks. */
  figure: group({
    /** Empty for the value's heading. */
    title: z.string().catch(""),
    coloring: oneOf("classed", "continuous"),
    palette: oneOf("heat", "water", "viridis", "cividis", "grey"),
    /** The user's own levels, with the layer whose units they are in. */
    levels: orNull(z.object({ layer: z.string(), values: z.array(z.number()).min(1).max(MAX_LEVELS) })),
    labels: oneOf("none", "values", "ids"),
  }),
  simulation: group({
    realisations: index.min(1).catch(10),
    shown: index.min(1).catch(1),
    seed: index.catch(1),
    transform: oneOf("nscore", "none"),
  }),
  /** The Site page's limit is `data.threshold`. */
  site: group({
    side: oneOf("above", "below"),
    /** The chance from which ground is likely to be on one side of the limit. */
    likely: z.number().gt(0.5).lt(1).catch(0.8),
    thickness: orNull(positive),
    density: orNull(positive),
    zmin: orNull(z.number()),
    zmax: orNull(z.number()),
    /** How many samples to place next, how far apart, and what for. */
    count: index.min(1).catch(5),
    spacing: orNull(positive),
    goal: oneOf("limit", "map"),
  }),
  sheet: group({
    contents: oneOf("formulas", "values"),
    normalScores: flag(false),
    interval: flag(false),
  }),
  /** The model table, header included, that the pane keeps in step with its own model. */
  link: orNull(z.object({ area, headers: z.array(z.string()) })),
});

export type Settings = z.infer<typeof schema>;
export type Source = z.infer<typeof source>;
export type BoundaryPlace = z.infer<typeof boundary>;
export type Landmarks = z.infer<typeof landmarks>;
export type Roles = z.infer<typeof roles>;
export type Lock = z.infer<typeof lock>;

export const defaultSettings: Settings = schema.parse({});

/** What a new analysis starts from: our best first answer. The defaults above are those of an analysis that lacks a field. */
export const newAnalysisSettings: Settings = {
  ...defaultSettings,
  data: { ...defaultSettings.data, transform: "auto", nondetect: "censored" },
  fit: { ...defaultSettings.fit, method: "auto" },
  map: { ...defaultSettings.map, near: true, hatch: true },
};

export function storedSettings(settings: Settings): unknown {
  return { version: SETTINGS_VERSION, ...settings };
}

export function withSheetRenamed(settings: Settings, from: string, to: string): Settings {
  const { source, boundary, link } = settings;
  const moved = (at: z.infer<typeof area>) => (at.sheet === from ? { ...at, sheet: to } : at);
  return {
    ...settings,
    source: source && { ...source, areas: source.areas.map(moved) },
    boundary: boundary && { ...boundary, area: moved(boundary.area) },
    link: link && { ...link, area: moved(link.area) },
  };
}

/** Whether a later release wrote these settings. If so, they must be neither read nor overwritten. */
export function isFromLaterRelease(stored: unknown): boolean {
  return isRecord(stored) && typeof stored.version === "number" && stored.version > SETTINGS_VERSION;
}

/** Format 1 lacks only fields and values that format 2 added, so one schema reads both. */
export function openSettings(stored: unknown): Settings {
  const isKnown = isRecord(stored) && (stored.version === 1 || stored.version === SETTINGS_VERSION);
  return isKnown ? schema.parse(stored) : defaultSettings;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
