// Each of these jobs would take minutes, and none is left to end.
import { eventually } from "../support/eventually";
import { openExcel } from "../support/excel";
import { MODEL, survey } from "../support/functions";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { area, areaFrom, asTyped } from "../support/workbook";

const site = useSite();

const { coords, values } = survey(1, 2000);
const samples = coords.map((place, row) => [...place, ...values[row]]);
const longMap = (nearest) => `=KRIGGRID(A1:B2000,C1:C2000,"${MODEL}","nearest=${nearest}; cells=200")`;
const CANCELLED = expect.stringMatching(/cancelled.*To run it again/);

function partsOf({ pane, workbook }) {
  const list = pane.getByRole("region", { name: "Running formulas" });
  return {
    list,
    press: (name: string) => pane.getByRole("button", { name, exact: true }).first().click(),
    listed: (text: string) => list.getByRole("listitem").filter({ hasText: text }).waitFor(),
    write: (address: string, rows) => workbook.write(areaFrom(address, rows), asTyped(rows)),
    expectCancelled: (...addresses: string[]) =>
      eventually(async () =>
        expect(await workbook.problems()).toMatchObject(
          addresses.map((address) => ({ cell: area(address), message: CANCELLED })),
        ),
      ),
  };
}

test("in Excel, a pane that opens late lists a long formula and a fill-down, and cancels them", async () => {
  const excel = await openExcel(site, { shown: false, viewport: { width: 320, height: 640 } });
  const { list, press, listed, write, expectCancelled } = partsOf(excel);
  await excel.set("A1", samples);
  const entered = excel.set("E1", [[longMap(700)]]);
  const small = [coords.slice(0, 400), values.slice(0, 400)];
  await excel.host.showPane();

  await list.getByText(/^Kriging: \d+%, about .* left$/).waitFor();
  await list.getByRole("button", { name: "Sheet1!E1", exact: true }).click();
  await eventually(async () => expect(await excel.workbook.selection()).toEqual([area("E1")]));
  const filled = Array.from({ length: 40 }, (_, row) =>
    excel.start("KRIGGRID", [...small, MODEL, "cells=500; nearest=300"], `'A sheet with a very long name'!A${row + 1}`),
  );
  await listed("and 39 more");
  await excel.pane.getByRole("tab", { name: "Problems" }).click();
  expect(await list.getByRole("listitem").count()).toBe(2);

  await press("Cancel KRIGGRID in Sheet1!E1");
  await entered;
  await expectCancelled("E1");
  await press("Calculate again");
  await listed("Sheet1!E1");
  await press("Cancel all");
  for (const { outcome } of filled) expect(await outcome).toEqual({ error: "#VALUE!", message: CANCELLED });
  await list.waitFor({ state: "detached" });
  await write("G1", [[`=OKRIGE(A1:B9,C1:C9,A1:B1,"${MODEL}")`]]);
  expect(await excel.get("G1")).toEqual([[expect.closeTo(values[0][0], 9)]]);
  expect([...excel.errors, ...excel.refusals]).toEqual([]);
  await excel.close();
});

test("in the browser sheet, a cancel outlasts an edit, and Cancel all reaches the formulas that wait their turn", async () => {
  const sheet = await openSheet(site);
  const { list, press, listed, write, expectCancelled } = partsOf(sheet);
  await write(
    "A1",
    samples.map((row, i) => [...row, null, ...[700, 701, 702].map((k) => (i ? null : longMap(k)))]),
  );
  await list.getByText(/^Kriging: \d+%, about .* left$/).waitFor();
  await press("Cancel KRIGGRID in Sheet1!E1");
  await listed("Sheet1!F1");

  // Univer starts the whole calculation over.
  const current = () => sheet.page.evaluate<{ id; cell }>("krigsheet.workbook.runningFormulas.list()[0]");
  const { id } = await current();
  await write("C2000", [[5]]);
  const restarted = await eventually(async () => {
    const formula = await current();
    expect(formula.id).not.toBe(id);
    return formula;
  });
  expect(restarted.cell).toEqual(area("F1"));
  await press("Cancel all");
  await expectCancelled("E1", "F1", "G1");
  await list.waitFor({ state: "detached" });

  await sheet.pane.getByRole("tab", { name: "Problems" }).click();
  await sheet.pane.getByText("The calculation was cancelled").nth(2).waitFor();
  await press("Calculate again");
  await listed("Sheet1!E1");
  await press("Cancel all");
  await list.waitFor({ state: "detached" });

  const filled = (row) => `=OKRIGE(A1:B2000,C1:C2000,A${row + 1}:B${row + 1},"${MODEL}","nearest=600")`;
  await write(
    "H1",
    Array.from({ length: 1000 }, (_, row) => [filled(row)]),
  );
  await list.getByText(/^Calculating: /).waitFor();
  await list.getByRole("button", { name: /^Cancel OKRIGE/ }).click();
  await sheet.pane.getByText(/and \d+ other formulas/).waitFor();
  expect(sheet.errors).toEqual([]);
  await sheet.close();
});
