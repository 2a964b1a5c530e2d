import { cross, range, sum } from "d3-array";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { roundTo } from "../core/math/numbers";
import { within } from "../workbook/address";
import { cellStyles, writeNewSheet, type SheetDraft } from "../workbook/draft";
import type { Area, Entry, Workbook } from "../workbook/workbook";
import type { Control } from "../workers/control";

const WAVES = 300;

/** Seeded random numbers, and fields of unit variance that are continuous in space: sums of random waves. */
function randomSource(seed: number) {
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
  return { uniform, normal, field };
}

const rounded = (value: number) => Math.round(10 * value) / 10;

/** A made-up soil survey of 1200 by 900 m. */
export function madeUpSurvey(count: number, seed = 2): Entry[][] {
  const { uniform, normal, field } = randomSource(seed);
  const [clay, other] = [field(80), field(80)];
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

const SITE_CORNER = [431_200, 5_411_500];
const DETECTION_LIMIT = 5;
/** Three lots that make an L, each as its west, south, east and north edge, in metres from the corner. */
const LOTS = { Works: [0, 0, 160, 120], Yard: [160, 0, 300, 120], Gardens: [0, 120, 160, 240] };

/** A made-up site: a laboratory's lead results, from a rough grid of borings, and the lots' outlines. */
export function madeUpSite(seed = 4): { samples: Entry[][]; boundary: Entry[][] } {
  const { uniform, normal, field } = randomSource(seed);
  const lead = field(38);
  const located = (x: number, y: number) => [x, y].map((metres, axis) => rounded(SITE_CORNER[axis] + metres));
  const borings = Object.values(LOTS).flatMap(([west, south, east, north]) =>
    cross(range(south, north, 20), range(west, east, 20), (y, x) => [x + 20 * uniform(), y + 20 * uniform()]),
  );
  const samples = borings.map(([x, y], index) => {
    const result = Math.exp(4.4 + 1.6 * lead(x, y) + 0.25 * normal());
    const reported = result < DETECTION_LIMIT ? `<${DETECTION_LIMIT}` : roundTo(result, 3);
    return [`BH-${String(index + 1).padStart(3, "0")}`, ...located(x, y), reported];
  });
  const vertices = Object.entries(LOTS).flatMap(([lot, [west, south, east, north]]) =>
    [located(west, south), located(east, south), located(east, north), located(west, north)].map((at) => [lot, ...at]),
  );
  const axes = ["Easting (m)", "Northing (m)"];
  return { samples: [["Sample ID", ...axes, "Lead (mg/kg)"], ...samples], boundary: [["Lot", ...axes], ...vertices] };
}

/** Writes the site to a new sheet, and returns its two tables. */
export async function writeSampleSite(workbook: Workbook, control?: Control) {
  const site = madeUpSite();
  const layOut = (draft: SheetDraft) => {
    const [samples, boundary] = [draft.put(0, 0, site.samples), draft.put(0, 5, site.boundary)];
    for (const table of [samples, boundary]) {
      draft.format({ ...table, rowCount: 1 }, cellStyles.header);
      draft.format(within(table, 0, 1, table.rowCount, table.columnCount - 1), { align: "right" });
    }
    draft.widths(0, [84, 96, 96, 96, 32, 84, 96, 96, 32]);
    draft.cell(0, 9, "A made-up site, for trying Krigsheet.", cellStyles.note);
    return { samples, boundary };
  };
  return (await writeNewSheet(workbook, "Sample site", layOut, control)).result;
}
