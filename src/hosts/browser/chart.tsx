import * as Plot from "@observablehq/plot";
import type { IRange } from "@univerjs/presets";
import { useEffect, useRef } from "react";
import type { ChartSeries, ScatterChart, Workbook } from "../../workbook/workbook";
import { Cells } from "./cells";
import { toArea, type Spreadsheet } from "./spreadsheet";

export const CHART_COMPONENT = "krigsheet-chart";
const COLORS = ["#2a7ab9", "#d9730d", "#2e9e6b", "#b0559c"];
const MARGIN = { top: 36, left: 60, bottom: 42 };
const KEY = { left: 12, height: 18, characterWidth: 7, gap: 12 };

/** Identifies the sheet by id, so that a chart still works after its sheet is renamed. */
export interface SeriesRange {
  sheetId: string;
  range: IRange;
}

/** A chart as it is stored in the workbook. */
export interface ChartData extends Omit<ScatterChart, "series" | "over"> {
  series: (Omit<ChartSeries, "x" | "y"> & { x: SeriesRange; y: SeriesRange })[];
}

function valuesOf(spreadsheet: Spreadsheet, { sheetId, range }: SeriesRange): unknown[] {
  const sheet = spreadsheet.book.getSheetBySheetId(sheetId);
  return sheet ? new Cells(spreadsheet, sheet).values(toArea("", range)).flat() : [];
}

/** The legend's entries, in rows under the plot, where they can't be taken for points or hide any. */
function placeKeys({ series }: ChartData, width: number) {
  let [x, row] = [KEY.left, 0];
  return (series.length > 1 ? series : []).map(({ name, mark }) => {
    const text = `${mark === "line" ? "—" : "●"} ${name}`;
    const length = KEY.characterWidth * text.length + KEY.gap;
    if (x > KEY.left && x + length > width) [x, row] = [KEY.left, row + 1];
    x += length;
    return { text, x: x - length, row };
  });
}

function draw(spreadsheet: Spreadsheet, chart: ChartData, width: number, height: number): Element {
  const colors = chart.series.map(({ color }, i) => color ?? COLORS[i % COLORS.length]);
  const marks = chart.series.map(({ x, y, mark }, i) => {
    const ys = valuesOf(spreadsheet, y);
    const pairs = valuesOf(spreadsheet, x).map((value, k) => [value, ys[k]]);
    const points = pairs.filter((pair) => pair.every((value) => typeof value === "number"));
    return mark === "line"
      ? Plot.line(points, { stroke: colors[i], strokeWidth: 2 })
      : Plot.dot(points, { fill: colors[i], r: 4 });
  });
  const keys = placeKeys(chart, width);
  const legendHeight = KEY.height * ((keys.at(-1)?.row ?? -1) + 1);
  const legend = keys.map(({ text, x, row }, i) =>
    Plot.text([text], {
      frameAnchor: "bottom-left",
      fill: colors[i],
      dx: x - MARGIN.left,
      dy: MARGIN.bottom + KEY.height * (row + 1) - 6,
    }),
  );
  const axis = { grid: true, zero: true, nice: true, ticks: 5, labelAnchor: "center", labelArrow: "none" } as const;
  const fixedDomain = (domain?: [number, number]) => domain && { domain, zero: false, nice: false };
  return Plot.plot({
    ...{ width, height, marginTop: MARGIN.top, marginLeft: MARGIN.left, marginBottom: MARGIN.bottom + legendHeight },
    ariaLabel: chart.title,
    style: { fontSize: "12px" },
    x: { ...axis, ...fixedDomain(chart.limits?.x), label: chart.xTitle, labelOffset: MARGIN.bottom - 6 },
    y: { ...axis, ...fixedDomain(chart.limits?.y), label: chart.yTitle },
    marks: [
      ...marks,
      ...legend,
      Plot.text([chart.title], { frameAnchor: "top", dy: -26, fontSize: 14, fontWeight: 600 }),
    ],
  });
}

/** Univer's open-source packages have no charts, so ours float over the grid and redraw when cells change. */
export function registerCharts(spreadsheet: Spreadsheet, workbook: Workbook): void {
  function Chart({ data }: { data: ChartData }) {
    const frame = useRef<HTMLDivElement>(null);
    useEffect(() => {
      const element = frame.current;
      if (!element) return undefined;
      const redraw = () => element.replaceChildren(draw(spreadsheet, data, element.clientWidth, element.clientHeight));
      const resizes = new ResizeObserver(redraw);
      resizes.observe(element);
      const unsubscribe = workbook.onChange(redraw);
      return () => {
        resizes.disconnect();
        unsubscribe();
      };
    }, [data]);
    return <div ref={frame} className="sheet-chart" />;
  }
  spreadsheet.api.registerComponent(CHART_COMPONENT, Chart);
}
