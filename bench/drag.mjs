// Drags the range handle in Chromium, and times each move until the small map and the error have been redrawn.
// Also gives the longest hold on the main thread, in the drag and on the way through the pages.
// node bench/drag.mjs [samples...]
import { cpus } from "node:os";
import { quantile } from "d3-array";
import { withBrowserSheets } from "../scripts/lib/drive-sheet.mjs";
import { watchMainThread } from "./speed/long-tasks.mjs";

/** For 200 samples, the whole map and its error; for more, the first picture. */
const AIMS = { median: 25, slow: 40, first: 60 };
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [200, 2000, 50_000];

/** In the page: fills the sheet with samples that are uniform in a 1000 × 1000 square, so that the map is square. */
async function writeSamples({ count, isSkewed }) {
  const place = (index) => (index < 2 ? 1000 * index : 1000 * Math.random());
  const rows = Array.from({ length: count }, (_, index) => {
    const [x, y] = [place(index), place(index)];
    const value = Math.sin(x / 55) * Math.cos(y / 70) + Math.sin((x + y) / 90) + Math.random();
    return [x, y, isSkewed ? Math.exp(value) : value];
  });
  const area = { sheet: "Sheet1", row: 0, column: 0, rowCount: count + 1, columnCount: 3 };
  await window.krigsheet.workbook.write(area, [["x", "y", "value"], ...rows]);
}

/** In the page: times the next pointer move, to the frames that show the first new map and then everything. */
function timeNextMove() {
  const pane = document.getElementById("pane");
  const isBusy = (selector) => pane.querySelector(selector).closest("[aria-busy]").ariaBusy === "true";
  const isDone = () => !isBusy('figure[aria-label="Preview"]') && !isBusy('table[aria-label="Cross-validation"]');
  const afterPaint = () =>
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  window.timing = new Promise((resolve) => {
    let start, first, size;
    addEventListener("pointermove", (event) => (start = event.timeStamp), { once: true, capture: true });
    prototype.putImageData = function (image, ...place) {
      first ??= afterPaint();
      size = `${image.width} × ${image.height}`;
      putImageData.call(this, image, ...place);
    };
    const observer = new MutationObserver(async () => {
      if (!first || !isDone()) return;
      observer.disconnect();
      prototype.putImageData = putImageData;
      const end = await afterPaint();
      resolve({ first: (await first) - start, whole: end - start, size });
    });
    observer.observe(pane, { subtree: true, attributeFilter: ["aria-busy"] });
  });
}

async function measure(open, count, isSkewed) {
  const { page, pane, press, settled } = await open({ viewport: { width: 1200, height: 800 } });
  await page.evaluate(writeSamples, { count, isSkewed });
  await page.getByText("Saved in this browser", { exact: true }).waitFor();
  await page.evaluate(watchMainThread);
  await press("Use selection");
  await settled("Histogram");
  await pane.getByRole("tab", { name: "Variogram" }).click();
  await settled("Variogram of");
  await pane.getByRole("tab", { name: "Map" }).click();
  await settled("Errors on the map");
  await pane.getByRole("tab", { name: "Model" }).click();
  await settled("Preview");
  await page.getByText("Saved in this browser", { exact: true }).waitFor();

  const { x, y, width, height } = await pane.getByRole("slider", { name: "Range handle" }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  const onTheWay = await page.evaluate("window.longest");
  await page.evaluate("window.longest = 0");
  const timings = [];
  // Every move is to a new range, so that no cache helps.
  for (let move = 1; move <= (count <= 500 ? 60 : 15); move++) {
    await page.evaluate(timeNextMove);
    await page.mouse.move(x + width / 2 - move, y + height / 2);
    timings.push(await page.evaluate("window.timing"));
  }
  const longest = await page.evaluate("window.longest");
  await page.close();
  const figure = (key, share) => Math.round(quantile(timings, share, (timing) => timing[key]));
  return {
    samples: count,
    values: isSkewed ? "skewed" : "plain",
    map: timings[0].size,
    "first map, ms": figure("first", 0.5),
    "map and error, ms": figure("whole", 0.5),
    "95th percentile": figure("whole", 0.95),
    "longest task, drag": Math.round(longest) || "under 50",
    "longest task, pages": Math.round(onTheWay) || "under 50",
  };
}

await withBrowserSheets(async (open, browser) => {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}. Medians, unless marked.`);
  const results = [];
  for (const isSkewed of [false, true]) for (const count of sizes) results.push(await measure(open, count, isSkewed));
  console.table(results);
  for (const result of results.filter(({ values }) => values === "plain")) {
    const aims =
      result.samples <= 200
        ? { "map and error, ms": AIMS.median, "95th percentile": AIMS.slow }
        : { "first map, ms": AIMS.first };
    for (const [name, aim] of Object.entries(aims))
      console.log(
        `${result.samples} samples, ${name}: ${result[name]} against ${aim}: ${result[name] <= aim ? "met" : "MISSED"}.`,
      );
  }
});
