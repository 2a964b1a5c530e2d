import { deserializeRangeWithSheet } from "@univerjs/preset-sheets-core";
import { LIGHT_SCALE } from "../../reports/layout/palettes";
import type { Area, Entry, Format, Workbook } from "../../workbook/workbook";
import { toArea } from "./spreadsheet";

export const EXAMPLE_SHEET = "Example";

const at = (address: string): Area => toArea(EXAMPLE_SHEET, deserializeRangeWithSheet(address).range);

/** Made-up clay contents: a few smooth peaks and troughs plus noise, at evenly spread points in an 800 × 1000 m field. */
function samples(): number[][] {
  const peaks = [
    [580, 220, 170, 15],
    [230, 760, 150, 12],
    [690, 820, 130, -9],
    [150, 330, 160, -10],
    [450, 540, 110, -5],
  ];
  const fraction = (value: number) => value - Math.floor(value);
  return Array.from({ length: 90 }, (_, i) => {
    const y = Math.round(1000 * fraction(0.5 + i * 0.7548777 + 0.04 * Math.sin(i * i)));
    const x = Math.round(800 * fraction(0.5 + i * 0.5698403 + 0.04 * Math.cos(i * i * 3)));
    const heights = peaks.map(([cx, cy, width, top]) => top * Math.exp(-((Math.hypot(x - cx, y - cy) / width) ** 2)));
    const clay = heights.reduce((sum, height) => sum + height, 24 + 2 * Math.sin(i * i * 7));
    return [x, y, Math.round(10 * clay) / 10];
  });
}

const DATA = "A5:B95, C5:C95";
const MODEL = "E5#";

// prettier-ignore
const CONTENTS: [string, Entry[][]][] = [
  ["A1:A2", [["Clay in a field, kriged"], ["The samples are made up. Change one and the results update. Select the first cell under a heading to see its formula."]]],
  ["A4", [["1. Samples"]]],
  ["A5:C95", [["x", "y", "Clay %"], ...samples()]],
  ["E30", [["Variogram"]]],
  ["E31", [[{ formula: `=SEMIVARIOGRAM(${DATA}, 60, 10)` }]]],
  ["E4", [["2. Model of the variogram"]]],
  ["E5", [[{ formula: "=FITSPHERICAL(E31#)" }]]],
  ["J31", [["Model"]]],
  ["J32", [[{ formula: `=MODELGAMMA(E32:E41, ${MODEL})` }]]],
  ["E23", [["3. Estimates"]]],
  ["E24:F28", [["x", "y"], [580, 220], [400, 500], [150, 330], [900, 1100]]],
  ["G24", [[{ formula: `=OKRIGE(${DATA}, E24:F28, ${MODEL}, "output=estimate sd")` }]]],
  ["L4", [["4. Map of the estimates, north up"]]],
  ["L5", [[{ formula: `=KRIGGRID(${DATA}, ${MODEL}, "step=50; xmin=0; xmax=800; ymin=0; ymax=1000")` }]]],
];

const HEADING: Format = { bold: true, color: "#1b6b72", fontSize: 12 };
const HEADER: Format = { bold: true, fill: "#e6f1f2", bottomBorder: true, align: "right" };
const AXIS: Format = { numberFormat: "0", fontSize: 7, color: "#59636e", align: "center" };

// The sizes keep the whole map in sight beside the pane, on a screen of 1366 × 768.
const FORMATS: [string, Format][] = [
  ["A1", { bold: true, fontSize: 16 }],
  ["A2", { color: "#59636e" }],
  ["A4 E4 E23 E30 L4", HEADING],
  ["A5:C5 E5:G5 E24:H24 E31:J31", HEADER],
  ["E5", { align: "left" }],
  ["C6:C95 G25:H28 E32:F41 J32:J41 F6:G7", { numberFormat: "0.0" }],
  ["A6:B95", { numberFormat: "0" }],
  ["A1:B1", { columnWidth: 40 }],
  ["H1:I1", { columnWidth: 42 }],
  ["C1", { columnWidth: 56 }],
  ["D1 K1", { columnWidth: 8 }],
  ["E1 G1", { columnWidth: 70 }],
  ["F1", { columnWidth: 102 }],
  ["J1", { columnWidth: 50 }],
  ["L1", { columnWidth: 28 }],
  ["M1:AC1", { columnWidth: 21 }],
  ["A3", { rowHeight: 8 }],
  ["A5:A95", { rowHeight: 21 }],
  ["L5:AC5 L6:L26", AXIS],
  ["M6:AC26", { numberFormat: "0", fontSize: 7, align: "center" }],
];

/** Fills an empty sheet with a worked example, from samples to a map, in live formulas. */
export async function writeExample(workbook: Workbook): Promise<void> {
  await workbook.format(FORMATS.flatMap(([cells, format]) => cells.split(" ").map((a) => ({ area: at(a), format }))));
  await Promise.all(CONTENTS.map(([cells, entries]) => workbook.write(at(cells), entries)));
  await workbook.colorScale(at("M6:AC26"), LIGHT_SCALE);
  await workbook.addChart({
    title: "Variogram and model",
    xTitle: "Distance (m)",
    yTitle: "Semivariance",
    series: [
      { name: "Samples", x: at("E32:E41"), y: at("F32:F41"), mark: "points" },
      { name: "Model", x: at("E32:E41"), y: at("J32:J41"), mark: "line" },
    ],
    over: at("E9:J21"),
  });
}
