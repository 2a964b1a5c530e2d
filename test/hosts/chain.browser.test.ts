// Samples to variogram to model to map, by formulas that refer to each other's spills.
import core from "../cases/core.json";
import { eventually } from "../support/eventually";
import { openExcel } from "../support/excel";
import { expectRows, f } from "../support/functions";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { areaFrom } from "../support/workbook";

const site = useSite();

const { xy, z } = core.data;
const TABLE = [["x", "y", "zinc"], ...xy.map((place, i) => [...place, Math.exp(z[i][0])])];
const last = TABLE.length;
const GRID = "step=100; xmin=0; xmax=1000; ymin=0; ymax=800";
const FORMULAS = {
  D2: `=LN(C2:C${last})`,
  F1: `=SEMIVARIOGRAM(A2:B${last}, D2#, 50, 10)`,
  L1: "=FITSPHERICAL(F1#)",
  L6: `=KRIGGRID(A2:B${last}, D2#, L1#, "${GRID}")`,
};

const HOSTS = {
  "the browser sheet": async () => {
    const sheet = await openSheet(site);
    await sheet.paste("A1", TABLE.map((row) => row.join(",")).join("\r\n"));
    await eventually(async () => expect(await sheet.get(`A${last}`)).toEqual([[xy.at(-1)[0]]]));
    return sheet;
  },
  "office.js": async () => {
    const excel = await openExcel(site);
    await excel.set("A1", TABLE);
    return { ...excel, type: (address, text) => excel.set(address, [[text]]) };
  },
};

const GSTAT_FIT = core.cases.find(({ name }) => name === "spherical fit").expect;

test.each(Object.keys(HOSTS))(
  "in %s the chain gives gstat's numbers, and follows an edit to one sample",
  async (name) => {
    const host = await HOSTS[name]();
    const shows = (address, rows, tolerance) =>
      eventually(async () => {
        const shown = await host.workbook.read(areaFrom(address, rows));
        expectRows(
          shown.map((row) => row.map((cell) => cell ?? "")),
          rows,
          tolerance,
        );
      });
    async function showsChainOf(values) {
      const variogram = await f.SEMIVARIOGRAM(xy, values, 50, 10);
      const model = await f.FITSPHERICAL(variogram);
      await shows("F1", variogram, 1e-9);
      await shows("L1", model, 1e-6);
      await shows("L6", await f.KRIGGRID(xy, values, model, GRID), 1e-6);
    }

    for (const [address, formula] of Object.entries(FORMULAS)) await host.type(address, formula);
    await shows("L1", GSTAT_FIT, 1e-3);
    await showsChainOf(z);

    await host.type("C2", "1");
    await showsChainOf([[0], ...z.slice(1)]);
    expect([...host.errors, ...host.foreignRequests, ...(host.refusals ?? [])]).toEqual([]);
    await host.close();
  },
);
