import { outgrownWarning } from "../../src/reports/layout/outgrown-boundary";
import { writeNewSheet } from "../../src/workbook/draft";
import { memoryWorkbook } from "../support/memory-workbook";
import { Calculator } from "../support/stand-in/formulas";
import { area, areaFrom } from "../support/workbook";

const triangle = (corner: (x: number, y: number) => unknown[]) => [corner(1, 1), corner(9, 1), corner(9, 9)];
const NUMBERS = triangle((x, y) => [x, y]);
const DEGREES = triangle((x, y) => [`${x}°E`, `${y}°N`]);

test.each([
  ["a vertex in the spare rows", false, NUMBERS, 100, [], "A103", [[1, 9]]],
  ["a vertex past them", true, NUMBERS, 100, [], "A104", [[1, 9]]],
  ["a ring past them, after a gap", true, NUMBERS, 100, [], "A106", NUMBERS],
  ["a vertex in degrees as text", true, DEGREES, 0, [], "A4", [["1°E", "9°N"]]],
  ["a vertex above rings that were left out", true, NUMBERS, 0, NUMBERS, "A4", [[1, 9]]],
  ["an edit to rings that were left out", false, NUMBERS, 0, NUMBERS, "A5", [[2, 2]]],
  ["a note below", false, NUMBERS, 0, [], "A4", [["Surveyed", "in May"]]],
])("%s brings a warning: %s", async (_, isWarned, cells, spareRows, others, address, entries) => {
  const workbook = memoryWorkbook();
  const put = (at: string, rows) => workbook.write(areaFrom(at, rows), rows);
  await put("A1", cells);
  if (others.length > 0) await put("A5", others);
  const boundary = { area: areaFrom("A1", cells), cells, spareRows };
  const addWarning = await outgrownWarning(workbook as never, boundary as never);
  const { sheet } = await writeNewSheet(workbook as never, "Results", addWarning, {});
  const calculator = new Calculator(workbook.book, () => undefined);
  const warning = async () => {
    workbook.book.emit("event", "Changed", workbook.book.sheet(sheet));
    await calculator.done;
    return (await workbook.read(area("A3", sheet)))[0][0] || "";
  };
  expect(await warning()).toBe("");
  await put(address, entries);
  expect(await warning()).toMatch(isWarned ? /^The boundary has outgrown/ : /^$/);
});
