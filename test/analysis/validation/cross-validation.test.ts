import { errorRows } from "../../../src/analysis/validation/cross-validation";
import { readModel } from "../../../src/cells/models/model-reader";
import { column, survey } from "../../support/functions";

test("the pane's own folds leave out the samples at one location together", async () => {
  const { coords, values } = survey(1, 9);
  const [places, observed] = [
    [coords[0], ...coords],
    [values[0], ...values],
  ];
  const [x, y] = [0, 1].map((k) => Float64Array.from(column(places, k)));
  const points = {
    x,
    y,
    z: new Float64Array(10),
    values: Float64Array.from(column(observed)),
    rows: Int32Array.from(x.keys()),
  };
  const args = [...["coords", "values", "targets", "model"].map((slot) => ({ slot })), "output=estimate variance"];
  const [first, twin] = await errorRows(
    {
      template: { name: "OKRIGE", args },
      samples: { coords: { cells: places }, values: { cells: observed }, points },
      model: readModel("0.2 nug + 1 sph(400)"),
      manualFolds: { folds: 3, variable: { transform: "none" } },
    } as never,
    {},
  );
  expect(first).toEqual(twin);
  expect(first[2]).toBeGreaterThan(0.2);
});
