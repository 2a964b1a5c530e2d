import { loadKernels, usesSimd } from "../../src/core/kernels/workspace";
import { useWorkers } from "../../src/workers/pool";
import { serve } from "../../src/workers/serve";
import boundaries from "../cases/boundaries.json";
import cells from "../cases/cells.json";
import classroom from "../cases/classroom.json";
import core from "../cases/core.json";
import family from "../cases/family.json";
import fieldTables from "../cases/field-tables.json";
import gstat from "../cases/gstat.json";
import nonDetects from "../cases/non-detects.json";
import totals from "../cases/totals.json";
import transforms from "../cases/transforms.json";
import zonal from "../cases/zonal.json";
import { evaluate, expectRefusal, expectRows } from "../support/functions";
import { localWorkers } from "../support/workers";

const files = { boundaries, core, cells, classroom, family, fieldTables, gstat, nonDetects, totals, transforms, zonal };

describe.each([
  ["SIMD kernels", true],
  ["TypeScript kernels", false],
])("with the %s", (_, simd) => {
  beforeAll(async () => {
    useWorkers(localWorkers((port) => serve(port, simd)));
    await loadKernels(simd);
  });

  afterAll(() => expect(usesSimd()).toBe(simd));

  describe.each(Object.keys(files))("%s", (file) => {
    const { data, cases } = files[file];

    test.each(cases.map((each) => [each.name, each]))("%s", async (_, given) => {
      const { call, refuses, mentions, expect: expected, tolerance = 1e-7, moreColumns } = given;
      const result = evaluate(data, call);
      if (refuses) return expectRefusal(result, ...refuses.map((pattern) => new RegExp(pattern, "i")));
      const rows = await result;
      if (!mentions) {
        return expectRows(
          moreColumns ? rows.map((row) => row.slice(0, expected[0].length)) : rows,
          expected,
          tolerance,
          1e-3,
        );
      }
      const lines = rows.map((row) => row.join(" "));
      for (const pattern of mentions) expect(lines).toContainEqual(expect.stringMatching(new RegExp(pattern, "i")));
    });
  });
});
