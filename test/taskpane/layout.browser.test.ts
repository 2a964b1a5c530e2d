import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import { accessFaults } from "../support/access";
import { eventually } from "../support/eventually";
import { openPane, survey, type Driver } from "../support/pane";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { area } from "../support/workbook";

const site = useSite();
let user: Driver;
afterEach(() => user.finish());

const figure = (name: string) => user.pane.getByRole("figure", { name });
const plot = (name: string) => figure(name).getByRole("group");
const page = () => user.pane.getByRole("tabpanel");
const scrolled = () => page().evaluate((element) => element.scrollTop);

/** Whether all of an element is within the page, with nothing over its middle. */
const isInSight = (target: Locator) =>
  target.evaluate((element) => {
    const [box, view] = [element, element.closest('[role="tabpanel"]')].map((each) => each.getBoundingClientRect());
    const onTop = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    return box.top >= view.top - 1 && box.bottom <= view.bottom + 1 && element.contains(onTop);
  });

/** A map's drawing area on the screen. */
const drawing = (name: string) =>
  plot(name).evaluate((svg) => {
    const [{ left, top }, { x, y, width, height }] = [svg.getBoundingClientRect(), svg.querySelector("path").getBBox()];
    return { x: left + x, y: top + y, width, height };
  });

/** The place that the readout gives for a point of the screen. */
async function placeAt(x: number, y: number) {
  await user.page.mouse.move(x, y);
  const text = await user.pane.getByRole("tooltip").innerText();
  return /(\S+), (\S+)$/.exec(text).slice(1).map(Number);
}

async function drag(x: number, y: number, across: number, down: number) {
  await user.page.mouse.move(x, y);
  await user.page.mouse.down();
  await user.page.mouse.move(x + across, y + down, { steps: 3 });
  await user.page.mouse.up();
  await user.settled();
}

test.each([
  ["Excel's pane on a laptop", 320, 500],
  ["a pane that is dragged wide", 800, 620],
])("in %s, each plot is in sight of whatever changes it, and hides no focused control", async (_, width, height) => {
  user = await openPane(site, undefined, { viewport: { width, height }, reducedMotion: "reduce" });
  async function expectInSight(control: Locator, ...plots: string[]) {
    await user.settled();
    const seen = await Promise.all([control, ...plots.map(figure)].map(isInSight));
    expect([String(control), seen]).toEqual([String(control), seen.map(() => true)]);
  }
  async function type(name: string, text: number, ...plots: string[]) {
    await user.type(name, text);
    await expectInSight(user.box(name), ...plots);
  }
  await user.take();

  await user.go("Variogram");
  await type("Lag count", 12, "Variogram of");
  await user.unfold("The classes in numbers");
  await type("First class starts at", 5, "Variogram of");

  await user.go("Model");
  await user.tick("Anisotropy");
  await type("Azimuth (°)", 40, "Model of", "Preview");
  const ranked = user.pane.getByRole("table", { name: "Compare models" }).getByRole("button").last();
  await ranked.click();
  await expectInSight(ranked, "Model of", "Preview");
  // Backwards, each control comes out from under the plots.
  for (let presses = 0; presses < 14; presses++) {
    await user.page.keyboard.press("Shift+Tab");
    await expectInSight(user.pane.locator(":focus"), "Model of");
  }

  await user.go("Map");
  await user.unfold("Grid");
  await type("Cells across", 20, "Estimate of");
  await user.unfold("Blocks and measurement error");
  await type("Block width", 10, "Estimate of");
  const [map, field] = [await figure("Estimate of").boundingBox(), await user.box("Block width").boundingBox()];
  expect(map.x + map.width < field.x).toBe(width >= 700);
  expect((await drawing("Estimate of")).width > 320).toBe(width >= 700);
  expect(await accessFaults(user.page)).toEqual([]);

  await user.button("Figure for a report").click();
  const dialog = user.page.getByRole("dialog");
  const preview = dialog.getByRole("img", { name: "Figure:" });
  const before = await preview.boundingBox();
  await dialog.getByRole("button", { name: "Put in the sheet" }).focus();
  expect((await preview.boundingBox()).y).toBeCloseTo(before.y, -1);
  await dialog.getByRole("button", { name: "Close" }).click();

  await user.go("Site");
  await user.type("Limit", 6);
  await type("New samples", 3, "Which side of the limit");

  await user.go("Learn");
  await user.press("Weights");
  const lesson = user.pane.getByText("All four are equally far");
  await type("Total sill", 50, "Weights of");
  expect(await lesson.isVisible()).toBe(true);
  await type("Nugget (%)", 40, "Weights of");
  expect(await lesson.isVisible()).toBe(false);
  await user.press("Start again");
  expect(await lesson.isVisible()).toBe(true);

  // As at 200% zoom: the plot scrolls away, and leaves the page to the controls.
  await user.page.setViewportSize({ width: 320, height: 300 });
  await user.settled();
  await type("Mean (simple kriging)", 30);
  expect(await isInSight(figure("Weights of"))).toBe(false);
});

test("a form in the place of a plot scrolls with the page", async () => {
  user = await openPane(site, undefined, { viewport: { width: 320, height: 500 } });
  await user.take(survey.slice(0, 4));
  await user.go("Map");
  await user.unfold("Grid");
  const message = user.pane.getByText("kriging needs a given model");
  await page().evaluate((element) => element.scrollTo(0, 0));
  const { y } = await message.boundingBox();
  await page().evaluate((element) => element.scrollTo(0, 40));
  await user.settled();
  expect((await message.boundingBox()).y).toBeCloseTo(y - 40);
});

test("a map zooms about the pointer, pans, picks and edits where it shows, and keeps its view", async () => {
  user = await openPane(site, undefined, { viewport: { width: 350, height: 732 }, hasTouch: true });
  const { mouse, keyboard } = user.page;
  await user.take();

  // A sample that is zoomed in on stays under the pointer, where a click picks it and a drag doesn't.
  const [xs, ys] = [0, 1].map((axis) => survey.slice(1).map((row) => Number(row[axis])));
  const share = (all: number[], at: number) =>
    (0.04 + (all[at] - Math.min(...all)) / (Math.max(...all) - Math.min(...all))) / 1.08;
  const isAlone = (at: number) =>
    xs.every((x, other) => other === at || Math.hypot(x - xs[at], ys[other] - ys[at]) > 30);
  const sample = xs.findIndex((_, at) => isAlone(at) && [xs, ys].every((all) => Math.abs(share(all, at) - 0.5) < 0.2));
  const box = await drawing("Samples");
  const [x, y] = [box.x + share(xs, sample) * box.width, box.y + (1 - share(ys, sample)) * box.height].map(Math.round);
  const ticks = () => plot("Samples").locator("text").allTextContents();
  const wholeTicks = await ticks();
  await mouse.move(x, y);
  await keyboard.down("Control");
  for (let notch = 0; notch < 4; notch++) await mouse.wheel(0, -100);
  await keyboard.up("Control");
  await user.settled();
  expect([await placeAt(x + 1, y), await scrolled()]).toEqual([[xs[sample], ys[sample]], 0]);
  expect(await ticks()).not.toEqual(wholeTicks);
  await drag(x, y, 30, -20);
  expect(await user.workbook.selection()).toEqual([area("B3")]);
  await mouse.click(x + 30, y - 20);
  await eventually(async () => expect(await user.workbook.selection()).toEqual([area(`C${sample + 2}`)]));
  await plot("Samples").press("0");
  expect(await ticks()).toEqual(wholeTicks);

  const touch = await user.page.context().newCDPSession(user.page);
  const fingers = (gap: number) => [-1, 1].map((side, id) => ({ x: x + side * gap, y, id }));
  await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(15) });
  for (const gap of [25, 35, 45])
    await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(gap) });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await eventually(async () => expect(await ticks()).not.toEqual(wholeTicks));
  expect(await placeAt(x, y)).toEqual([xs[sample], ys[sample]]);
  await mouse.wheel(0, 100);
  await eventually(async () => expect(await scrolled()).toBeGreaterThan(0));

  // The view holds through a drag of the model, and on the Map page.
  async function corners(name: string) {
    const { x, y, width, height } = await drawing(name);
    return [await placeAt(x + 2, y + 2), await placeAt(x + width - 2, y + height - 2)];
  }
  await user.go("Map");
  const [[west], [east]] = await corners("Estimate of");
  await user.press("Zoom in on Estimate of zinc");
  await plot("Estimate of").press("Control+ArrowRight");
  const zoomed = await corners("Estimate of");
  const shares = zoomed.map(([along]) => (along - west) / (east - west));
  expect(shares).toEqual([expect.closeTo(0.375, 1), expect.closeTo(0.875, 1)]);
  await user.go("Model");
  await user.drag("Range handle", -30, 0);
  await user.go("Map");
  expect(await corners("Estimate of")).toEqual(zoomed);

  // A picture has the plot's full size, however far it has shrunk.
  async function savedPicture() {
    const saving = user.page.waitForEvent("download");
    await user.button("Picture of Estimate of zinc").click();
    await user.page.getByRole("menuitem", { name: "Save as PNG" }).click();
    return readFileSync(await (await saving).path());
  }
  const [picture, { height }] = [await savedPicture(), await figure("Estimate of").boundingBox()];
  await page().evaluate((element) => element.scrollTo(0, 300));
  await eventually(async () => expect((await figure("Estimate of").boundingBox()).height).toBeLessThan(height - 50));
  expect((await savedPicture()).equals(picture)).toBe(true);

  // A boundary is drawn across a pan, and a vertex that is out of view comes into it for the keyboard.
  await user.go("Site");
  await user.press("Draw on the map");
  await user.press("Zoom in on Draw the boundary");
  const canvas = await drawing("Draw the boundary");
  const corner = async (across: number, down: number) => {
    const [x, y] = [Math.round(canvas.x + across), Math.round(canvas.y + down)];
    const place = await placeAt(x, y);
    await mouse.click(x, y);
    return place;
  };
  const ring = [await corner(30, 30), await corner(30, 150)];
  await drag(canvas.x + 150, canvas.y + 100, -80, 0);
  ring.push(await corner(180, 100));
  await user.press("Finish");
  await user.expectCells("Boundary!B2:C4", ring);
  for (let step = 0; step < 3; step++) await user.press("Zoom in on Edit the boundary");
  const vertex = user.pane.getByRole("slider", { name: "Vertex in row 2" });
  expect(await isInSight(vertex)).toBe(false);
  await vertex.press("ArrowUp");
  expect(await isInSight(vertex)).toBe(true);
  await eventually(async () => {
    const [[across, up]] = await user.get("Boundary!B2:C2");
    const step = (up - ring[0][1]) / (ring[0][1] - ring[1][1]);
    expect([across, step > 0 && step < 0.01]).toEqual([ring[0][0], true]);
  });
});

test("the browser sheet's pane is resized by pointer and keys and remembered, and Go to hands the sheet the keyboard", async () => {
  user = await openPane(site, openSheet, { viewport: { width: 1366, height: 768 } });
  const divider = user.page.getByRole("separator", { name: "Width of the pane" });
  async function expectWidth(width: number) {
    await eventually(async () => {
      const canvas = user.page.locator('#sheet canvas[id^="univer-sheet-main-canvas"]');
      const [pane, grid] = [await user.pane.boundingBox(), await canvas.boundingBox()];
      expect(Math.abs(pane.width - width)).toBeLessThanOrEqual(1);
      expect(Math.abs(grid.x + grid.width - pane.x)).toBeLessThan(12);
    });
  }
  await user.take(survey.map((row, index) => (index === 11 ? [row[0], row[1], -999, row[3]] : row)));
  const { x, y } = await divider.boundingBox();
  await drag(x + 4, y + 300, -400, 0);
  await expectWidth(780);
  await divider.press("ArrowRight");
  await expectWidth(760);
  expect(await user.workbook.selection()).toEqual([area("B3")]);
  await user.reload();
  await expectWidth(760);
  await divider.press("Home");
  await expectWidth(320);

  await user.pane.getByText("Go to C12").first().click();
  await user.settled();
  await user.page.keyboard.type("7.5", { delay: 50 });
  await user.page.keyboard.press("Enter");
  await user.expectCells("C12", [[7.5]]);

  await user.page.getByRole("button", { name: "Pane", exact: true }).click();
  expect(await divider.isVisible()).toBe(false);
});

test("good news leaves by itself, a failure stays until the next change, and Excel gets the keyboard if it can", async () => {
  user = await openPane(site, undefined, { before: (page) => page.clock.install() });
  const notice = user.pane.getByRole("status", { name: "Notice" });
  const choosing = user.page.waitForEvent("filechooser");
  await user.button("Open a file").click();
  const rows = survey.map((row, index) => (index === 11 ? [row[0], row[1], -999] : row.slice(0, 3)));
  await (await choosing).setFiles({ name: "zinc.csv", mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) });
  await notice.getByText("has 70 rows").hover();
  await user.settled();
  await user.page.clock.fastForward(60_000);
  expect(await notice.innerText()).toContain("has 70 rows");
  await user.page.mouse.move(0, 0);
  await user.settled();
  await user.page.clock.fastForward(60_000);
  await eventually(async () => expect(await notice.innerText()).toBe(""));

  await user.workbook.select(area("K90", "zinc"));
  await user.press("Use selection");
  await user.page.clock.fastForward(60_000);
  expect(await notice.innerText()).not.toBe("");
  await user.choose("Transform", "None");
  expect(await notice.innerText()).toBe("");

  const goTo = () => user.pane.getByText("Go to C12").first().click().then(user.settled);
  await goTo();
  expect([await user.workbook.selection(), await notice.innerText()]).toEqual([[area("C12", "zinc")], ""]);
  // The office.js of these tests is older than `Workbook.focus`, so this stands in for a build that has it.
  await user.page.evaluate(`{
    const { requirements } = Office.context;
    const isSupported = requirements.isSetSupported.bind(requirements);
    requirements.isSetSupported = (name, version) => name === "ExcelApiDesktop" || isSupported(name, version);
    Excel.Workbook.prototype.focus = () => (window.isSheetFocused = true);
  }`);
  await goTo();
  expect(await user.page.evaluate("window.isSheetFocused")).toBe(true);
});
