import * as Plot from "@observablehq/plot";
import type { IRange } from "@univerjs/presets";
import { useEffect, useRef } from "react";
import type { ChartSeries, ScatterChart, Workbook } from "../../workbook/workbook";
import { Cells } from "./cells";
import { toArea, type Spreadsheet } from "./spreadsheet";

export const CHART_COMPONENT = "krigsheet-chart";
const COLORS = ["#2a7ab9", "#d9730d", "#2e9e6b", "#b0559c"];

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

function draw(spreadsheet: Spreadsheet, chart: ChartData, width: number, height: number): Element {
  const marks = chart.series.flatMap(({ name, x, y, mark, color: given }, i) => {
    const ys = valuesOf(spreadsheet, y);
    const pairs = valuesOf(spreadsheet, x).map((value, k) => [value, ys[k]]);
    const points = pairs.filter((pair) => pair.every((value) => typeof value === "number"));
    const color = given ?? COLORS[i % COLORS.length];
    const key = `${mark === "line" ? "—" : "●"} ${name}`;
    return [
      mark === "line" ? Plot.line(points, { stroke: color, strokeWidth: 2 }) : Plot.dot(points, { fill: color, r: 4 }),
      Plot.text(chart.series.length > 1 ? [key] : [], {
        frameAnchor: "bottom-right",
        fill: color,
        dx: -8,
        dy: -16 * (chart.series.length - i) + 6,
      }),
    ];
  });
  const axis = { grid: true, zero: true, nice: true, ticks: 5, labelAnchor: "center", labelArrow: "none" } as const;
  const fixedDomain = (domain?: [number, number]) => domain && { domain, zero: false, nice: false };
  return Plot.plot({
    ...{ width, height, marginTop: 36, marginLeft: 60, marginBottom: 42 },
    ariaLabel: chart.title,
    style: { fontSize: "12px" },
    x: { ...axis, ...fixedDomain(chart.limits?.x), label: chart.xTitle },
    y: { ...axis, ...fixedDomain(chart.limits?.y), label: chart.yTitle },
    marks: [...marks, Plot.text([chart.title], { frameAnchor: "top", dy: -26, fontSize: 14, fontWeight: 600 })],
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
