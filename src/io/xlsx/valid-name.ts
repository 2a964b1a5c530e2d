import { formulaTokens } from "../../workbook/formula-tokens";
import { areaOfRange } from "../../workbook/parse-formula";
import { excelLimits } from "./limits";

/** Whether Excel takes this for a defined name: one word that can't be mistaken for a cell, in A1 or R1C1 style. */
export function isValidName(name: string): boolean {
  const tokens = formulaTokens(name);
  const isName = tokens[0]?.kind === "name" || (/^[a-z]+\d+$/i.test(name) && !areaOfRange(name, ""));
  return (
    tokens.length === 1 && isName && name.length <= excelLimits.shortText && !/^([.?]|(r\d*)?(c\d*)?$)/i.test(name)
  );
}
