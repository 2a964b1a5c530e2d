import { eventually } from "../../../support/eventually";
import { openPane } from "../../../support/pane";
import { useSite } from "../../../support/site";

const site = useSite();

test("a range of inf is typed, fitted around, and written to the sheet", async () => {
  const user = await openPane(site);
  await user.take();
  await user.typeModel(0.5, 3, 300);
  await user.tick("Anisotropy");
  await user.type("Minor range", 150);
  await user.type("Range", "inf");
  expect(await user.box("Range").inputValue()).toBe("inf");
  expect(await user.number("Minor range")).toBe(150);
  await user.press("Refit");
  expect(await user.box("Range").inputValue()).toBe("inf");
  expect(await user.number("Minor range")).not.toBe(150);
  expect(await user.pane.innerHTML()).not.toMatch(/NaN|e\+\d\d\d/);

  await user.go("Sheet");
  await user.press("Write to a new sheet");
  await eventually(async () => {
    expect((await user.under("Kriging zinc", "Model", 3, 3)).cells[2][2]).toBe("inf");
    expect((await user.under("Kriging zinc", "Cross-validation", 1, 2)).cells).toEqual([["Samples", 70]]);
  });
  await user.finish();
});
