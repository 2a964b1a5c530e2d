// What is timed. It imports nothing, so that Node and the page make the very same data from one seed.

const MODELS = {
  spherical: "0.05 nug + 1 sph(300)",
  exponential: "0.05 nug + 1 exp(300)",
  anisotropic: "0.05 nug + 1 sph(300; minor=150; azimuth=30)",
};

const global = { kind: "krige", samples: 2000, targets: 10_000, nearest: "all" };
const local = { kind: "krige", samples: 50_000, targets: 250_000, nearest: 32 };

export const BARS = [
  { name: "Variogram of 20,000", kind: "variogram", samples: 20_000, bar: 10 },
  { name: "2,000, all used, to 10,000", ...global, bar: 15 },
  { name: "50,000, nearest 32, to 250,000", ...local, bar: 12 },
  { name: "Leave-one-out of 500", kind: "validate", samples: 500, bar: 200 },
  { name: "20 simulations of 100 × 100", kind: "simulate", samples: 500, targets: 10_000, nearest: 24, bar: 1.5 },
];

export const BESIDE_SCIPY = [
  { name: "Spherical", ...global, bar: 1.25 },
  { name: "Spherical, 2:1 anisotropy", ...global, model: "anisotropic", bar: 1.25 },
  { name: "Exponential", ...global, model: "exponential" },
];

export const FIRST_CALLS = [
  { name: "200, all used, to 2,500", ...global, samples: 200, targets: 2500 },
  ...BARS,
  { name: "AUTOFIT of 500", kind: "fit", samples: 500 },
];

export const VARIANTS = [
  ["All used", global],
  ["Nearest 32", local],
].flatMap(([name, job]) => [
  { name: `${name}, exponential`, ...job, model: "exponential" },
  { name: `${name}, anisotropic`, ...job, model: "anisotropic" },
  { name: `${name}, clustered`, ...job, clustered: true },
]);

export const SCALES = [
  { name: "50,000 to 250,000", ...local },
  { name: "500,000 to 250,000", ...local, samples: 500_000 },
  { name: "50,000 to 1,000,000", ...local, targets: 1_000_000 },
];

const MODEL = MODELS.spherical;
const FEW = [[500, 500]];

/** Each function that takes samples, on a full column of them; and the largest map and table of distances. */
export const LARGEST = [
  ["SEMIVARIOGRAM", ({ coords, values }) => [coords, values, 0.5, 4, "drift=linear"]],
  ["CROSSVARIOGRAM", ({ coords, values }) => [coords, values, values, 0.5, 4]],
  ["VARIOCLOUD", ({ coords, values }) => [coords, values, 0.7]],
  ["VARIOMAP", ({ coords, values }) => [coords, values, 0.5, 4]],
  ["AUTOFIT", ({ coords, values }) => [coords, values]],
  ["FITCOMODEL", ({ coords, values, others }) => [coords, values, coords, others]],
  ["DISTMATRIX", ({ coords }) => [coords, FEW]],
  ["OKRIGE", ({ coords, values }) => [coords, values, coords, MODEL, "output=estimate variance; nearest=8"]],
  ["SKRIGE", ({ coords, values }) => [coords, values, FEW, MODEL]],
  ["UKRIGE", ({ degrees, values }) => [degrees, values, [[5, 5]], MODEL, "geometry=lonlat"]],
  ["EDKRIGE", ({ coords, values, others }) => [coords, values, others, FEW, [[1]], MODEL]],
  ["COKRIGE", ({ coords, values, others }) => [coords, values, coords, others, FEW]],
  ["KRIGVAR", ({ coords, others }) => [coords, others, FEW, MODEL, "transform=log; error=0.01"]],
  ["SKWEIGHTS", ({ coords }) => [coords, FEW, MODEL]],
  ["OKWEIGHTS", ({ degrees }) => [degrees, [[5, 5]], MODEL, "geometry=lonlat"]],
  ["KRIGSTEPS", ({ coords, values }) => [coords, values, FEW, MODEL]],
  ["KRIGGRID", ({ degrees, values }) => [degrees, values, MODEL, "geometry=lonlat; mask=hull"]],
  ["KRIGCV", ({ coords, values }) => [coords, values, MODEL, "nearest=8; folds=2"]],
  ["KRIGCVSTATS", ({ coords, others }) => [coords, others, MODEL, "nearest=8; transform=log"]],
  ["KRIGCHECK", ({ degrees, others }) => [degrees, others, MODEL]],
  ["KRIGSIM", ({ coords, values }) => [coords, values, FEW, MODEL]],
  ["NSCORE", ({ values, others }) => [values, others]],
  ["DECLUSTER", ({ coords, values }) => [coords, values, 10]],
  ["TRENDSURFACE", ({ coords, values }) => [coords, values, coords, 2]],
  ["TRENDCOEFFS", ({ coords, values }) => [coords, values, 2]],
  ["INVDISTANCE", ({ coords, values }) => [coords, values, coords, 2, "nearest=8"]],
  ["MODELGAMMA", ({ others }) => [others, "1 mat(300; shape=0.8)"]],
  [
    "KRIGGRID",
    () => [
      [
        [0, 0],
        [9, 0],
        [0, 9],
        [9, 9],
      ],
      [[1], [2], [4], [3]],
      MODEL,
      "geometry=lonlat; drift=linear; mask=hull; cells=2048",
    ],
  ],
  ["KRIGCV", ({ distances, values }) => [distances, values.slice(0, 2000), MODEL, "geometry=distances"]],
];

/** Of a full column. The pairs within 0.78 are just too many. */
export const REFUSED_CLOUDS = [
  ["Just over the limit", { furthest: 0.79 }],
  ["Just over, within 1° of north", { furthest: 7.5, options: "azimuth=0; tolerance=1" }],
  ["1,000 times over", { furthest: 25 }],
  ["With no greatest distance", {}],
];

/** The cells of `LARGEST`. Each range is made when it is asked for, so that the page holds only what Excel would send. */
export function fullColumns(seed) {
  const column = (row) => {
    const random = uniforms(seed);
    return Array.from({ length: 1_048_576 }, () => row(1000 * random(), 1000 * random(), random()));
  };
  return {
    get coords() {
      return column((x, y) => [x, y]);
    },
    get degrees() {
      return column((x, y) => [x / 100, y / 100]);
    },
    get values() {
      return column((x, y, noise) => [Math.sin(x / 90) + Math.cos(y / 70) + noise]);
    },
    get others() {
      return column((x, y, noise) => [Math.exp(Math.sin(x / 90) + noise ** 2)]);
    },
    get distances() {
      const { coords } = cellsFor({ samples: 2000 }, seed);
      return coords.map(([x, y]) => coords.map(([u, v]) => Math.hypot(x - u, y - v)));
    },
  };
}

/** Park and Miller's generator, which is exact in doubles. */
function uniforms(seed) {
  let state = 1 + (seed % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Cells for a job. The targets are the centres of a square grid. Clustered samples lie in 50 discs. */
export function cellsFor({ samples, targets = 0, clustered }, seed) {
  const random = uniforms(seed);
  const centres = Array.from({ length: 50 }, () => [50 + 900 * random(), 50 + 900 * random()]);
  const nearCentre = ([x, y], radius, angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  const coords = Array.from({ length: samples }, (_, i) =>
    clustered ? nearCentre(centres[i % 50], 50 * random(), 2 * Math.PI * random()) : [1000 * random(), 1000 * random()],
  );
  const side = Math.round(Math.sqrt(targets));
  const centre = (step) => (1000 * (step + 0.5)) / side;
  return {
    coords,
    values: coords.map(([x, y]) => [Math.sin(x / 90) + Math.cos(y / 70) + 0.8 * (random() - 0.5)]),
    targets: Array.from({ length: side * side }, (_, i) => [centre(i % side), centre(Math.floor(i / side))]),
  };
}

/** Calls the worksheet function of a job. */
export function perform(functions, { kind, nearest, model = "spherical" }, { coords, values, targets }) {
  const text = MODELS[model];
  if (kind === "variogram") return functions.SEMIVARIOGRAM(coords, values, 30, 15);
  if (kind === "fit") return functions.AUTOFIT(coords, values);
  if (kind === "validate") return functions.KRIGCV(coords, values, text);
  if (kind === "krige")
    return functions.OKRIGE(coords, values, targets, text, `output=estimate variance; nearest=${nearest}`);
  return functions.KRIGSIM(
    coords,
    values,
    targets,
    text,
    `realisations=20; nearest=${nearest}; transform=none; mean=0`,
  );
}

/** The numbers of a result that gstat also gives, row by row. */
export function numbersOf({ kind }, rows) {
  if (kind === "variogram") return rows.slice(1).flatMap((row) => row.slice(0, 3));
  return kind === "validate" ? rows.flatMap((row) => [row[0], row[2]]) : rows.flat();
}
