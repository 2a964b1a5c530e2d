// Options that go together, for the functions' declarations. Messages list a function's options in the order declared.

export const LOCATION_OPTIONS = ["missing", "geometry"] as const;
export const VALUE_OPTIONS = [...LOCATION_OPTIONS, "nondetect", "detection"] as const;
export const SAMPLE_OPTIONS = [...VALUE_OPTIONS, "transform", "lambda", "shift", "threshold"] as const;
export const NEIGHBOUR_OPTIONS = ["nearest", "radius", "min", "sectors"] as const;
export const SEARCH_OPTIONS = [...NEIGHBOUR_OPTIONS, "search"] as const;
export const METHOD_OPTIONS = ["method", "mean", "drift"] as const;
export const DIRECTION_OPTIONS = ["azimuth", "dip", "tolerance", "bandwidth"] as const;
export const SITE_OPTIONS = [
  ...SAMPLE_OPTIONS,
  ...SEARCH_OPTIONS,
  ...METHOD_OPTIONS,
  ...(["error", "confidence", "realisations", "seed", "zmin", "zmax"] as const),
];
