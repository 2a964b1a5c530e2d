import { range, sum } from "d3-array";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { cellStyles, writeNewSheet } from "../workbook/draft";
import type { Area, Entry, Workbook } from "../workbook/workbook";
import type { Control } from "../workers/control";

const WAVES = 300;

/** A made-up soil survey of 1200 by 900 m: a sum of random waves, which is continuous in space, plus noise. */
export function madeUpSurvey(count: number, seed = 2): Entry[][] {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const uniform = () => uniformFloat64(generator);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const field = (scale: number) => {
    const waves = range(WAVES).map(() => {
      const stretch = scale * Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3);
      return { east: normal() / stretch, north: normal() / stretch, phase: 2 * Math.PI * uniform() };
    });
    return (x: number, y: number) =>
      Math.sqrt(2 / WAVES) * sum(waves, ({ east, north, phase }) => Math.cos(east * x + north * y + phase));
  };
  const [clay, other] = [field(80), field(80)];
  const rounded = (value: number) => Math.round(10 * value) / 10;
  const rows = range(count).map(() => {
    const [x, y] = [rounded(1200 * uniform()), rounded(900 * uniform())];
    const level = clay(x, y);
    return [x, y, rounded(28 + 6 * level + 2.2 * normal()), rounded(22 + 3 * level + 1.5 * other(x, y) + normal())];
  });
  return [["Easting (m)", "Northing (m)", "Clay (%)", "Moisture (%)"], ...rows];
}

/** Writes the survey to a new sheet, and returns its table. */
export async function writeSampleData(workbook: Workbook, control?: Control): Promise<Area> {
  const { result } = await writeNewSheet(
    workbook,
    "Sample data",
    (draft) => {
      const table = draft.put(0, 0, madeUpSurvey(200));
      draft.format({ ...table, rowCount: 1 }, { ...cellStyles.header, align: "right" });
      draft.widths(0, [96, 96, 96, 96]);
      draft.cell(0, 5, "A made-up soil survey, for trying Krigsheet.", cellStyles.note);
      return table;
    },
    control,
  );
  return result;
}
