import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually } from "../../support/eventually";
import { openPane } from "../../support/pane";
import { openSheet } from "../../support/sheet";
import { Site } from "../../support/site";

const DEJAVU = "/usr/share/fonts/truetype/dejavu";

/** Runs in the page: notes each text that is drawn on a canvas. */
function recordTexts() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  window["drawn"] = new Set();
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    window["drawn"].add(text);
    fillText.call(this, text, ...rest);
  };
}

/** Runs in the page: whether the colour scale's last cell is in view, and the headers that are wider than their columns. */
function inspectSheet() {
  const sheet = window["krigsheet"].univer.getActiveWorkbook().getActiveSheet();
  const [{ endRow, endColumn }] = sheet.getConditionalFormattingRules()[0].ranges;
  const { endX, endY } = sheet.getRange(endRow, endColumn).getCell();
  const [grid] = [...document.querySelectorAll("#sheet canvas")].sort((a, b) => b.clientHeight - a.clientHeight);
  const context = document.createElement("canvas").getContext("2d");
  context.font = "bold 11pt Arial";
  const headers = [];
  for (let row = 0; row < 100; row++) {
    for (let column = 0; column < 100; column++) {
      const text = sheet.getSheet().getCell(row, column)?.v;
      if (!text || !sheet.getSheet().getComposedCellStyle(row, column).bd?.b) continue;
      headers.push({ text, fits: context.measureText(text).width + 4 <= sheet.getColumnWidth(column) });
    }
  }
  return {
    isMapInView: endX <= grid.clientWidth - 10 && endY <= grid.clientHeight - 10,
    hasVariogram: headers.some(({ text }) => text === "Semivariance"),
    clipped: headers.filter(({ fits }) => !fits),
  };
}

// Chromium on Linux takes its fonts from fontconfig, which can be told of DejaVu alone.
const systems = existsSync(DEJAVU) ? ["the system's fonts", "no Arial"] : ["the system's fonts"];

test.each(systems)(
  "at 1366 × 768 with %s, the example and a results sheet show their maps, headers and numbers whole",
  async (fonts) => {
    const folder = mkdtempSync(join(tmpdir(), "krigsheet-fonts-"));
    const file = join(folder, "fonts.conf");
    writeFileSync(file, `<fontconfig><dir>${DEJAVU}</dir><cachedir>${folder}</cachedir></fontconfig>`);
    const site = await new Site().start(fonts === "no Arial" ? { FONTCONFIG_FILE: file } : {});
    try {
      const options = {
        example: true,
        viewport: { width: 1366, height: 768 },
        before: (page) => page.addInitScript(recordTexts),
      };
      const user = await openPane(site, openSheet, options);
      const expectWhole = (text: string) =>
        eventually(async () => {
          const drawn = await user.page.evaluate<string[]>("[...drawn]");
          expect(drawn).toContain(text);
          expect(drawn.filter((each) => /^#+$/.test(each))).toEqual([]);
          expect(await user.page.evaluate(inspectSheet)).toEqual({
            isMapInView: true,
            hasVariogram: true,
            clipped: [],
          });
        });
      await expectWhole("1000");
      await user.press("Try sample data");
      await user.go("Sheet");
      await user.press("Write to a new sheet");
      await expectWhole("Minor range");
      await user.finish();
    } finally {
      await site.stop();
      rmSync(folder, { recursive: true, force: true });
    }
  },
);
