import type { ModelledSetup } from "../../analysis/setup";
import { conversions } from "../../analysis/site/amounts";
import { labelled, siteUnits } from "../../analysis/site/units";
import { reference, within } from "../../workbook/address";
import { cellStyles } from "../../workbook/draft";
import { textLiteral } from "../../workbook/formula";
import type { Area } from "../../workbook/workbook";
import type { ResultBlock, ResultWriter } from "../layout/result-writer";

type InputName = "limit" | "thickness" | "density" | "count" | "likely";

export interface Inputs {
  area: Area;
  /** An input's address, for a formula on this sheet. */
  at(name: InputName): string;
  cell(name: InputName): Area;
}

/** The numbers that the user may change, under a heading: their labels, and their yellow cells. */
export function layOutInputs(
  { draft, isLive }: ResultWriter,
  row: number,
  setup: ModelledSetup,
  limit: number,
): Inputs {
  const { site } = setup.settings;
  const units = siteUnits(setup);
  const lines: { name: InputName; label: string; value: number | null }[] = [
    { name: "limit", label: labelled("Limit", units.value), value: limit },
    ...conversions(units).map(({ input, inputLabel }) => ({ name: input, label: inputLabel, value: site[input] })),
    { name: "count", label: "New samples", value: site.count },
    { name: "likely", label: "“Likely” means", value: site.likely },
  ];
  draft.put(row, 0, [["Inputs", null]], cellStyles.header);
  const area = draft.put(
    row + 1,
    0,
    lines.map(({ label, value }) => [label, value]),
  );
  const cell = (wanted: InputName) =>
    within(
      area,
      lines.findIndex(({ name }) => name === wanted),
      1,
    );
  if (isLive) draft.format(within(area, 0, 1, area.rowCount), cellStyles.input);
  draft.format(cell("likely"), { numberFormat: "0%" });
  return { area, cell, at: (name) => reference(cell(name), draft.sheet) };
}

/** Places a result whose options name the limit, so that its formula takes the limit from its input cell. */
export function placeAtLimit(writer: ResultWriter, at: Area, block: ResultBlock, inputs: Inputs): Area {
  const { template } = block;
  const options = template?.args.find((argument) => typeof argument === "string");
  const [, before, after] = /^(.*threshold=)[^;]*(.*)$/.exec(options ?? "") ?? [];
  if (!template || !before) return writer.place(at.row, at.column, block);
  // Excel joins a number to a text with the user's decimal mark, and the other options have points.
  const limit = `SUBSTITUTE(${inputs.at("limit")},",",".")`;
  const expression = [textLiteral(before), limit, ...(after ? [textLiteral(after)] : [])].join("&");
  const args = template.args.map((argument) => (argument === options ? ({ slot: "options" } as const) : argument));
  return writer
    .with({ options: { expression } })
    .place(at.row, at.column, { ...block, template: { ...template, args } });
}
