import metadata from "../../build/functions.json";
import { readModel, readModelAndTransform } from "../../src/cells/models/model-reader";
import { optionsOf } from "../support/declarations";
import { evaluateFormula } from "../support/formulas";
import { expectRows } from "../support/functions";
import stored from "./functions.json";
import withTransform from "./model-table-2.json";

// The snapshot is what released workbooks hold. Add to it; change an entry only to correct a wrong result.

test.each(Object.entries(stored.signatures))(
  "%s keeps its id, its arguments and its options",
  (name, { parameters, options }) => {
    const current = metadata.functions.find(({ id }) => id === name);
    const list = current.parameters.map((each) => (each.optional ? `[${each.name}]` : each.name));
    expect(current.name).toBe(name);
    expect(list.slice(0, parameters.length)).toEqual(parameters);
    expect(current.parameters.slice(parameters.length).filter(({ optional }) => !optional)).toEqual([]);
    expect(optionsOf[name] ?? []).toEqual(expect.arrayContaining(options));
  },
);

/** FITCOMODEL's default fit was overconfident, and is corrected. The released fit is the one that `weights=` asks for. */
const RELEASED_FIT = '"weights=pairs/distance2"';
const withReleasedFit = (formula) =>
  formula.replace(/FITCOMODEL\((.*?)\)/, (_, list) => {
    const [coords, values, coords2, values2, type = '"auto"', options = RELEASED_FIT] = list.split(", ");
    return `FITCOMODEL(${[coords, values, coords2, values2, type, options].join(", ")})`;
  });

test.each(stored.formulas.map(({ formula, rows }) => [withReleasedFit(formula), rows]))(
  "%s keeps its result",
  async (formula, rows) => {
    const whole = await evaluateFormula(formula, stored.sheet);
    // That fit now always has a Note, after the released columns.
    const result = formula.startsWith("=FITCOMODEL") ? whole.map((row) => row.slice(0, -1)) : whole;
    // A fit finds its optimum to fewer digits than a solver finds its answer.
    expectRows(result, rows, formula.includes("FIT") ? 1e-4 : 1e-8);
  },
);

test.each(stored.modelTables.map((each) => [each.version, each]))(
  "a model table of version %i opens whole",
  (_, { rows, model }) => {
    expect(readModel(rows)).toEqual(model);
  },
);

test("a model table of version 2 opens whole, with its transform", () => {
  const { rows, model, transform } = withTransform;
  expect(readModelAndTransform(rows)).toEqual({ model, transform, isAutomatic: true });
  const blanksAsZeros = rows.map((row) => row.map((cell) => (cell === "" ? 0 : cell)));
  expect(readModelAndTransform(blanksAsZeros)).toEqual({ model, transform, isAutomatic: true });
});

test("a model table of version 1 records no transform", () => {
  for (const { rows } of stored.modelTables) expect(readModelAndTransform(rows).transform).toBeUndefined();
});
