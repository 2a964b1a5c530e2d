import type { ModelledSetup } from "../../analysis/setup";
import {
  conversions,
  FINEST_PARTS,
  intervalName,
  quantities,
  sentence,
  sentenceWords,
  WIDTH_OF_NOTHING,
} from "../../analysis/site/amounts";
import { siteUnits } from "../../analysis/site/units";
import { ALL_ZONES } from "../../cells/input/boundary-rings";
import { localAddress, reference, within } from "../../workbook/address";
import { cellStyles } from "../../workbook/draft";
import { textLiteral } from "../../workbook/formula";
import type { Area, Entry } from "../../workbook/workbook";
import type { ResultWriter } from "../layout/result-writer";
import type { Inputs } from "./inputs-layout";
import type { SiteReport } from "./site-report";

/** The columns of KRIGAREA's table, counted from 1 as VLOOKUP and INDEX count them. */
export const AREA_COLUMNS = { amounts: [3, 4, 5], share: 6 };

/** Each line's label takes two columns. */
const FIRST_NUMBER = 2;

export interface AnswerPlaces {
  sentence: Area;
  /** The top left cell of the table of quantities. */
  table: Area;
  inputs: Inputs;
  /** The room kept for KRIGAREA's table. */
  areas: Area;
}

/** A format with thousands separators that shows at least three figures of this number. */
export function amountFormat(typical: number): string {
  const decimals = typical > 0 ? Math.min(12, 2 - Math.floor(Math.log10(typical))) : 0;
  return decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
}

/** The table's numbers and the sentence as formulas. `cell` gives the address of a line's estimate, lower or upper end. */
function answerFormulas(
  setup: ModelledSetup,
  { inputs, areas }: AnswerPlaces,
  cell: (line: number, end: number) => string,
) {
  const units = siteUnits(setup);
  const steps = conversions(units);
  const ofSite = (column: number) => `VLOOKUP("${ALL_ZONES}",${reference(areas, areas.sheet)},${column},FALSE)`;
  const converted = steps.map(({ factor, input }, line) =>
    [0, 1, 2].map((end) => {
      const [before, given] = [cell(line, end), inputs.at(input)];
      const isEmpty = line === 0 ? `${given}=""` : `OR(${before}="",${given}="")`;
      return `IF(${isEmpty},"",${[before, ...(factor === 1 ? [] : [factor]), given].join("*").toUpperCase()})`;
    }),
  );
  const [estimate, lower, upper] = [0, 1, 2].map((end) => cell(0, end));
  const [share, decimals] = [1, 2].map((line) => cell(steps.length + line, 0));
  const finest = `IF(${share}>0,${estimate}/${share}/${FINEST_PARTS},${WIDTH_OF_NOTHING})`;
  const numbers = [...[estimate, lower, upper].map((each) => `FIXED(${each},${decimals})`), inputs.at("limit")];
  const words = sentenceWords(units, setup.settings.site.side).map(textLiteral);
  const lines = [
    AREA_COLUMNS.amounts.map(ofSite),
    ...converted,
    [ofSite(AREA_COLUMNS.share)],
    [`1-INT(LOG10(MAX(${upper}-${lower},${finest})))`],
  ];
  const formula = (text: string) => ({ formula: `=${text}` });
  return {
    lines: lines.map((line) => line.map(formula)),
    sentence: formula(words.flatMap((text, index) => [text, ...numbers.slice(index, index + 1)]).join("&")),
  };
}

/** The sentence, and the table that leads from the area to the tonnes. */
export function layOutAnswer(
  { draft, isLive }: ResultWriter,
  places: AnswerPlaces,
  setup: ModelledSetup,
  { areas, limit }: SiteReport,
): void {
  const { settings } = setup;
  const [units, [part]] = [siteUnits(setup), areas.whole];
  const steps = conversions(units);
  const known = quantities(part, units, settings.site);
  const labels = [known[0].label, ...steps.map(({ label }) => label), "Share of the site", "Sentence’s decimals"];
  const cell = (line: number, end: number) => within(places.table, 1 + line, FIRST_NUMBER + end);
  const amounts = [known[0], ...steps.map((_, step) => known[step + 1])];
  const answer: { lines: Entry[][]; sentence: Entry } = isLive
    ? answerFormulas(setup, places, (line, end) => localAddress(cell(line, end)))
    : {
        lines: [...amounts.map((each) => (each ? [each.estimate, each.lower, each.upper] : [])), [part.share]],
        sentence: sentence(part, limit, units, areas.side),
      };
  const { row, column } = places.table;
  const title = `${areas.side === "above" ? "Above" : "Below"} the limit`;
  draft.put(row, column, [[title, null, "Estimate", "Lower", "Upper"]], { ...cellStyles.header, align: "right" });
  draft.format(places.table, { align: "left" });
  draft.put(
    row + 1,
    column,
    answer.lines.map((line, index) => [labels[index], null, ...line]),
  );
  amounts.forEach((each, line) =>
    draft.format({ ...cell(line, 0), columnCount: 3 }, { numberFormat: amountFormat((each ?? part).upper) }),
  );
  draft.format(cell(amounts.length, 0), { numberFormat: "0.0%" });
  if (isLive) draft.format(within(places.table, labels.length, 0, 1, FIRST_NUMBER + 1), cellStyles.note);
  draft.cell(places.sentence.row, 0, answer.sentence, { bold: true, fontSize: 14, rowHeight: 28 });
  draft.cell(
    places.sentence.row + 1,
    0,
    `Brackets, Lower and Upper give the ${intervalName(settings)}.`,
    cellStyles.note,
  );
}
