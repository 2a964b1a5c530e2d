import { readLesson } from "../../src/reports/lessons/lesson";
import { resolved } from "../../src/reports/lessons/references";
import { lessons } from "../support/lessons";
import { area } from "../support/workbook";

describe("a lesson's file", () => {
  const tables = new Map([["data", { body: area("B3:D9"), header: ["x", "y", "Value"] }]]);

  test("names cells by table, header and row, and gets the host's namespace on our functions alone", () => {
    expect(resolved('=SUM(OKRIGE({data: x..y},{data: 3},{data: x..y #2},"OKRIGE({a})"),{1,2})', tables, "K.")).toBe(
      '=SUM(K.OKRIGE($B$3:$C$9,$D$3:$D$9,$B$4:$C$4,"OKRIGE({a})"),{1,2})',
    );
  });

  test.each([
    ["={dta}", "no table named “dta”"],
    ["={data: z}", "has no “z”"],
    ["={data: x #8}", "has no “8”"],
  ])("with %s is refused", (formula, message) => {
    expect(() => resolved(formula, tables, "")).toThrow(message);
  });

  test("with a misspelt field is refused by name", () => {
    const { file, ...lesson } = lessons[0];
    expect(() => readLesson(file, { ...lesson, sumary: "" })).toThrow(/simple-kriging.json.*sumary/s);
  });
});
