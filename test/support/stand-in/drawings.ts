import type { Area } from "../../../src/workbook/workbook";
import { demand, type Grid } from "./grid";
import { isBoolean, isColor, isLabel, oneOf, settable, within } from "./properties";

const isScatter = oneOf("XYScatter", "XYScatterLines", "XYScatterLinesNoMarkers", "XYScatterSmoothNoMarkers");

function line({ area }: { area: Area }) {
  demand(area.rowCount === 1 || area.columnCount === 1, "A series takes one row or one column.");
  return area;
}

function seriesApi(chart, series) {
  return Object.assign(
    settable(
      { chartType: isScatter, markerBackgroundColor: isColor, markerForegroundColor: isColor },
      (name, value) => (series[name === "chartType" ? "type" : name] = value),
    ),
    {
      name: series.name,
      format: { line: settable({ color: isColor }, (_, color) => (series.lineColor = color)) },
      setXAxisValues: (range) => void (series.x = line(range)),
      setValues: (range) => void (series.y = line(range)),
      delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
    },
  );
}

/** As in Excel, a new chart already has a series, guessed from its source. */
export function addChart(sheet: Grid, type: string, source: Area) {
  demand(isScatter(type), `The stand-in has no ${type} chart.`);
  const chart: Record<string, unknown> & { series: object[] } = { series: [{ name: "Series1", type, y: source }] };
  sheet.charts.push(chart);
  const title = (key: string) => settable({ text: isLabel }, (_, text) => (chart[key] = text));
  const axis = (name: string) =>
    Object.assign(
      settable({ minimum: Number.isFinite, maximum: Number.isFinite }, (end, at) => (chart[`${name} ${end}`] = at)),
      { title: title(`${name}Title`) },
    );
  return {
    title: title("title"),
    axes: { categoryAxis: axis("x"), valueAxis: axis("y") },
    legend: settable({ visible: isBoolean, position: oneOf("Top", "Bottom", "Left", "Right") }, () => {}),
    series: {
      get items() {
        return chart.series.map((series) => seriesApi(chart, series));
      },
      add: (name: string) => seriesApi(chart, chart.series[chart.series.push({ name, type }) - 1]),
    },
    setPosition: (start, end) => void Object.assign(chart, { from: start.area, to: end.area }),
  };
}

/** A picture's place and size are in points. Until it is sized, each of its pixels takes a pixel of the screen. */
export function addImage(sheet: Grid, base64: string) {
  demand(/^iVBORw0KGgo[\w+/]+=*$/.test(base64), "The stand-in takes a PNG in bare base64.");
  const [width, height] = [16, 20].map((at) => 0.75 * Buffer.from(base64, "base64").readUInt32BE(at));
  const picture = { base64, left: 0, top: 0, width, height };
  sheet.pictures.push(picture);
  const length = within(0, Infinity);
  return settable(
    { left: length, top: length, width: length, height: length },
    (name, value) => (picture[name] = value),
  );
}
