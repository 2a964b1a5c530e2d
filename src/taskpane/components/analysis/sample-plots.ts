import { valueCell, type UsableSamples } from "../../../analysis/samples";
import { extentOf } from "../../../core/math/numbers";
import type { ColorScale } from "../../../reports/layout/palettes";
import { selectCells } from "../../state/show-cells";

/** A colour scale over the central 96% of the values, so that outliers don't compress it. */
export function valueColors({ points: { summary }, values }: UsableSamples): ColorScale {
  const [low, high] = summary.centralSpan;
  const domain = extentOf(low < high ? summary.centralSpan : [summary.min, summary.max]);
  return { label: values.names[0], palette: "value", domain, clipped: low < high };
}

/** The props that let a plot name a sample's row, and select its cell on a click. */
export function linkedToSheet(samples: UsableSamples) {
  return {
    axes: samples.axes,
    x: samples.points.x,
    y: samples.points.y,
    sides: samples.points.sides,
    sheetRow: (index: number) => valueCell(samples, index).row + 1,
    onPick: (index: number) => selectCells(valueCell(samples, index)),
  };
}
