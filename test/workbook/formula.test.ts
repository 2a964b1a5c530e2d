import { columnName, reference } from "../../src/workbook/address";
import { writeNewSheet } from "../../src/workbook/draft";
import { callExpression, optionText, textLiteral } from "../../src/workbook/formula";
import { area } from "../support/workbook";

test("columns are named as Excel names them", () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
});

test("another sheet's name is quoted, with its apostrophes doubled", () => {
  const cells = area("B2:C9", "O'Brien's data!");
  expect(reference(cells, "Results")).toBe("'O''Brien''s data!'!$B$2:$C$9");
  expect(reference(cells, cells.sheet)).toBe("$B$2:$C$9");
});

test("a text in a formula keeps its quotes, and is split at Excel's limit of 255 characters", () => {
  expect(textLiteral('a "b"')).toBe('"a ""b"""');
  expect(textLiteral("x".repeat(256))).toBe(`"${"x".repeat(255)}"&"x"`);
});

test("omitted arguments are left empty in the middle and dropped at the end", () => {
  expect(callExpression("F", [{ expression: "$A$1" }, null, 1e-7, "a=1", null], "Sheet1")).toBe('F($A$1,,1E-7,"a=1")');
});

test("columns are one range only if they are adjacent and in order, and every range keeps its blanks", () => {
  const [a, b] = [area("A1:A9"), area("B1:B9")];
  expect(callExpression("F", [[a, b]], "Sheet1")).toBe('F(IF(ISBLANK($A$1:$B$9),"",$A$1:$B$9))');
  expect(callExpression("F", [a], "Sheet1")).toBe('F(IF(ISBLANK($A$1:$A$9),"",$A$1:$A$9))');
  expect(callExpression("F", [[b, a]], "Sheet1")).toBe(
    'F(CHOOSE({1,2},IF(ISBLANK($B$1:$B$9),"",$B$1:$B$9),IF(ISBLANK($A$1:$A$9),"",$A$1:$A$9)))',
  );
});

test("options that are not set are left out, and 0 is set", () => {
  expect(optionText({ nearest: 24, radius: null, mean: 0 })).toBe("nearest=24; mean=0");
  expect(optionText({ radius: null })).toBeNull();
});

describe("a new sheet", () => {
  const recorder = (functionPrefix = "") => ({
    functionPrefix,
    addSheet: async (preferredName) => preferredName,
    write: jest.fn(),
    select: jest.fn(),
    deleteSheet: jest.fn(),
  });

  test("calls our functions under the host's namespace", async () => {
    const workbook = recorder("KRIG.");
    await writeNewSheet(workbook, "New", (draft) => draft.cell(0, 0, draft.call("OKRIGE", 1)));
    expect(workbook.write.mock.calls).toEqual([[area("A1", "New"), [[{ formula: "=KRIG.OKRIGE(1)" }]], {}]]);
  });

  test("is removed again if it can't be filled", async () => {
    const workbook = recorder();
    await expect(writeNewSheet(workbook, "New", (draft) => draft.put(1_048_575, 0, [[1], [2]]))).rejects.toThrow(
      /edge of the sheet/,
    );
    expect([workbook.write.mock.calls, workbook.deleteSheet.mock.calls]).toEqual([[], [["New"]]]);
  });
});
