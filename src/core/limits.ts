/** A call that exceeds any of these is refused before memory is allocated. docs/limits.md states them for users. */
export const limits = {
  /** A full column of a worksheet. */
  samples: 1_048_576,
  /** In one kriging system, whose Cholesky factor then takes 400 MB. */
  samplesAtOnce: 10_000,
  /** Samples known only by a table of distances. */
  tabledSamples: 2_000,
  /** Rows of targets, or nodes of a map. */
  targets: 4_194_304,
  resultCells: 20_000_000,
  sheetRows: 1_048_576,
  sheetColumns: 16_384,
  cloudRows: 1_048_575,
  realisations: 1_000,
  classes: 1_000,
  /** Classes on each side of a variogram map's centre. */
  mapClasses: 200,
  /** Samples in a worked solution. */
  workedSamples: 200,
  /** Curves in a model, counting each factor of a product. */
  curves: 32,
  /** Structures in one fit, besides the nugget. */
  fittedStructures: 4,
  covariates: 20,
  boundaryVertices: 200_000,
  zones: 10_000,
  /** For KRIGTOTAL and KRIGAREA: the samples, the thresholds, the rows of a table, and the points of all the blocks. */
  siteSamples: 200_000,
  thresholds: 1_000,
  siteRows: 20_000,
  sitePoints: 2_000_000,
  /** New samples that one call places. */
  picks: 200,
  /** Points along each side of a block. */
  blockPoints: 20,
  /** Characters in a model or option text. */
  textLength: 8_192,
  /** Larger numbers overflow when they are squared and summed. */
  magnitude: 1e100,
} as const;
