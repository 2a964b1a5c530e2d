// Every function gives the same answer in other units, from another origin, in another row order and after round-off.
// Its arguments are filled in by their names, and it gets each set of options that it declares.
import metadata from "../../build/functions.json";
import { call } from "../../src/functions/call";
import { optionsOf } from "../support/declarations";
import { frames, inFrame, plainly, surveys } from "../support/frames";
import { expectRows, f } from "../support/functions";

/** Of each number, or of 1, in a survey whose side and variance are about 1. The far origin costs 9 of the 16 digits. */
const TOLERANCE = 1e-6;
/** A fit stops when it is this near the best. */
const FIT_TOLERANCE = 1e-3;

const OPTION_SETS = {
  defaults: () => ({}),
  "the nearest 6": () => ({ nearest: 6 }),
  "a radius": (at) => ({ radius: at.lengthOf(0.4) }),
  "4 sectors": () => ({ nearest: 8, sectors: 4 }),
  "8 sectors": () => ({ nearest: 8, sectors: 8 }),
  "an ellipse": () => ({ nearest: 7, search: "ellipse" }),
  "a drift": () => ({ drift: "quadratic" }),
  "a local drift": () => ({ drift: "linear", nearest: 7 }),
  blocks: (at) => ({ block: at.lengthOf(0.2), points: 3 }),
  "measurement error": (at) => ({ error: 0.1 * at.unit ** 2 }),
  "an indicator": (at) => ({ transform: "indicator", threshold: at.valueOf(5.3) }),
  folds: () => ({ folds: 4 }),
  "a direction": (at) => ({ azimuth: 90, tolerance: 45, bandwidth: at.lengthOf(0.2) }),
  "a robust estimator": () => ({ estimator: "cressie" }),
  "a hull": () => ({ mask: "hull" }),
};
/** Fitting is slow, so with no model only these are tried. */
const FITTED_SETS = ["defaults"];

/** These work on thousands of nodes, so they get only some sets, and few realisations. */
const SITE_FUNCTIONS = ["KRIGTOTAL", "KRIGAREA", "KRIGNEXT"];
const SITE_SETS = ["defaults", "an ellipse", "blocks"];

/** The surveys that get every set of options. The others get these sets, and no omitted model. */
const MAIN_SURVEYS = ["grid", "3-D"];
const COMMON_SETS = ["defaults", "the nearest 6", "a drift", "folds", "a hull"];

/**
 * What may move. Random folds and paths are dealt to the locations in order: by row in a table of distances, and by
 * position in space for degrees, as is the box that gives their default classes. There they are the same in distribution only.
 */
function mayMove(name, set, survey, frame) {
  if (survey === "table") return frames[frame].shuffled && set === "folds";
  const hasDefaultClasses = set === "defaults" && /^(SEMI|CROSS)VARIOGRAM$/.test(name);
  return (
    survey === "degrees" &&
    frame === "a far origin" &&
    (set === "folds" || ["KRIGSIM", "KRIGAREA"].includes(name) || hasDefaultClasses)
  );
}

const inOrder = (order, rows) => order.map((_, i) => rows[order.indexOf(i)]);
const read = (rows, kinds, plain) =>
  rows.map((row) => row.map((cell, k) => (typeof cell === "number" ? plain[kinds[k] ?? kinds.at(-1)](cell) : cell)));
const columns =
  (...kinds) =>
  (rows, _, plain) =>
    read(rows, kinds, plain);
const byTarget =
  (...kinds) =>
  (rows, at, plain) =>
    inOrder(at.targetOrder, read(rows, kinds, plain));
const bySample =
  (...kinds) =>
  (rows, at, plain) =>
    inOrder(at.order, read(rows, kinds, plain));
const matrix = (kind) => (rows, at, plain) =>
  bySample(kind)(rows, at, plain).map((row) => inOrder(at.targetOrder, row));
const map =
  (across, down, kind) =>
  ([top, ...rows], _, plain) => [...read([top], [across], plain), ...read(rows, [down, kind], plain)];
const withoutNumbers = (cell) => (typeof cell === "string" ? cell.replace(/-?\d+([.,]\d+)*(e[-+]?\d+)?/gi, "#") : cell);

function modelTable([header, ...rows], _, plain) {
  const kinds = { "Partial sill": "variance", "Partial sill 2": "variance2", "Cross sill": "covariance" };
  const kindOf = (name) => kinds[name] ?? (/range/i.test(name) ? "length" : "pure");
  return [header, ...read(rows, header.map(kindOf), plain).map((row) => row.map(withoutNumbers))];
}

/** A table of zones, whose sizes are areas or volumes. A total is read as its mean. */
const zoneTable =
  (readRow) =>
  ([, ...rows], { dimensions }, plain) =>
    rows.map((row) => readRow(row, (size) => size * plain.length(1) ** dimensions, plain));

/** How to read each function's result back into the plain frame. */
const READERS = {
  OKRIGE: byTarget("value", "variance"),
  SKRIGE: byTarget("value", "variance"),
  UKRIGE: byTarget("value", "variance"),
  EDKRIGE: byTarget("value", "variance"),
  COKRIGE: byTarget("value", "variance"),
  KRIGVAR: byTarget("variance"),
  KRIGSIM: byTarget("value"),
  INVDISTANCE: byTarget("value"),
  TRENDSURFACE: byTarget("value"),
  SKWEIGHTS: matrix("pure"),
  OKWEIGHTS: matrix("pure"),
  DISTMATRIX: matrix("length"),
  KRIGGRID: map("x", "y", "value"),
  INBOUNDARY: byTarget("pure"),
  KRIGNEXT: (rows, at, plain) => read(rows, [...["x", "y", "z"].slice(0, at.dimensions), "pure"], plain),
  KRIGTOTAL: zoneTable(([, size, mean, sd, lower, upper, ...totals], sizeOf, plain) => [
    sizeOf(size),
    plain.difference(sd),
    ...[mean, lower, upper, ...totals.map((total) => total / size)].map(plain.value),
  ]),
  KRIGAREA: zoneTable(([, threshold, size, lower, upper, share, mean], sizeOf, plain) => [
    ...[size, lower, upper].map(sizeOf),
    share,
    ...[threshold, mean].map(plain.value),
  ]),
  VARIOMAP: map("length", "length", "variance"),
  KRIGCV: bySample("value", "difference", "variance", "pure"),
  NSCORE: bySample("pure"),
  DECLUSTER: bySample("pure"),
  SEMIVARIOGRAM: columns("length", "variance", "pure", "length"),
  CROSSVARIOGRAM: columns("length", "covariance", "pure", "length"),
  MODELGAMMA: columns("variance"),
  MODELCOV: columns("variance"),
  MODELCORR: columns("pure"),
  VMODEL: modelTable,
  FITSPHERICAL: modelTable,
  FITVARIOGRAM: modelTable,
  AUTOFIT: modelTable,
  FITCOMODEL: modelTable,
  KRIGCHECK: (rows) => rows.map((row) => row.map(withoutNumbers)),
  KRIGCVSTATS: (rows, _, plain) => rows.map(([, number], i) => [i >= 1 && i <= 3 ? plain.difference(number) : number]),
  KRIGSTEPS(rows, _, plain) {
    const result = (name) => rows.find(([label]) => label === name)[1];
    return [[rows.length, plain.value(result("Estimate")), plain.variance(result("Variance"))]];
  },
  VARIOCLOUD: ([, ...rows], { order }, plain) =>
    read(rows, ["length", "variance", "pure"], plain)
      .map(([distance, gamma, ...pair]) => [
        ...pair.map((row) => order[row - 1]).sort((a, b) => a - b),
        distance,
        gamma,
      ])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]),
  TRENDCOEFFS([, [, constant], ...rest], { origin }, plain) {
    const slopes = rest.slice(0, -1).map(([, slope]) => slope);
    const atOrigin = slopes.reduce((sum, slope, k) => sum + slope * origin[k], constant);
    return [
      [plain.value(atOrigin), ...slopes.map((slope) => plain.difference(slope) / plain.length(1)), rest.at(-1)[1]],
    ];
  },
};
const FITS = ["FITSPHERICAL", "FITVARIOGRAM", "AUTOFIT", "FITCOMODEL"];

function typedModel(at, forTwo, { search }) {
  const sills = (sill2, cross) =>
    forTwo ? `; sill2=${sill2 * at.unit2 ** 2}; cross=${cross * at.unit * at.unit2}` : "";
  const minor = search ? `; minor=${at.lengthOf(0.4)}; azimuth=90` : "";
  const nugget = forTwo ? `nug(${sills(0.5, 0.1).slice(2)})` : "nug";
  return `${0.1 * at.unit ** 2} ${nugget} + ${at.unit ** 2} sph(${at.lengthOf(0.8)}${minor}${sills(9, 2.5)})`;
}

/** The result in the plain frame, or the refusal. */
async function outcome({ name, parameters }, survey, changes, optionSet, isFitted) {
  const written = inFrame(survey, changes);
  const given = optionSet(written);
  // An indicator has no unit.
  const at = given.transform ? { ...written, unit: 1, zero: 0 } : written;
  const usual = { geometry: at.geometry, output: name === "KRIGGRID" ? null : "estimate variance", cells: 6 };
  const declared = Object.entries({
    ...usual,
    z: at.dimensions > 2 ? at.origin[2] + at.lengthOf(0.5) : null,
    // An automatic transform depends on the values' zero.
    ...(SITE_FUNCTIONS.includes(name) && { transform: "none", realisations: 10 }),
    ...given,
  });
  const options = declared.filter(([option, value]) => (value ?? null) !== null && optionsOf[name]?.includes(option));
  const takes = (parameter) => parameters.some((each) => each.name === parameter);
  const byName = {
    ...at,
    values2: takes("coords2") ? at.values2 : at.paired,
    target: [at.targets[at.targetOrder.indexOf(1)]],
    target_covariates: at.targetCovariates,
    points: at.targets,
    count: 2,
    thresholds: at.valueOf(5.33),
    // KRIGGRID is tried both with a boundary and, with a hull, without.
    boundary: given.mask || at.dimensions < 2 ? null : at.boundary,
    model: isFitted ? null : typedModel(at, takes("coords2"), given),
    options: options.map((pair) => pair.join("=")).join("; "),
    variogram: takes("variogram") && (await f.SEMIVARIOGRAM(at.coords, at.values, at.lengthOf(0.1), 8)),
    distances: [[0, at.lengthOf(0.3), at.lengthOf(0.8)]],
    partial_sill: at.unit ** 2,
    range: at.lengthOf(0.8),
    type: name === "VMODEL" ? "spherical" : null,
    // With the default options, these two are left to their defaults too.
    ...(optionSet === OPTION_SETS.defaults ? {} : { lag_width: at.lengthOf(0.2), max_distance: at.lengthOf(0.4) }),
    cell_size: survey === surveys.grid ? at.lengthOf(0.32) : null,
  };
  try {
    return READERS[name](
      await call(
        name,
        parameters.map((each) => byName[each.name]),
      ),
      at,
      plainly(at),
    );
  } catch (error) {
    if (error.name !== "Refusal") throw error;
    return [["refused", withoutNumbers(error.message)]];
  }
}

test("every function has its result read back", () => {
  expect(Object.keys(READERS).sort()).toEqual(metadata.functions.map(({ name }) => name).sort());
});

describe.each(metadata.functions.map((each) => [each.name, each]))("%s", (name, declared) => {
  const takes = (option) => optionsOf[name]?.includes(option);
  const canFit = declared.parameters.some((each) => each.name === "model" && each.optional);
  const sets = Object.entries(OPTION_SETS).filter(
    ([label, set]) =>
      Object.keys(set(inFrame(surveys.grid))).every(takes) &&
      (!SITE_FUNCTIONS.includes(name) || SITE_SETS.includes(label)),
  );
  const cases = [
    ...sets.map(([label, set]) => [label, set, false]),
    ...sets
      .filter(([label]) => canFit && FITTED_SETS.includes(label))
      .map(([label, set]) => [`${label} and no model`, set, true]),
  ];

  test.each(cases)("is unmoved by units, origin, row order and round-off, with %s", async (label, set, isFitted) => {
    const tolerance = isFitted || FITS.includes(name) ? FIT_TOLERANCE : TOLERANCE;
    let answered = 0;
    for (const [surveyName, survey] of Object.entries(surveys)) {
      if (survey.geometry && !takes("geometry")) continue;
      if (!MAIN_SURVEYS.includes(surveyName) && (isFitted || !COMMON_SETS.includes(label))) continue;
      if (SITE_FUNCTIONS.includes(name) && label !== "defaults" && surveyName !== "grid") continue;
      const expected = await outcome(declared, survey, {}, set, isFitted);
      // Some options don't go with some surveys.
      if (expected[0][0] === "refused") continue;
      answered++;
      for (const [frameName, changes] of Object.entries(frames)) {
        if (mayMove(name, isFitted ? "defaults" : label, surveyName, frameName)) continue;
        const actual = await outcome(declared, survey, changes, set, isFitted);
        // The first row names the case in a failure's message.
        const where = [`${surveyName}, ${frameName}`];
        expectRows([where, ...actual], [where, ...expected], tolerance);
      }
    }
    expect(answered).toBeGreaterThan(0);
  });
});
