// Takes the manual's screenshots from the browser sheet, into docs/images. "map" or "site" takes one tutorial's.
import { withBrowserSheets } from "./lib/drive-sheet.mjs";
import { at } from "./lib/run.mjs";

const STEPS = { Variogram: "Variogram of", Model: "Preview", Map: "Errors on the map" };

async function screenshot(page, subject, name) {
  await page.getByText("Saved in this browser", { exact: true }).waitFor();
  await page.mouse.move(0, 0);
  await page.locator('#pane [aria-busy="true"]').first().waitFor({ state: "detached" });
  await page.getByRole("tooltip").filter({ visible: true }).first().waitFor({ state: "detached" });
  await subject.screenshot({ path: at("docs/images", `${name}.png`), animations: "disabled" });
}

async function mapTutorial(open) {
  const viewport = { width: 1740, height: 880 };
  const { page, pane, press, settled } = await open({ viewport, reducedMotion: "reduce" });
  const shoot = (subject, name) => screenshot(page, subject, name);

  await page.setViewportSize({ ...viewport, height: 720 });
  await press("Try sample data");
  await settled("Histogram");
  await shoot(pane, "pane-data");
  for (const [step, figure] of Object.entries(STEPS)) {
    await press(`Next: ${step}`);
    await settled(figure);
    await shoot(pane, `pane-${step.toLowerCase()}`);
  }

  await pane.getByRole("tab", { name: "Model" }).click();
  await press("Pin");
  const { x, y, width } = await pane
    .getByRole("slider", { name: "Range handle" })
    .locator("circle")
    .first()
    .boundingBox();
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.mouse.move(x - 100, y + width / 2);
  await page.mouse.up();
  await settled("Pinned");
  await shoot(pane, "pane-what-if");
  await press("Reset to the last fit");
  await press("Unpin");

  await page.setViewportSize(viewport);
  await pane.getByRole("tab", { name: "Sheet" }).click();
  await press("Write to a new sheet");
  await pane.getByText("The results are on the new sheet").waitFor();
  await page.waitForFunction(() => {
    const legend = globalThis.krigsheet.univer.getActiveWorkbook().getActiveSheet().getRange("B6").getValue();
    return /^Lowest \d/.test(legend) && legend !== "Lowest 0";
  });
  await pane.getByRole("tab", { name: "Model" }).click();
  await settled("Preview");
  await shoot(page, "sheet");
}

async function siteTutorial(open) {
  const viewport = { width: 1580, height: 880 };
  const { page, pane, press, settled } = await open({ viewport, reducedMotion: "reduce" });
  async function type(name, text) {
    await pane.getByRole("textbox", { name }).fill(text);
    await page.keyboard.press("Enter");
  }
  // The map keeps the upper half of the page.
  const scrollTo = (name) =>
    pane.getByRole("heading", { name }).evaluate((heading) => {
      heading.scrollIntoView({ block: "center" });
      heading.closest('[role="tabpanel"]').scrollBy(0, -20);
    });

  await press("Try a sample site");
  await settled("Histogram");
  await pane.getByRole("tab", { name: "Site" }).click();
  await type("Limit (mg/kg)", "400");
  await settled("Which side of the limit");
  await screenshot(page, pane, "site-limit");
  await type("Thickness (m)", "0.5");
  await type("Density (t/m³)", "1.8");
  await scrollTo("Volume and tonnes");
  await screenshot(page, pane, "site-volume");

  await press("Write the site’s sheet");
  await pane.getByText("results are on the new sheet").waitFor();
  // The sentence, the next samples and the curve.
  await page.waitForFunction(() => {
    const rows = globalThis.krigsheet.univer.getActiveWorkbook().getActiveSheet().getDataRange().getValues();
    const cells = rows.flat();
    return (
      /^About/.test(rows[3][0]) &&
      cells.includes("Uncertainty left") &&
      cells.filter((cell) => cell === "All").length > 3
    );
  });
  await scrollTo("Where to sample next");
  await screenshot(page, page, "site-sheet");
}

const tutorials = { map: mapTutorial, site: siteTutorial };
const wanted = process.argv[2] ? [tutorials[process.argv[2]]] : Object.values(tutorials);

await withBrowserSheets(async (open) => {
  for (const tutorial of wanted) await tutorial(open);
});
